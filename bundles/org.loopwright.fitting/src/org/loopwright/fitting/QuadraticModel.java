package org.loopwright.fitting;

import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Half the sum of squares near a point, to second order. */
record QuadraticModel(RealVector gradient, RealMatrix curvature) {
    /** A step along which the gradient changes by less than this share of what was expected teaches nothing. */
    private static final double LEAST_CHANGE = 1e-3;

    /** Returns Gauss and Newton's model, which neglects the curvature of the residuals themselves. */
    static QuadraticModel of(RealMatrix transposedJacobian, RealVector residuals) {
        return new QuadraticModel(
                transposedJacobian.operate(residuals), transposedJacobian.multiply(transposedJacobian.transpose()));
    }

    /**
     * Returns the model after a step, with its curvature corrected by the BFGS formula. Where large residuals remain, as
     * when no circuit can match the target, the neglected curvature matters, and steps without it zigzag.
     *
     * @param fresh Gauss and Newton's model at the new point
     */
    QuadraticModel after(RealVector step, QuadraticModel fresh) {
        RealVector change = fresh.gradient.subtract(gradient);
        RealVector expected = curvature.operate(step);
        double seen = change.dotProduct(step);
        double foreseen = expected.dotProduct(step);
        return foreseen > 0 && seen > LEAST_CHANGE * foreseen
                ? new QuadraticModel(
                        fresh.gradient,
                        curvature
                                .add(change.outerProduct(change.mapDivide(seen)))
                                .subtract(expected.outerProduct(expected.mapDivide(foreseen))))
                : fresh;
    }

    /** Returns by how much the sum of squares should fall in a step. */
    double gain(RealVector step) {
        return -2 * gradient.dotProduct(step) - step.dotProduct(curvature.operate(step));
    }
}
