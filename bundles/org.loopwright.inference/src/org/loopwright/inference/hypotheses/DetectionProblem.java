package org.loopwright.inference.hypotheses;

import java.util.List;
import org.loopwright.inference.CellModel;
import org.loopwright.kinetics.ReactionNetwork;

/** A detection problem in numbers. All its models have the same species, observed alike, and the same horizon. */
public record DetectionProblem(List<Mixture> hypotheses) {
    /** Returns the first model, which stands for all in what they share. */
    public CellModel first() {
        return hypotheses.get(0).models().get(0);
    }

    /** Returns the first network of each hypothesis. */
    public List<ReactionNetwork> models() {
        return hypotheses.stream()
                .map(hypothesis -> hypothesis.models().get(0).network())
                .toList();
    }

    public ReactionNetwork nullModel() {
        return models().get(0);
    }

    public ReactionNetwork alternative() {
        return models().get(1);
    }

    public double horizon() {
        return first().horizon();
    }

    /** Returns the models of all hypotheses, in order. */
    public List<CellModel> allModels() {
        return hypotheses.stream()
                .flatMap(hypothesis -> hypothesis.models().stream())
                .toList();
    }
}
