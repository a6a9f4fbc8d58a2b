package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Design;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.validation.Validator;

/** Declares the Design experiment. */
public final class DesignKind implements ExperimentKind<Design> {
    @Override
    public Class<Design> type() {
        return Design.class;
    }

    @Override
    public List<Measure> measures(Design design) {
        List<Measure> measures = new ArrayList<>(List.of(
                Measure.of("Half the sum of the best circuit's miss and false-positive rates", "balanced_error"),
                Measure.of("The share of positive runs that the best circuit misses", "miss_rate"),
                Measure.of("The share of negative runs that the best circuit accepts", "false_positive_rate"),
                Measure.of("The count of the output from which a run is called positive", "threshold"),
                Measure.of("The mean number of molecules made, under the input that costs most", "molecules"),
                Measure.of("The share of its lead over guessing left when parameters are off by 20%", "robustness"),
                Measure.of("The balanced error of the ideal detector, where it can be worked out", "ideal_error")));
        fitted(design).stream()
                .filter(free -> free.getParameter() != null)
                .forEach(free -> measures.add(Measure.of("The tuned value", "fitted", free.getParameter())));
        return measures;
    }

    @Override
    public Analysis<?> analysis(Design design, Context context) {
        var setup = new Setup(design, context);
        Validator.requireElement(design, setup.values);
        return design.getGenes() > 0
                ? new DesignAnalysis<>(new ShapeSearch(design, setup))
                : new DesignAnalysis<>(new ParameterSearch(design, setup));
    }

    @Override
    public boolean filters() {
        return false;
    }

    @Override
    public List<FreeParameter> fitted(Design design) {
        return design.getGenes() == 0 ? design.getFree() : List.of();
    }
}
