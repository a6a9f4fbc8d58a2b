package org.loopwright.inference.reduced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.inference.algebra.Dense;

/**
 * Solves by the exponentials of the matrix over spans that double, one for each binary digit of the time, and Taylor's
 * series for the rest. It is slower than {@link EigenPropagator} and loses no digits.
 */
final class SquaringPropagator extends Propagator {
    private static final int TERMS = 10;
    /** The matrix's norm times the shortest span. */
    private static final double SHORTEST = 0.25;

    /** Transposed, as rows are multiplied from the left. */
    private final double[][] flow;

    private final double unit;
    private final List<Power> powers = new ArrayList<>();

    /** A matrix that stands for exp(logScale) times itself. */
    private record Power(double[][] matrix, double logScale) {}

    SquaringPropagator(double[][] flow) {
        super(identity(flow.length), identity(flow.length));
        this.flow = Dense.transposed(flow);
        unit = SHORTEST / Math.max(1e-100, norm(this.flow));
        powers.add(new Power(
                Arrays.stream(identity(flow.length))
                        .map(row -> series(row, unit))
                        .toArray(double[][]::new),
                0));
    }

    private static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        IntStream.range(0, size).forEach(i -> identity[i][i] = 1);
        return identity;
    }

    private static double norm(double[][] matrix) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .max()
                .orElse(0);
    }

    private double[] series(double[] start, double span) {
        double[] sum = start.clone();
        double[] term = start;
        for (int k = 1; k <= TERMS && span > 0; k++) {
            term = Dense.times(term, flow, size());
            Dense.scale(term, span / k);
            Dense.addScaled(sum, 1, term);
        }
        return sum;
    }

    private synchronized Power power(int digit) {
        while (powers.size() <= digit) {
            Power half = powers.get(powers.size() - 1);
            double[][] square = Dense.times(half.matrix, half.matrix, size());
            double norm = norm(square);
            Arrays.stream(square).forEach(row -> Dense.scale(row, 1 / norm));
            powers.add(new Power(square, 2 * half.logScale + Math.log(norm)));
        }
        return powers.get(digit);
    }

    @Override
    void evolve(double[] start, double span, Moment moment) {
        long units = (long) (span / unit);
        double[] values = series(start, span - units * unit);
        moment.logScale = 0;
        for (long left = units; left != 0; left &= left - 1) {
            Power power = power(Long.numberOfTrailingZeros(left));
            values = Dense.times(values, power.matrix, size());
            moment.logScale += power.logScale;
        }
        System.arraycopy(values, 0, moment.values, 0, size());
        moment.alive = size();
    }
}
