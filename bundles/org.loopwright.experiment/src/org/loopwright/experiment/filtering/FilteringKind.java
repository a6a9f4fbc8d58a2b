package org.loopwright.experiment.filtering;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.model.Filtering;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;

/** Declares the Filtering experiment. */
public final class FilteringKind implements ExperimentKind<Filtering> {
    @Override
    public Class<Filtering> type() {
        return Filtering.class;
    }

    @Override
    public List<Measure> measures(Filtering filtering) {
        List<Measure> measures = new ArrayList<>();
        if (Features.isGiven(filtering, Literals.RECORDED_EXPERIMENT__TRACE)) {
            measures.add(Measure.of("The log-likelihood ratio at the end", "L"));
            measures.add(Measure.of("The log-likelihood ratio of the named cell", "L", Measure.ANY));
        } else {
            for (Object input : ExperimentKinds.inputs(filtering)) {
                measures.add(Measure.of("The log-likelihood ratio of the first run", "L", input));
                measures.add(Measure.of("The probability of H1 in the first run", "posterior", input));
            }
        }
        measures.addAll(DetectorSetup.MEASURES);
        return measures;
    }

    @Override
    public Analysis<?> analysis(Filtering filtering, Context context) {
        var setup = new Setup(filtering, context);
        return Features.isGiven(filtering, Literals.RECORDED_EXPERIMENT__TRACE)
                ? new TraceAnalysis(filtering, context.source().resolve(filtering, filtering.getTrace()), setup)
                : new FilteringAnalysis(filtering, setup);
    }
}
