package org.loopwright.experiment.estimation;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.Measure;
import org.loopwright.model.Detection;
import org.loopwright.model.Estimation;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.meaning.Names;

/** Declares the Estimation experiment. */
public final class EstimationKind implements ExperimentKind<Estimation> {
    @Override
    public Class<Estimation> type() {
        return Estimation.class;
    }

    @Override
    public List<Measure> measures(Estimation estimation) {
        List<Measure> measures = new ArrayList<>(List.of(
                Measure.of("The log-likelihood of all cells at the optimum", "logLikelihood"),
                Measure.of("Akaike's information criterion; lower is better", "aic")));
        if (estimation.getFolds() > 0) {
            measures.addAll(List.of(
                    Measure.of("The share of held-out cells called rightly, as the mean over conditions", "accuracy"),
                    Measure.of("The information in those calls", "bits"),
                    Measure.of("The accuracy of logistic regression on the same folds", "accuracy.baseline"),
                    Measure.of("The information in the calls of logistic regression", "bits.baseline")));
        }
        Detection detection = estimation.getDetection();
        for (FreeParameter free : estimation.getFree()) {
            if (free.getParameter() != null && !free.isByCondition()) {
                measures.add(Measure.of("The estimated value", "fitted", free.getParameter()));
            } else if (free.getParameter() != null && detection != null) {
                Names.hypotheses(detection)
                        .forEach(hypothesis -> measures.add(Measure.of(
                                "The estimated value under the hypothesis",
                                "fitted",
                                free.getParameter(),
                                hypothesis)));
            }
        }
        return measures;
    }

    @Override
    public Analysis<?> analysis(Estimation estimation, Context context) {
        return new EstimationAnalysis(estimation, context);
    }

    @Override
    public List<FreeParameter> fitted(Estimation estimation) {
        return estimation.getFree();
    }

    @Override
    public boolean fits() {
        return true;
    }
}
