package org.loopwright.synthesis;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Estimates a circuit's error from too few runs to count it. Each run becomes a normal kernel on the square root of its
 * output, and is drawn towards its input's mean so that the variance is kept. The estimate changes
 * smoothly with the parameters, and still tells apart two circuits that make no mistake in the sample.
 */
final class SmoothedError {
    /** Anscombe's offset, with which the root of a Poisson count is nearly normal. */
    private static final double OFFSET = 0.375;

    private static final double NARROWEST = 0.02;
    private static final int GRID = 8;
    private static final int HALVINGS = 5;
    private static final int BISECTIONS = 14;
    private static final int REACH = 6;
    private static final int POINTS_A_UNIT = 128;
    private static final float[] NORMAL_BELOW = new float[2 * REACH * POINTS_A_UNIT + 1];

    static {
        for (int i = 0; i < NORMAL_BELOW.length; i++) {
            NORMAL_BELOW[i] = (float) (Erf.erfc((REACH - (double) i / POINTS_A_UNIT) / Math.sqrt(2)) / 2);
        }
    }

    private final Criterion criterion;
    private final float[][] centres;
    private final double[] widths;
    private final double[] means;

    private SmoothedError(Criterion criterion, int[] outputs) {
        this.criterion = criterion;
        int inputs = criterion.truths().size();
        int runs = outputs.length / inputs;
        centres = new float[inputs][runs];
        widths = new double[inputs];
        means = new double[inputs];
        // The kernel's share of the deviation: 0.7 with 16 runs, and 0.13 with 1,000.
        double bandwidth = Math.min(0.9, 2.1 * FastMath.pow(runs, -0.4));
        double shrinking = Math.sqrt(1 - bandwidth * bandwidth);
        for (int input = 0; input < inputs; input++) {
            float[] roots = centres[input];
            double sum = 0;
            double squares = 0;
            for (int run = 0; run < runs; run++) {
                roots[run] = (float) Math.sqrt(outputs[run * inputs + input] + OFFSET);
                sum += roots[run];
                squares += (double) roots[run] * roots[run];
            }
            means[input] = sum / runs;
            widths[input] = NARROWEST + bandwidth * Math.sqrt(Math.max(0, squares - sum * means[input]) / (runs - 1));
            for (int run = 0; run < runs; run++) {
                roots[run] = (float) (means[input] + shrinking * (roots[run] - means[input]));
            }
        }
    }

    static double of(Criterion criterion, int[] outputs) {
        var smoothed = new SmoothedError(criterion, outputs);
        return criterion.falsePositiveRate().isPresent()
                ? smoothed.misses(criterion.falsePositiveRate().getAsDouble())
                : smoothed.balanced();
    }

    private double balanced() {
        double low = Arrays.stream(means).min().orElseThrow();
        double spacing = (Arrays.stream(means).max().orElseThrow() - low) / GRID;
        double best = low;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < GRID + 2 * HALVINGS; i++) {
            // A grid first, and then ever closer to either side of the best.
            spacing /= i >= GRID && i % 2 == 0 ? 2 : 1;
            double root = i < GRID ? low + (i + 0.5) * spacing : best + (i % 2 == 0 ? spacing : -spacing);
            double between = betweenCounts(root);
            double error = (wrong(1, between) + wrong(-1, between)) / 2;
            if (error < least) {
                least = error;
                best = root;
            }
        }
        return least;
    }

    private double misses(double falsePositiveRate) {
        double low = 0;
        double high = 0;
        for (int input = 0; input < means.length; input++) {
            for (float centre : centres[input]) {
                high = Math.max(high, centre + REACH * widths[input]);
            }
        }
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (wrong(-1, middle) > falsePositiveRate) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return wrong(1, Math.max(high, betweenCounts(0)));
    }

    /** Counts are whole, so a threshold can only lie between two of them. */
    private static double betweenCounts(double root) {
        return Math.sqrt(Math.max(0, Math.floor(root * root - OFFSET)) + 0.5 + OFFSET);
    }

    /** Returns the share of one side that lies on the wrong side of a threshold. */
    private double wrong(int truth, double root) {
        double sum = 0;
        for (int input = 0; input < means.length; input++) {
            if (criterion.truths().get(input) == truth) {
                float scale = (float) (truth * POINTS_A_UNIT / widths[input]);
                float zero = (float) (root * scale + REACH * POINTS_A_UNIT + 0.5);
                for (float centre : centres[input]) {
                    sum += NORMAL_BELOW[Math.max(0, Math.min(NORMAL_BELOW.length - 1, (int) (zero - centre * scale)))];
                }
            }
        }
        return sum / centres[0].length / criterion.count(truth);
    }
}
