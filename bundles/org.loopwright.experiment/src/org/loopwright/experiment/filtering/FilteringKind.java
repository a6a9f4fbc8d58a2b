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
import org.loopwright.model.Hypothesis;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** Declares the Filtering experiment. */
public final class FilteringKind implements ExperimentKind<Filtering> {
    @Override
    public Class<Filtering> type() {
        return Filtering.class;
    }

    @Override
    public List<Measure> measures(Filtering filtering) {
        List<Measure> measures = new ArrayList<>();
        List<Hypothesis> hypotheses =
                filtering.getDetection() == null ? List.of() : Names.hypotheses(filtering.getDetection());
        if (Features.hasRecording(filtering) && hypotheses.size() <= 2) {
            measures.add(Measure.of("The log-likelihood ratio at the end", "L"));
            measures.add(Measure.of("The log-likelihood ratio of the named cell", "L", Measure.ANY));
        }
        for (Object input : Features.hasRecording(filtering) ? List.of() : ExperimentKinds.inputs(filtering)) {
            if (hypotheses.size() <= 2) {
                measures.add(Measure.of("The log-likelihood ratio of the first run", "L", input));
                measures.add(Measure.of("The probability of H1 in the first run", "posterior", input));
            }
            hypotheses.forEach(hypothesis -> measures.add(
                    Measure.of("The probability of the hypothesis in the first run", "P", hypothesis, input)));
        }
        measures.addAll(DetectorSetup.MEASURES);
        return measures;
    }

    @Override
    public Analysis<?> analysis(Filtering filtering, Context context) {
        return context.request().givesCellsTo(filtering) || Features.hasRecording(filtering)
                ? new TraceAnalysis(filtering, context, true)
                : new FilteringAnalysis(filtering, new Setup(filtering, context));
    }
}
