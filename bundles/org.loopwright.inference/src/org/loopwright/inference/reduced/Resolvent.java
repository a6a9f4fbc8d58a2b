package org.loopwright.inference.reduced;

import java.util.Arrays;
import org.loopwright.base.Monitor;
import org.loopwright.inference.statespace.Generator;

/**
 * One implicit Euler step of a generator, (I - h A)^-1, as a sparse LU factorisation. The matrix is diagonally
 * dominant with no positive entry off the diagonal, so it needs no pivoting and keeps the accuracy of the tails.
 */
final class Resolvent {
    private final NestedDissection pattern;
    private final double[][] lower;
    private final double[][] upper;
    private final double[] inversePivots;

    Resolvent(Generator generator, double step, NestedDissection pattern, Monitor monitor) {
        this.pattern = pattern;
        int size = pattern.order.length;
        lower = Arrays.stream(pattern.lower).map(row -> new double[row.length]).toArray(double[][]::new);
        upper = Arrays.stream(pattern.upper).map(row -> new double[row.length]).toArray(double[][]::new);
        inversePivots = new double[size];
        generator.forEachMove(generator.space.chain.unseenChannels, pattern.turn, (from, to, rate) -> {
            if (from < to) {
                lower[to][Arrays.binarySearch(pattern.lower[to], from)] -= step * rate;
            } else {
                upper[to][Arrays.binarySearch(pattern.upper[to], from)] -= step * rate;
            }
        });
        double[] row = new double[size];
        for (int i = 0; i < size; i++) {
            row[i] = 1 + step * generator.outflow[pattern.order[i]];
            eliminate(i, row);
            if (i % 64 == 0) {
                monitor.check();
            }
        }
    }

    private void eliminate(int i, double[] row) {
        int[] earlier = pattern.lower[i];
        int[] later = pattern.upper[i];
        for (int j = 0; j < earlier.length; j++) {
            row[earlier[j]] = lower[i][j];
        }
        for (int j = 0; j < later.length; j++) {
            row[later[j]] = upper[i][j];
        }
        for (int j = 0; j < earlier.length; j++) {
            int k = earlier[j];
            lower[i][j] = row[k] * inversePivots[k];
            subtract(row, lower[i][j], pattern.upper[k], upper[k]);
        }
        for (int j = 0; j < later.length; j++) {
            upper[i][j] = row[later[j]];
        }
        inversePivots[i] = 1 / row[i];
    }

    private static void subtract(double[] row, double factor, int[] columns, double[] values) {
        for (int j = 0; j < columns.length; j++) {
            row[columns[j]] -= factor * values[j];
        }
    }

    /** Returns the distribution one step later, not normalised. */
    double[] apply(double[] distribution) {
        double[] x = new double[distribution.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = distribution[pattern.order[i]] - dot(pattern.lower[i], lower[i], x);
        }
        double[] result = new double[x.length];
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - dot(pattern.upper[i], upper[i], x)) * inversePivots[i];
            result[pattern.order[i]] = x[i];
        }
        return result;
    }

    private static double dot(int[] columns, double[] values, double[] x) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            sum += values[j] * x[columns[j]];
        }
        return sum;
    }
}
