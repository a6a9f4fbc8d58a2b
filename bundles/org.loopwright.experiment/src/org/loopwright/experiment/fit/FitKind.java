package org.loopwright.experiment.fit;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;

/** Declares the Fit experiment. */
public final class FitKind implements ExperimentKind<Fit> {
    @Override
    public Class<Fit> type() {
        return Fit.class;
    }

    @Override
    public List<Measure> measures(Fit fit) {
        List<Measure> measures = new ArrayList<>(List.of(
                Measure.of("The root mean square error of the fitted circuit", "rms"),
                Measure.of("The root mean square error with the study's own values", "rms_before")));
        fit.getFree().stream()
                .filter(free -> free.getParameter() != null)
                .forEach(free -> measures.add(Measure.of("The fitted value", "fitted", free.getParameter())));
        return measures;
    }

    @Override
    public Analysis<?> analysis(Fit fit, Context context) {
        return new FitAnalysis(fit, new Setup(fit, context));
    }

    @Override
    public List<FreeParameter> fitted(Fit fit) {
        return fit.getFree();
    }

    @Override
    public boolean fits() {
        return true;
    }
}
