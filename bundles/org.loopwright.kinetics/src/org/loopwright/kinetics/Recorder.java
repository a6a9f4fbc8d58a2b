package org.loopwright.kinetics;

/** Sees a run as it goes. The state that it is shown must be neither changed nor kept. */
public interface Recorder {
    /** Shows the state at the output time with the given index. */
    void record(int index, double[] state);

    /** Shows the state just after a change that may have touched a watched slot, in a stochastic run. */
    default void changed(double[] state) {
        // Most recorders need only the output times.
    }

    /** Returns the level at which {@link #reached} is to be called. */
    default double integralAlarm() {
        return Double.POSITIVE_INFINITY;
    }

    /** Gives the exact time at which the network's integral first reached the alarm level in a stochastic run. */
    default void reached(double time) {
        // No alarm is set by default.
    }
}
