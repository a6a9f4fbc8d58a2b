package org.loopwright.inference.reduced;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.loopwright.inference.algebra.Dense;

/**
 * Solves by diagonalising: any span of time costs one exponential a mode. The modes are in order of decay, so those
 * that have died away are skipped. It loses digits when the distribution travels far, which the error check sees.
 */
final class EigenPropagator extends Propagator {
    /** A mode that has decayed by more than this logarithm, against the slowest, counts as gone. */
    private static final double GONE = -46;

    private final double slowest;
    private final double[] decay;
    private final double[] frequency;

    private EigenPropagator(EigenDecomposition eigen, int[] order, double[][] shapes) {
        super(shapes, invert(shapes));
        slowest = eigen.getRealEigenvalue(order[0]);
        decay = Arrays.stream(order)
                .mapToDouble(k -> eigen.getRealEigenvalue(k) - slowest)
                .toArray();
        frequency = Arrays.stream(order).mapToDouble(eigen::getImagEigenvalue).toArray();
    }

    /** Returns the modes of the matrix or, if it has no full set of them, its powers. */
    static Propagator of(double[][] flow) {
        try {
            var eigen = new EigenDecomposition(new Array2DRowRealMatrix(flow));
            // The sort is stable, so the two halves of a complex pair stay together.
            int[] order = IntStream.range(0, flow.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -eigen.getRealEigenvalue(k)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            return new EigenPropagator(
                    eigen,
                    order,
                    Arrays.stream(order).mapToObj(k -> scaled(eigen, k)).toArray(double[][]::new));
        } catch (MathIllegalStateException | MathIllegalArgumentException | MathArithmeticException defective) {
            return new SquaringPropagator(flow);
        }
    }

    /** Returns an eigenvector of about unit length; the two halves of a complex one are scaled alike. */
    private static double[] scaled(EigenDecomposition eigen, int k) {
        int partner = k + (int) Math.signum(eigen.getImagEigenvalue(k));
        return eigen.getEigenvector(k)
                .mapDivide(Math.hypot(
                        eigen.getEigenvector(k).getNorm(),
                        eigen.getEigenvector(partner).getNorm()))
                .toArray();
    }

    /** The inverse is applied from the left, so that is the side on which it is solved for. */
    private static double[][] invert(double[][] shapes) {
        var columns = new Array2DRowRealMatrix(Dense.transposed(shapes), false);
        return Dense.transposed(new LUDecomposition(columns, Double.MIN_NORMAL)
                .getSolver()
                .getInverse()
                .getData());
    }

    @Override
    void evolve(double[] start, double span, Moment moment) {
        double[] evolved = moment.values;
        int k = 0;
        while (k < decay.length && !(decay[k] * span < GONE)) {
            double factor = span == 0 ? 1 : Math.exp(decay[k] * span);
            if (frequency[k] == 0 || span == 0 || k + 1 == decay.length) {
                evolved[k] = factor * start[k];
                k++;
            } else {
                double cosine = factor * Math.cos(frequency[k] * span);
                double sine = factor * Math.sin(frequency[k] * span);
                evolved[k] = cosine * start[k] + sine * start[k + 1];
                evolved[k + 1] = cosine * start[k + 1] - sine * start[k];
                k += 2;
            }
        }
        moment.alive = k;
        moment.logScale = slowest * span;
    }
}
