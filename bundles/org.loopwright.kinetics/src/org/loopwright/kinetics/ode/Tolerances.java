package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The error that a step may make in each unknown: a share of its value, plus a far smaller share of its own scale. So
 * the units do not matter, and one model may hold 55 beside 1e-21.
 *
 * <p>The scale is the largest size so far. What starts at 0 has none, and is assumed to become as large as is typical
 * of the others. If it stays far smaller and the errors show it, the equations are solved again with what was learnt.
 */
final class Tolerances {
    private static final double OF_SCALE = 1e-12;
    /** Above 1 the scale counts for less, so that what falls from many molecules to few stays accurate. */
    private static final double OF_LARGE_SCALE = 1e-18;
    /** The most that the error of a step may have been, as a share of the unknown's largest size in the whole run. */
    private static final double OF_PEAK = 1e-7;
    /** One molecule, as a share of a mole. What stays so far below the typical size is not resolved further. */
    private static final double NEGLIGIBLE = 1e-24;
    /** An amount below 0 by no more than this many of the worst step's error is taken for 0. */
    private static final double OVERSHOOT = 100;

    /** The most that one step of sliding may change an unknown, as a share of its scale. */
    private static final double OF_STRIDE = 1e-4;

    private final double negligible;
    private final double[] assumed;
    private final double[] absolute;
    private final double[] peaks;
    private final double[] worst;
    private final double[] strides;

    private Tolerances(double[] assumed, double negligible) {
        this.assumed = assumed;
        this.negligible = negligible;
        absolute = new double[assumed.length];
        peaks = new double[assumed.length];
        worst = new double[assumed.length];
        strides = new double[assumed.length];
        for (int i = 0; i < assumed.length; i++) {
            absolute[i] = absolute(assumed[i]);
        }
    }

    static Tolerances of(double[] initial) {
        double[] sizes = new double[initial.length];
        int zeros = 0;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(initial[i]);
            zeros += sizes[i] == 0 ? 1 : 0;
        }
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        double typical = zeros == sizes.length ? 1 : Math.min(1, sorted[(zeros + sizes.length - 1) / 2]);
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = sizes[i] == 0 ? typical : sizes[i];
        }
        return new Tolerances(sizes, NEGLIGIBLE * typical);
    }

    private static double absolute(double scale) {
        return Math.max(Math.max(Double.MIN_NORMAL, OF_LARGE_SCALE * scale), OF_SCALE * Math.min(scale, 1));
    }

    /** Returns the error allowed in an unknown of the given size. */
    double allowed(int unknown, double size, double relative) {
        return absolute[unknown] + relative * size;
    }

    /** Takes note of a step that was accepted. */
    void note(double[] unknowns, double[] errors) {
        for (int i = 0; i < peaks.length; i++) {
            double size = Math.abs(unknowns[i]);
            if (size > peaks[i]) {
                peaks[i] = size;
                absolute[i] = size > assumed[i] ? absolute(size) : absolute[i];
            }
            if (Math.abs(errors[i]) > worst[i]) {
                worst[i] = Math.abs(errors[i]);
            }
        }
    }

    /** Tells whether the largest changes in a step of {@link Sliding} are small enough, and if so takes note of them. */
    boolean admitStrides(double[] changes) {
        if (IntStream.range(0, changes.length)
                .anyMatch(i -> !(changes[i] <= OF_STRIDE * Math.max(peaks[i], assumed[i])))) {
            return false;
        }
        Arrays.setAll(strides, i -> Math.max(strides[i], changes[i]));
        return true;
    }

    /** Tells whether a value differs from 0 by no more than the solver's own error. */
    boolean isNoise(int unknown, double value) {
        return Math.abs(value) <= OVERSHOOT * worst[unknown] + OF_SCALE * peaks[unknown] + strides[unknown];
    }

    /** Tells whether a value is too near 0 for any step to resolve. */
    boolean isUnresolved(int unknown, double value) {
        return Math.abs(value) <= OVERSHOOT * absolute[unknown];
    }

    /** Returns the first unknown whose errors were too large for the size that it turned out to have. */
    OptionalInt unresolved() {
        for (int i = 0; i < peaks.length; i++) {
            if (peaks[i] < assumed[i] && worst[i] > OF_PEAK * Math.max(peaks[i], negligible)) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    /** Returns tolerances for a new solution, scaled to the sizes that this one reached. */
    Tolerances learnt() {
        double[] scales = new double[assumed.length];
        Arrays.setAll(scales, i -> Math.min(assumed[i], Math.max(peaks[i], negligible)));
        return new Tolerances(scales, negligible);
    }

    /** Returns tolerances that assume nothing of what starts at 0, for when the first guess has led astray. */
    Tolerances cautious(double[] initial) {
        double[] scales = new double[assumed.length];
        Arrays.setAll(scales, i -> initial[i] == 0 ? negligible : assumed[i]);
        return new Tolerances(scales, negligible);
    }

    /** Returns tolerances that repeat this solution. */
    Tolerances same() {
        return new Tolerances(assumed, negligible);
    }
}
