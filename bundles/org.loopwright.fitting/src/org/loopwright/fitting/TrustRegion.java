package org.loopwright.fitting;

import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The step that lowers a linearised sum of squares most within a radius . */
final class TrustRegion {
    /** Directions with less than this share of the greatest curvature are noise of the finite differences. */
    private static final double FLAT = 1e-15;

    private static final int BISECTIONS = 40;

    private TrustRegion() {}

    /**
     * @param curvature J'J, for the Jacobian J of the residuals r
     * @param gradient J'r
     */
    static RealVector step(RealMatrix curvature, RealVector gradient, double radius) {
        var axes = new SingularValueDecomposition(curvature);
        double[] curvatures = axes.getSingularValues();
        RealVector slopes = axes.getVT().operate(gradient);
        double high = gradient.getNorm() / radius;
        double low = FLAT * Math.min(high, curvatures[0]);
        if (damped(curvatures, slopes, low).getNorm() <= radius) {
            high = low;
        }
        for (int i = 0; i < BISECTIONS && high > low; i++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (damped(curvatures, slopes, middle).getNorm() > radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return axes.getV().operate(damped(curvatures, slopes, high));
    }

    private static RealVector damped(double[] curvatures, RealVector slopes, double damping) {
        RealVector step = slopes.copy();
        for (int i = 0; i < curvatures.length; i++) {
            boolean flat = curvatures[i] <= FLAT * curvatures[0];
            step.setEntry(i, flat ? 0 : -slopes.getEntry(i) / (curvatures[i] + damping));
        }
        return step;
    }
}
