package org.loopwright.inference.coarse;

import java.util.stream.IntStream;
import org.loopwright.inference.algebra.Dense;

/** Lagrange's interpolation between evenly spaced rows, by the seventeen nearest. */
final class Interpolation {
    static final int REACH = 8;

    private Interpolation() {}

    /** Returns the weights of the rows from {@link #REACH} before one to as many after it, for a point so many rows past it. */
    static double[] weights(double offset) {
        double[] weights = new double[2 * REACH + 1];
        for (int own = -REACH; own <= REACH; own++) {
            double weight = 1;
            for (int other = -REACH; other <= REACH; other++) {
                weight *= other == own ? 1 : (offset - other) / (own - other);
            }
            weights[own + REACH] = weight;
        }
        return weights;
    }

    /** Adds the weighted rows around one. Those beyond the ends count as 0. */
    static void add(double[] sum, double[] weights, double[][] rows, int centre, double[][] spare) {
        int from = Math.max(0, REACH - centre);
        int to = Math.min(weights.length, rows.length + REACH - centre);
        System.arraycopy(rows, centre - REACH + from, spare, from, to - from);
        Dense.addRows(sum, weights, spare, from, to);
    }

    /** Returns the rows with those between them filled in, so that there are so many in all. */
    static double[][] refined(double[][] rows, int stride, int count) {
        double[][] weights = IntStream.range(0, stride)
                .mapToObj(step -> weights((step - stride / 2) / (double) stride))
                .toArray(double[][]::new);
        double[][] all = new double[count][rows[0].length];
        double[][] spare = new double[2 * REACH + 1][];
        for (int row = 0; row < count; row++) {
            add(all[row], weights[(row + stride / 2) % stride], rows, (row + stride / 2) / stride, spare);
        }
        return all;
    }

    /** Returns the share of the rows' sum that is missed if only one in a stride is kept, leaving out so many rows at each end. */
    static double residual(double[][] rows, int stride, int ends) {
        double[][] again = refined(kept(rows, stride), stride, rows.length);
        double missed = 0;
        double sum = Double.MIN_NORMAL;
        for (int row = ends; row < rows.length - ends; row++) {
            for (int i = 0; i < rows[row].length; i++) {
                missed += Math.abs(again[row][i] - rows[row][i]);
                sum += rows[row][i];
            }
        }
        return missed / sum;
    }

    /**
     * Estimates the {@link #residual} of smooth rows from those half way between the kept ones, where an arch of the error is highest.
     * It can overlook a spike.
     */
    static double roughResidual(double[][] rows, int stride) {
        double[][] kept = kept(rows, stride);
        double[] weights = weights(stride / 2 / (double) stride);
        double[][] spare = new double[weights.length][];
        double missed = 0;
        double sum = Double.MIN_NORMAL;
        for (int row = stride / 2; row < rows.length; row += stride) {
            double[] error = rows[row].clone();
            Dense.scale(error, -1);
            add(error, weights, kept, row / stride, spare);
            missed += Dense.flushedNorm(error);
            sum += Dense.sum(rows[row]);
        }
        return 2 / Math.PI * missed / sum;
    }

    private static double[][] kept(double[][] rows, int stride) {
        return IntStream.iterate(0, row -> row < rows.length, row -> row + stride)
                .mapToObj(row -> rows[row])
                .toArray(double[][]::new);
    }
}
