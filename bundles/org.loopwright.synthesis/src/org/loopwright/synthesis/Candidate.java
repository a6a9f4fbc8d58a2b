package org.loopwright.synthesis;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A circuit that the search holds.
 *
 * @param score the log-odds of its error, with its penalties; lower is better
 */
public record Candidate<F extends CircuitFamily>(F family, double[] point, double score) {

    /** Returns the best first. Equal ones keep their order. */
    public static <F extends CircuitFamily> List<Candidate<F>> best(Collection<Candidate<F>> candidates, int most) {
        return candidates.stream()
                .sorted(Comparator.comparingDouble(Candidate<F>::score))
                .limit(most)
                .toList();
    }
}
