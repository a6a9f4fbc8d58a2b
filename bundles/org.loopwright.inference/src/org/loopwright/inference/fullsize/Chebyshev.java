package org.loopwright.inference.fullsize;

import java.util.Arrays;
import java.util.Optional;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;

/**
 * Expands the exponential in Chebyshev polynomials of uniformisation's matrix (Tal-Ezer and Kosloff, 1984). Where
 * uniformisation takes n steps, this takes about 10 √n. Its terms cancel, so the far tails are only absolutely
 * accurate, and it gives up on a span over which the distribution travels many times its own width.
 */
final class Chebyshev {
    /** How large the terms may be in all, against their sum. Rounding errors grow as much. */
    private static final double MOST_CANCELLATION = 30;
    /** The logarithm of the smallest weight that is worked out. */
    private static final double DEPTH = 120;

    private static final int CHECK_PERIOD = 8;

    private Chebyshev() {}

    /**
     * Returns the distribution after the span, not normalised and without the drain that all states share; or nothing,
     * if the span is too long. Entries past the states' hold what left by each face.
     *
     * @param negligible the size of a term at which the series ends
     */
    static Optional<double[]> advance(
            Uniformisation matrix, double[] distribution, double span, double negligible, Monitor monitor) {
        double[] weights = weights(matrix.rate * span);
        double[] term = matrix.startFrom(distribution);
        double[] before = new double[term.length];
        double[] image = new double[term.length];
        double[] sum = new double[term.length];
        double[][] shifted = new double[2][term.length];
        Dense.addScaled(sum, weights[0], term);
        double cancellation = 0;
        for (int k = 1; k < weights.length && cancellation < MOST_CANCELLATION; k++) {
            matrix.step(term, image, shifted);
            recur(before, k == 1 ? 1 : 2, image, weights[k], sum);
            double[] next = before;
            before = term;
            term = next;
            if (k % CHECK_PERIOD == 0) {
                monitor.check();
                double size = weights[k] * Dense.flushedNorm(term);
                if (size < negligible) {
                    Arrays.setAll(sum, i -> Math.max(0, sum[i]));
                    return Optional.of(sum);
                }
                cancellation += CHECK_PERIOD * size;
            }
        }
        return Optional.empty();
    }

    /** Turns the term before last into the next one, and adds that to the sum. */
    private static void recur(double[] term, double factor, double[] image, double weight, double[] sum) {
        for (int i = 0; i < term.length; i++) {
            double next = factor * image[i] - term[i];
            term[i] = next;
            sum[i] += weight * next;
        }
    }

    /** Returns the coefficients of exp(z (x - 1)), which are Bessel functions, by Miller's backward recurrence. */
    private static double[] weights(double z) {
        double[] weights = new double[(int) (Math.sqrt(2 * DEPTH * z) + DEPTH / 2)];
        double ratio = 0;
        for (int k = weights.length - 1; k > 0; k--) {
            ratio = z / (2 * k + z * ratio);
            weights[k] = ratio;
        }
        Arrays.setAll(weights, k -> k == 0 ? 2 : weights[k] * weights[k - 1]);
        weights[0] = 1;
        Dense.scale(weights, 1 / Dense.sum(weights));
        return weights;
    }
}
