package org.loopwright.synthesis;

/**
 * How often a threshold on the output decides wrongly. The inputs of each side count equally.
 *
 * @param threshold the count from which a run is called positive
 * @param missVariance the squared standard error of the miss rate, and likewise for the false positives
 * @param positives the number of positive runs, and likewise for the negative ones
 */
public record ErrorRates(
        int threshold,
        double misses,
        double falsePositives,
        double missVariance,
        double falsePositiveVariance,
        int positives,
        int negatives) {
    private static final double Z_95 = 1.959964;

    public double balanced() {
        return (misses + falsePositives) / 2;
    }

    /** Returns the ends of the 95% interval of the balanced error. */
    public double[] balancedInterval() {
        return wilson(balanced(), (missVariance + falsePositiveVariance) / 4, 4 / (1.0 / positives + 1.0 / negatives));
    }

    public double[] missInterval() {
        return wilson(misses, missVariance, positives);
    }

    /** Wilson's interval, for the number of runs that would give a plain proportion this variance. */
    private static double[] wilson(double rate, double variance, double runs) {
        double effective = variance > 0 ? rate * (1 - rate) / variance : runs;
        double pull = Z_95 * Z_95 / effective;
        double centre = (rate + pull / 2) / (1 + pull);
        double reach = Math.sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
        return new double[] {rate == 0 ? 0 : centre - reach, Math.min(1, centre + reach)};
    }
}
