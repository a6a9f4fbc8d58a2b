package org.loopwright.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A projected master equation, diagonalised: any span of time costs one exponential a mode. The modes are in order of
 * decay, so those that have died away can be skipped. Where the decomposition fails every result is NaN, which the
 * error check then rejects.
 */
final class Modes {
    /** A mode that has decayed by more than this logarithm, against the slowest, counts as gone. */
    private static final double GONE = -46;

    /** The real part of the slowest eigenvalue. */
    final double slowest;
    /** For each of the functionals, its value on each mode. */
    final double[][] functionals;

    private final double[] decay;
    private final double[] frequency;
    /** A row for each mode, in the basis's coordinates. */
    private final double[][] shapes;
    /** A row for each basis vector, in modes. */
    private final double[][] inverse;

    /** Diagonalises the leading part of the matrix. */
    Modes(double[][] flow, int size, double[][] basisFunctionals) {
        double[] real = new double[size];
        double[] imaginary = new double[size];
        double[][] vectors = new double[size][size];
        double[][] inverted = new double[size][size];
        int[] order = IntStream.range(0, size).toArray();
        try {
            var eigen = new EigenDecomposition(new Array2DRowRealMatrix(leading(flow, size, size), false));
            real = eigen.getRealEigenvalues();
            imaginary = eigen.getImagEigenvalues();
            // The sort is stable, so the two halves of a complex pair stay together.
            order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -eigen.getRealEigenvalue(k)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            vectors = Arrays.stream(order)
                    .mapToObj(k -> eigen.getEigenvector(k).toArray())
                    .toArray(double[][]::new);
            RealMatrix matrix = new Array2DRowRealMatrix(vectors, false);
            inverted = new LUDecomposition(matrix, Double.MIN_NORMAL)
                    .getSolver()
                    .getInverse()
                    .getData();
        } catch (MathIllegalStateException | MathIllegalArgumentException | MathArithmeticException failed) {
            Arrays.fill(real, Double.NaN);
        }
        slowest = real[order[0]];
        decay = new double[size];
        frequency = new double[size];
        for (int k = 0; k < size; k++) {
            decay[k] = real[order[k]] - slowest;
            frequency[k] = imaginary[order[k]];
        }
        shapes = vectors;
        inverse = inverted;
        functionals =
                Dense.times(leading(basisFunctionals, basisFunctionals.length, size), Dense.transposed(shapes), size);
    }

    private static double[][] leading(double[][] matrix, int rows, int columns) {
        return Arrays.stream(matrix, 0, rows)
                .map(row -> Arrays.copyOf(row, columns))
                .toArray(double[][]::new);
    }

    int size() {
        return decay.length;
    }

    double[] amplitudes(double[] coordinates) {
        return Dense.times(Arrays.copyOf(coordinates, size()), inverse, size());
    }

    /** Returns a row for each of these modes: what the matrix, in basis coordinates, makes of it in the target's modes. */
    double[][] through(double[][] matrix, Modes target) {
        double[][] images =
                Dense.times(shapes, Dense.transposed(leading(matrix, target.size(), size())), target.size());
        return Dense.times(images, target.inverse, target.size());
    }

    /**
     * Writes the amplitudes after a span of time, divided by exp(slowest span), and returns how many are not gone.
     */
    int evolve(double[] amplitudes, double span, double[] evolved) {
        int k = 0;
        while (k < decay.length && !(decay[k] * span < GONE)) {
            double factor = Math.exp(decay[k] * span);
            if (frequency[k] == 0 || k + 1 == decay.length) {
                evolved[k] = factor * amplitudes[k];
                k++;
            } else {
                double cosine = factor * Math.cos(frequency[k] * span);
                double sine = factor * Math.sin(frequency[k] * span);
                evolved[k] = cosine * amplitudes[k] + sine * amplitudes[k + 1];
                evolved[k + 1] = cosine * amplitudes[k + 1] - sine * amplitudes[k];
                k += 2;
            }
        }
        return k;
    }
}
