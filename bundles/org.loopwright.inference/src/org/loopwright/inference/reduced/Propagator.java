package org.loopwright.inference.reduced;

import java.util.Arrays;
import org.loopwright.inference.algebra.Dense;

/** A way to solve a projected master equation over any span of time, in coordinates of its own. */
abstract class Propagator {
    /** A row for each of its own coordinates, in the basis's; and the converse. */
    private final double[][] shapes;

    private final double[][] inverse;

    /** A solution at one time. Only the first {@code alive} values count, and each stands for exp(logScale) times it. */
    static final class Moment {
        double[] values = {};
        int alive;
        double logScale;
    }

    Propagator(double[][] shapes, double[][] inverse) {
        this.shapes = shapes;
        this.inverse = inverse;
    }

    /** Writes the solution after the span into the moment, whose array is long enough. */
    abstract void evolve(double[] start, double span, Moment moment);

    final int size() {
        return shapes.length;
    }

    /** Returns the leading coordinates of the basis in its own. */
    final double[] own(double[] coordinates) {
        return Dense.times(Arrays.copyOf(coordinates, size()), inverse, size());
    }

    /** Returns the value of each of the basis's functionals on each of its own coordinates. */
    final double[][] functionals(double[][] ofBasis) {
        return Dense.times(Dense.leading(ofBasis, ofBasis.length, size()), Dense.transposed(shapes), size());
    }

    /** Returns a row for each own coordinate: what the matrix, in basis coordinates, makes of it in the target's. */
    final double[][] through(double[][] matrix, Propagator target) {
        double[][] images =
                Dense.times(shapes, Dense.transposed(Dense.leading(matrix, target.size(), size())), target.size());
        return Dense.times(images, target.inverse, target.size());
    }
}
