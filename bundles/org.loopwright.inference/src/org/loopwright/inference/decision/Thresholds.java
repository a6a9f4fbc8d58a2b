package org.loopwright.inference.decision;

/** The levels of L at which a sequential test decides for H0 and for H1. */
public record Thresholds(double lower, double upper) {
    public static final Thresholds NONE = new Thresholds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * Returns Wald's (1945) thresholds. The test's rate of false alarms is then at most alpha / (1 - beta), and its
     * rate of misses at most beta / (1 - alpha).
     */
    public static Thresholds wald(double alpha, double beta) {
        return new Thresholds(Math.log(beta / (1 - alpha)), Math.log((1 - beta) / alpha));
    }
}
