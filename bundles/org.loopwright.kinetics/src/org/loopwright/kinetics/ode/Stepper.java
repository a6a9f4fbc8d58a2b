package org.loopwright.kinetics.ode;

/** Advances the unknowns a step at a time, and knows them at any time within the last step. */
abstract class Stepper {
    /** A step of fewer units in the last place of the time than this is mostly rounding error. */
    private static final double FEWEST_ULPS = 16;

    private static final double SHORTEST = 1e-60;
    /** A step may be this much longer than planned, so as to reach its limit. */
    private static final double STRETCH = 1.05;

    final Derivatives equations;
    final int size;
    final Tolerances tolerances;
    double time;
    double[] unknowns;
    /** The length of the last step. */
    double length;

    Stepper(Derivatives equations, Tolerances tolerances) {
        this.equations = equations;
        this.tolerances = tolerances;
        size = equations.size();
        unknowns = new double[size];
    }

    /** Starts afresh from a point at which the slopes are finite, with a first guess at the step. */
    abstract void start(double at, double[] point, double guess);

    /** Takes one step of at most the longest, which ends no later than the limit. Tells whether any was accurate. */
    abstract boolean step(double limit, double longest);

    abstract void interpolate(double at, double[] into);

    static double shortest(double time) {
        return Math.max(FEWEST_ULPS * Math.ulp(time), SHORTEST);
    }

    /** Returns the step to try, so that no sliver is left before the limit. */
    final double fitted(double planned, double limit) {
        double left = limit - time;
        if (left <= STRETCH * planned) {
            return left;
        }
        return left < 2 * planned ? left / 2 : planned;
    }

    final double endOf(double step, double limit) {
        return step == limit - time ? limit : time + step;
    }
}
