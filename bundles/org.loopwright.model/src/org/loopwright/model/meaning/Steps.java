package org.loopwright.model.meaning;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.model.ConstantSignal;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Pulse;
import org.loopwright.model.PulseTrain;
import org.loopwright.model.Signal;
import org.loopwright.model.Step;
import org.loopwright.model.StepTable;

/** Writes a signal out as the times at which it changes, and its level from each of them on. */
public final class Steps {
    private Steps() {}

    /** Returns the steps from time 0 up to the end time. A table's file is not read here. */
    public static NavigableMap<Double, Double> of(Signal signal, Values values, double until) {
        NavigableMap<Double, Double> steps = new TreeMap<>(Map.of(0.0, 0.0));
        if (signal instanceof ConstantSignal) {
            steps.put(0.0, values.number(signal, Literals.CONSTANT_SIGNAL__LEVEL));
        } else if (signal instanceof Pulse pulse) {
            addPulses(steps, pulse, values, until);
        } else {
            double previous = -1;
            for (Step step : ((StepTable) signal).getSteps()) {
                double time = values.number(step, Literals.STEP__TIME) + 0.0;
                if (time < previous) {
                    throw new ModelException(
                            step,
                            Literals.STEP__TIME,
                            "Its time " + Numbers.brief(time)
                                    + " is before that of the step above it. Put the steps in order of time.");
                }
                steps.put(time, values.number(step, Literals.STEP__LEVEL));
                previous = time;
            }
        }
        return steps.headMap(until, true);
    }

    private static void addPulses(Map<Double, Double> steps, Pulse pulse, Values values, double until) {
        double on = values.number(pulse, Literals.PULSE__ON);
        double off = values.number(pulse, Literals.PULSE__OFF);
        double start = values.number(pulse, Literals.PULSE__START) + 0.0;
        double duration = values.number(pulse, Literals.PULSE__DURATION);
        double period = 0;
        double count = 1;
        if (pulse instanceof PulseTrain) {
            period = values.number(pulse, Literals.PULSE_TRAIN__PERIOD);
            count = Math.min(
                    Math.floor(values.number(pulse, Literals.PULSE_TRAIN__COUNT)),
                    Math.floor((until - start) / period) + 1);
            if (duration > period) {
                throw new ModelException(
                        pulse,
                        Literals.PULSE__DURATION,
                        "Each pulse lasts " + Numbers.brief(duration) + ", longer than the period of "
                                + Numbers.brief(period) + ". Shorten the pulse or lengthen the period.");
            }
            if (2 * count > Limits.SIGNAL_STEPS) {
                throw new ModelException(
                        pulse,
                        Literals.PULSE_TRAIN__PERIOD,
                        "It would change more often than the limit of " + Numbers.count(Limits.SIGNAL_STEPS)
                                + " times. Lengthen the period or end sooner.");
            }
        }
        steps.put(0.0, off);
        for (int i = 0; i < count; i++) {
            steps.put(start + i * period, on);
            steps.put(duration == period ? start + (i + 1) * period : start + i * period + duration, off);
        }
    }
}
