package org.loopwright.kinetics;

import org.loopwright.expression.Expression;
import org.loopwright.expression.Interval;

/** Finds the very moment at which a step function of the time next changes, the rest of the state being held. */
public final class TimeSearch {
    private final Expression function;
    private final double[] state;
    private final double present;
    private int budget;

    /** @param budget how many ranges of time may be looked at */
    public TimeSearch(Expression function, double[] state, int budget) {
        this.function = function;
        this.state = state.clone();
        this.budget = budget;
        present = function.evaluate(state);
    }

    /** Returns the first change up to the horizon, or infinity; or, if it gave up, the time that it had reached. */
    public double nextChange(double horizon) {
        double after = Math.nextUp(state[ReactionNetwork.TIME]);
        return after <= horizon ? search(after, horizon) : Double.POSITIVE_INFINITY;
    }

    public boolean gaveUp() {
        return budget < 0;
    }

    /** Halves the range down to single doubles, passing over the parts in which the function cannot change. */
    private double search(double from, double to) {
        if (from == to) {
            state[ReactionNetwork.TIME] = from;
            return Double.compare(function.evaluate(state) + 0.0, present + 0.0) == 0 ? Double.POSITIVE_INFINITY : from;
        }
        Interval values = new Interval(from, to).bound(function, ReactionNetwork.TIME, state);
        if (values.low() == present && values.high() == present) {
            return Double.POSITIVE_INFINITY;
        }
        if (values.low() > present || values.high() < present || --budget < 0) {
            return from;
        }
        double middle = Double.longBitsToDouble(Double.doubleToLongBits(from) + Double.doubleToLongBits(to) >>> 1);
        double early = search(from, middle);
        return early < Double.POSITIVE_INFINITY ? early : search(Math.nextUp(middle), to);
    }
}
