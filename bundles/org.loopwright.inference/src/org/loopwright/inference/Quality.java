package org.loopwright.inference;

import java.util.Collections;
import java.util.List;

/**
 * How far a likelihood can be trusted.
 *
 * @param error the solver's estimate of its largest error in the logarithm; NaN if it has none
 * @param lost the probability that left the states kept, summed over the history
 */
public record Quality(Solver solver, double error, double lost) {
    /** Returns the quality of a ratio of the two likelihoods. */
    public Quality over(Quality other) {
        return new Quality(
                Collections.max(List.of(solver, other.solver)), error + other.error, Math.max(lost, other.lost));
    }

    public Quality worst(Quality other) {
        return new Quality(
                Collections.max(List.of(solver, other.solver)),
                Math.max(error, other.error),
                Math.max(lost, other.lost));
    }
}
