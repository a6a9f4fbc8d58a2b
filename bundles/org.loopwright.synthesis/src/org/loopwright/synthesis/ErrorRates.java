package org.loopwright.synthesis;

/**
 * How often a threshold on the output decides wrongly. The inputs of each side count equally.
 *
 * @param threshold the count from which a run is called positive
 * @param missVariance the squared standard error of the miss rate, and likewise for the false positives
 * @param positives the number of positive runs, and likewise for the negative ones
 * @param leeway what the miss rate owes to a threshold that was found from these runs
 */
public record ErrorRates(
        int threshold,
        double misses,
        double falsePositives,
        double missVariance,
        double falsePositiveVariance,
        int positives,
        int negatives,
        Leeway leeway) {
    static final double Z_95 = 1.959964;

    /** How far the miss rate falls and rises between the ends of the threshold's own 95% interval. */
    public record Leeway(double down, double up) {
        static final Leeway NONE = new Leeway(0, 0);
    }

    ErrorRates with(Leeway other) {
        return new ErrorRates(
                threshold, misses, falsePositives, missVariance, falsePositiveVariance, positives, negatives, other);
    }

    public double balanced() {
        return (misses + falsePositives) / 2;
    }

    /** Returns the ends of the 95% interval of the balanced error. */
    public double[] balancedInterval() {
        return wilson(balanced(), (missVariance + falsePositiveVariance) / 4, 4 / (1.0 / positives + 1.0 / negatives));
    }

    /** The positive and the negative runs are independent, so what each leaves unsure adds in squares (Zou and Donner, 2008). */
    public double[] missInterval() {
        double[] own = wilson(misses, missVariance, positives);
        return new double[] {
            Math.max(0, misses - Math.hypot(misses - own[0], leeway.down)),
            Math.min(1, misses + Math.hypot(own[1] - misses, leeway.up))
        };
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
