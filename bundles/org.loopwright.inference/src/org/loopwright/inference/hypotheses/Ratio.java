package org.loopwright.inference.hypotheses;

import org.loopwright.inference.Solver;

/**
 * The log-likelihood ratio of one history at each output time.
 *
 * @param standardError the sampling error of each value; 0 for an exact solver
 * @param meanUnderNull J0
 * @param meanUnderAlternative J1
 * @param verdict the outcome of the sequential test
 * @param error the solver's own estimate of its largest error in L
 * @param lost the probability that left the states kept, summed over the history
 */
public record Ratio(
        double[] values,
        double[] standardError,
        double[] meanUnderNull,
        double[] meanUnderAlternative,
        Verdict verdict,
        Solver solver,
        double error,
        double lost) {

    /**
     * The first crossing of a threshold.
     *
     * @param sign 1 for the upper threshold, -1 for the lower, 0 if neither was reached
     */
    public record Verdict(int sign, double time) {
        public static final Verdict OPEN = new Verdict(0, Double.NaN);
    }

    public double last() {
        return values[values.length - 1];
    }

    /** Returns the probability of H1 given a log-likelihood ratio. */
    public static double posterior(double ratio, double prior) {
        return 1 / (1 + (1 - prior) / prior * Math.exp(-ratio));
    }
}
