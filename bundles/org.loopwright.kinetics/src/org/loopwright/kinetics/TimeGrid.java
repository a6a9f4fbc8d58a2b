package org.loopwright.kinetics;

import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;

/** Output times. */
public final class TimeGrid {
    private static final double SLACK = 1e-9;
    private static final int DIGITS = 13;

    private TimeGrid() {}

    /** Returns 0, step, 2 step and so on, and last the end time. */
    public static double[] of(double until, double step) {
        if (!(until > 0 && step > 0 && Double.isFinite(until) && Double.isFinite(step))) {
            throw new InputException("The end time and the step must be finite and above 0, but are "
                    + Numbers.brief(until) + " and " + Numbers.brief(step) + ".");
        }
        double steps = Math.max(1, Math.ceil(until / step - SLACK));
        if (steps > Limits.OUTPUT_ROWS) {
            throw new InputException("A step of " + Numbers.brief(step) + " up to time " + Numbers.brief(until)
                    + " makes " + Numbers.count(steps) + " rows; the limit is " + Numbers.count(Limits.OUTPUT_ROWS)
                    + ". Lengthen the step.");
        }
        double[] times = new double[(int) steps + 1];
        for (int i = 1; i < steps; i++) {
            // So that 3 x 0.1 is the 0.3 that a trace or a signal has.
            times[i] = step == Math.rint(step) ? i * step : Double.parseDouble(Numbers.rounded(i * step, DIGITS));
        }
        times[times.length - 1] = until;
        return times;
    }
}
