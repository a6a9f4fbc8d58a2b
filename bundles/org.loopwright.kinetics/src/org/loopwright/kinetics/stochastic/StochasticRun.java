package org.loopwright.kinetics.stochastic;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Set;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Switches;

/** Drives an engine through the changes of the inputs, the events and the output times of one run. */
final class StochasticRun {
    /** Steps between looks at the monitor and the limits. */
    private static final int BUDGET = 200_000;
    /** From this many firings on, a run whose pace would take it far past the limit is stopped early. */
    private static final long FIRINGS_BEFORE_FORECAST = 20_000_000;

    private static final double FAR = 100;

    private final Engine engine;
    private final ReactionNetwork network;
    private final double[] state;
    private final double[] shown;
    private final Recorder recorder;
    private final double horizon;
    private final Switches switches;
    private final Set<ReactionNetwork.Switch> timed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final boolean timedByState;
    private double barrier;
    private long checkedFirings;
    private double checkedTime;

    StochasticRun(Engine engine, Switches switches, Recorder recorder, double horizon) {
        this.switches = switches;
        this.engine = engine;
        this.recorder = recorder;
        this.horizon = horizon;
        network = engine.network;
        state = engine.state;
        shown = new double[state.length];

        network.switches().stream()
                .filter(event -> event.trigger().slots().get(ReactionNetwork.TIME))
                .forEach(timed::add);
        timedByState = timed.stream().anyMatch(event -> event.trigger().slots().cardinality() > 1);
        engine.alarm = recorder.integralAlarm();

        resume();
    }

    /** Runs up to the time and returns the state then. */
    double[] advance(double until) {
        while (true) {
            double stop = Math.min(until, barrier);
            engine.barrier = Math.min(horizon, barrier);
            if (engine.run(stop, BUDGET)) {
                afterFiring();
            } else if (engine.integralAt(stop) >= engine.alarm) {
                soundAlarm(stop);
            } else if (barrier <= until) {
                engine.moveTo(barrier, state);
                network.setInputs(state, barrier);
                switches.settle(state);
                engine.firings++;
                resume();
            } else {
                break;
            }
            checkLimits();
        }
        engine.show(until, shown);
        checkCounts();
        return shown;
    }

    private void afterFiring() {
        if (!network.switches().isEmpty() && switches.settle(state)) {
            resume();
            return;
        }
        recorder.changed(state);
        if (timedByState) {
            findBarrier();
        }
        barrier = Math.min(barrier, switches.nextDue());
    }

    private void resume() {
        engine.monitor.check();
        recorder.changed(state);
        findBarrier();
        engine.restart();
    }

    private void findBarrier() {
        double input = Math.min(network.nextInputChange(state[ReactionNetwork.TIME]), switches.nextDue());
        barrier = Math.min(input, switches.nextFlip(state, Math.min(input, horizon), timed::contains));
    }

    private void soundAlarm(double stop) {
        double now = state[ReactionNetwork.TIME];
        double before = engine.integralAt(now);
        recorder.reached(
                before >= engine.alarm
                        ? now
                        : now + (stop - now) * (engine.alarm - before) / (engine.integralAt(stop) - before));
        engine.alarm = Double.NaN;
    }

    private void checkLimits() {
        engine.monitor.check();
        if (engine.firings - checkedFirings < BUDGET) {
            return;
        }
        checkCounts();
        double now = state[ReactionNetwork.TIME];
        double forecast = (engine.firings - checkedFirings) / (now - checkedTime) * (horizon - now);
        if (engine.firings > Limits.EVENTS_PER_RUN
                || engine.firings > FIRINGS_BEFORE_FORECAST && forecast > FAR * Limits.EVENTS_PER_RUN) {
            throw explosion(
                    network,
                    state,
                    "takes the run past the limit of " + Numbers.count(Limits.EVENTS_PER_RUN) + " events");
        }
        checkedFirings = engine.firings;
        checkedTime = now;
    }

    private void checkCounts() {
        for (int slot = 1; slot < state.length; slot++) {
            if (state[slot] > Limits.COUNT && network.entries().get(slot).kind() == ReactionNetwork.Kind.COUNT) {
                throw explosion(network, state, "takes " + network.name(slot) + " past the largest count");
            }
        }
    }

    /** Returns a failure that blames the fastest reaction, unless one has a rate that is not allowed at all. */
    static AnalysisException explosion(ReactionNetwork network, double[] state, String what) {
        network.channels().forEach(channel -> network.checkedPropensity(channel, state));
        return network.channels().stream()
                .max(Comparator.comparingDouble(channel -> channel.propensityIn(state)))
                .map(
                        fastest -> network.failure(
                                fastest,
                                what,
                                state,
                                "If the population is exploding, check the rates; otherwise end sooner, or use tau-leaping or the rate equations."))
                .orElseGet(() -> new AnalysisException("An event " + what + " at time "
                        + Numbers.brief(state[ReactionNetwork.TIME]) + ". Check the triggers."));
    }
}
