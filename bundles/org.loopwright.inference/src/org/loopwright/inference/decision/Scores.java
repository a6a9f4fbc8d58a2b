package org.loopwright.inference.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** A statistic's values under inputs that should and should not be detected. H1 is chosen at or above a threshold. */
public final class Scores {
    private static final double ROUNDING = 1e-11;

    private final double tie;
    private final double[] positives;
    private final double[] negatives;

    /** The rates at one threshold. */
    public record Rates(double threshold, Proportion truePositive, Proportion falsePositive) {}

    /** The area under the ROC curve, with the 95% interval of Hanley and McNeil (1982). */
    public record Area(double value, double low, double high) {}

    public Scores(double[] positives, double[] negatives) {
        this(positives, negatives, 0);
    }

    /** @param error how far a value may be from the true one; values that close count as tied, as do those that rounding parts */
    public Scores(double[] positives, double[] negatives, double error) {
        double size = DoubleStream.concat(Arrays.stream(positives), Arrays.stream(negatives))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        tie = 2 * error + ROUNDING * size;
        this.positives = Arrays.stream(positives).sorted().toArray();
        this.negatives = Arrays.stream(negatives).sorted().toArray();
    }

    public Rates at(double threshold) {
        return new Rates(
                threshold,
                new Proportion(reaching(positives, threshold - tie / 2), positives.length),
                new Proportion(reaching(negatives, threshold - tie / 2), negatives.length));
    }

    private static int reaching(double[] sorted, double threshold) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] >= threshold) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return sorted.length - low;
    }

    /** Returns the rates at the lowest value, halfway between each value and the next, and above the highest. */
    public List<Rates> curve() {
        double[] values = DoubleStream.concat(Arrays.stream(positives), Arrays.stream(negatives))
                .sorted()
                .distinct()
                .toArray();
        List<Rates> curve = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (i == 0 || values[i] - values[i - 1] > 2 * tie) {
                double halfway = i == 0 ? values[i] : (values[i - 1] + values[i]) / 2;
                curve.add(at(i > 0 && halfway > values[i - 1] ? halfway : values[i]));
            }
        }
        curve.add(new Rates(
                Double.POSITIVE_INFINITY, new Proportion(0, positives.length), new Proportion(0, negatives.length)));
        return curve;
    }

    /** Returns the lowest threshold whose rate of false positives is within the limit (Neyman and Pearson). */
    public Rates forFalsePositiveRate(double limit) {
        return lowest(rates -> rates.falsePositive.value() <= limit);
    }

    /**
     * Returns the threshold that gains most while the share of all cases that are decided for H1, and so incur the
     * cost, is within the limit.
     */
    public Rates forAlarmShare(double limit, double prior) {
        return lowest(rates ->
                prior * rates.truePositive.value() + (1 - prior) * rates.falsePositive.value() <= limit + 1e-12);
    }

    private Rates lowest(Predicate<Rates> allowed) {
        List<Rates> curve = curve();
        return curve.stream().filter(allowed).findFirst().orElse(curve.get(curve.size() - 1));
    }

    public Area area() {
        List<Rates> curve = curve();
        double twiceWins = 0;
        for (int i = 1; i < curve.size(); i++) {
            Rates lower = curve.get(i - 1);
            Rates higher = curve.get(i);
            twiceWins += (double) (lower.falsePositive.hits() - higher.falsePositive.hits())
                    * (lower.truePositive.hits() + higher.truePositive.hits());
        }
        double pairs = (double) positives.length * negatives.length;
        double area = twiceWins / (2 * pairs);
        double variance = (area * (1 - area)
                        + (positives.length - 1) * (area / (2 - area) - area * area)
                        + (negatives.length - 1) * (2 * area * area / (1 + area) - area * area))
                / pairs;
        double reach = Proportion.Z_95 * Math.sqrt(Math.max(0, variance));
        return new Area(area, Math.max(0, area - reach), Math.min(1, area + reach));
    }
}
