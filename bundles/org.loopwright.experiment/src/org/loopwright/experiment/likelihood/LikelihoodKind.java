package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.likelihood.Ensemble.Statistic;
import org.loopwright.model.Decision;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;

/** Declares the Likelihood experiment. */
public final class LikelihoodKind implements ExperimentKind<Likelihood> {
    @Override
    public Class<Likelihood> type() {
        return Likelihood.class;
    }

    @Override
    public List<Measure> measures(Likelihood experiment) {
        boolean approximated =
                experiment.getDetection() != null && experiment.getDetection().getPromoter() != null;
        List<Statistic> statistics = Statistic.available(approximated, experiment.getCircuit() != null);
        List<Object> inputs = ExperimentKinds.inputs(experiment);
        List<Measure> measures = new ArrayList<>(Decoding.measures(experiment));
        if (experiment.getDetection() == null
                || experiment.getDetection().getHypotheses().size() <= 2) {
            inputs.forEach(input -> measures.addAll(EnsembleReport.measures(statistics, input)));
        }
        Decision decision = experiment.getDecision();
        if (decision != null) {
            for (Statistic statistic : Statistic.deciding(statistics)) {
                measures.addAll(DecisionReport.measures(statistic, decision));
                inputs.forEach(input -> measures.addAll(SequentialReport.measures(statistic, input)));
            }
        }
        if (experiment.getFit() != null) {
            measures.add(Measure.of("The root mean square error of the fit", "rms"));
        }
        measures.addAll(DetectorSetup.MEASURES);
        return measures;
    }

    @Override
    public Analysis<?> analysis(Likelihood experiment, Context context) {
        return new LikelihoodAnalysis(experiment, new Setup(experiment, context));
    }

    @Override
    public List<FreeParameter> fitted(Likelihood experiment) {
        return experiment.getFit() == null ? List.of() : experiment.getFit().getFree();
    }
}
