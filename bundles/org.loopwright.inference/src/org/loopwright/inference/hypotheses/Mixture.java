package org.loopwright.inference.hypotheses;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.inference.CellModel;

/** A hypothesis: one model or, if it is composite, several, with the probability of each. */
public record Mixture(List<CellModel> models, double[] weights) {
    public static Mixture of(CellModel model) {
        return new Mixture(List.of(model), new double[] {1});
    }

    /** See {@link CellModel#parting}. */
    public double parting(Mixture other) {
        return Arrays.equals(weights, other.weights)
                ? IntStream.range(0, weights.length)
                        .mapToDouble(i -> models.get(i).parting(other.models.get(i)))
                        .min()
                        .orElseThrow()
                : -1;
    }
}
