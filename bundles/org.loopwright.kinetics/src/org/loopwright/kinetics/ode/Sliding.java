package org.loopwright.kinetics.ode;

import java.util.function.Predicate;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Follows a solution that slides along a threshold, where the rates on each side push it back to the other. No step is short
 * enough to control the error there. Euler's method at a short, fixed step crosses back and forth instead, and so mixes the two
 * sides in the shares that keep it on the threshold.
 */
final class Sliding {
    /** The step, as a share of the run. */
    private static final double STEP = 1e-7;

    /** The steps in one stretch, and the crossings that show that it slid. */
    private static final int STRETCH = 1_000;

    private static final int FEWEST_CROSSINGS = 4;

    /** So many steps in a row that are shorter than its own are worth a trial. */
    private static final int SUSPICIOUS = 200;

    private final Derivatives equations;
    private final Tolerances tolerances;
    private final Crossings crossings;
    private final double step;
    private int shortSteps;

    Sliding(Derivatives equations, Tolerances tolerances, Crossings crossings, double horizon) {
        this.equations = equations;
        this.tolerances = tolerances;
        this.crossings = crossings;
        step = STEP * horizon;
    }

    /** Takes note of a step by another method, and tells whether to try sliding. */
    boolean isSuspected(double length) {
        shortSteps = length < step && crossings.exist() ? (shortSteps + 1) % SUSPICIOUS : 0;
        return shortSteps == SUSPICIOUS - 1;
    }

    /**
     * Moves the state and its unknowns on by one stretch, or up to the limit or an interruption, and tells whether it did. It does
     * not if the solution has left the threshold, or changes too fast for the step.
     */
    boolean advance(double[] state, double[] unknowns, double limit, Predicate<double[]> interrupts) {
        double[] point = unknowns.clone();
        double[] moved = state.clone();
        double[] slopes = new double[point.length];
        double[] strides = new double[point.length];
        int crossed = 0;
        double time = state[ReactionNetwork.TIME];
        for (int k = 0; k < STRETCH && time < limit && !interrupts.test(moved); k++) {
            double end = Math.min(limit, time + step);
            crossings.remember(moved);
            if (!equations.evaluate(time, point, slopes)) {
                return false;
            }
            for (int i = 0; i < point.length; i++) {
                point[i] += (end - time) * slopes[i];
                strides[i] = Math.max(strides[i], Math.abs((end - time) * slopes[i]));
            }
            time = end;
            equations.place(time, point, moved);
            crossed += crossings.flips(moved) > 0 ? 1 : 0;
        }
        if (crossed < FEWEST_CROSSINGS || !tolerances.admitStrides(strides)) {
            return false;
        }
        System.arraycopy(moved, 0, state, 0, state.length);
        System.arraycopy(point, 0, unknowns, 0, point.length);
        return true;
    }
}
