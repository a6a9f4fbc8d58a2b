package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Switch;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Switches;
import org.loopwright.kinetics.Timetable;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * Solves the rate equations with Dormand and Prince's method, and with {@link StiffStepper} once that has needed too
 * many steps. It stops at every change of an input, event and condition on the time, so it steps over none.
 */
public final class RateEquations {
    static final double RELATIVE = 1e-8;
    static final double ABSOLUTE = 1e-12;

    private static final int EXPLICIT_STEPS = 100_000;
    private static final int MOST_STEPS = 2_000_000;
    /** The fewest steps over a run in which a rate or trigger could change and change back unseen. */
    private static final int CAREFUL_STEPS = 1_000;

    private final ReactionNetwork network;
    private final double[] times;
    private final Recorder recorder;
    private final Monitor monitor;
    private final Derivatives equations;
    private final Switches switches;
    private final Set<Switch> byTimeAlone = Collections.newSetFromMap(new IdentityHashMap<>());
    private final double horizon;
    private final double longestStep;
    private double[] state;
    private int recorded;
    private int steps;

    private RateEquations(ReactionNetwork network, double[] times, Recorder recorder, Monitor monitor) {
        this.network = network;
        this.times = times;
        this.recorder = recorder;
        this.monitor = monitor;
        equations = new Derivatives(network);
        state = network.initialAmounts();
        horizon = times[times.length - 1];
        ReactionNetwork.Builder watched = network.extended();
        Timetable.conditions(network).forEach(watched::add);
        ReactionNetwork whole = watched.build();
        List<Switch> all = whole.switches();
        all.stream()
                .filter(event -> Timetable.usesOnlyTime(event.trigger(), network))
                .filter(event -> network.flows().stream()
                        .noneMatch(flow -> event.trigger().slots().get(flow.slot())))
                .forEach(byTimeAlone::add);
        switches = new Switches(whole, false, RandomStreams.fixed());
        boolean careful = !all.isEmpty()
                || !network.flows().isEmpty()
                || network.channels().stream().anyMatch(Channel::dependsOnTime);
        longestStep = careful ? horizon / CAREFUL_STEPS : horizon;
    }

    /** Shows the recorder the state at each of the rising times. */
    public static void solve(ReactionNetwork network, double[] times, Recorder recorder, Monitor monitor) {
        new RateEquations(network, times, recorder, monitor).run();
    }

    /** Returns the whole state at each of the rising times. */
    public static double[][] states(ReactionNetwork network, double[] times, Monitor monitor) {
        double[][] states = new double[times.length][];
        solve(network, times, (index, state) -> states[index] = state.clone(), monitor);
        return states;
    }

    private double now() {
        return state[ReactionNetwork.TIME];
    }

    private void run() {
        while (true) {
            while (recorded < times.length && times[recorded] < now()) {
                record(state.clone());
            }
            network.setInputs(state, now());
            switches.settle(state);
            recorder.changed(state);
            while (recorded < times.length && times[recorded] <= now()) {
                record(state.clone());
            }
            if (recorded == times.length) {
                return;
            }
            equations.check(state);
            double barrier = Math.min(Math.min(horizon, switches.nextDue()), network.nextInputChange(now()));
            barrier = Math.min(barrier, switches.nextFlip(state, barrier, byTimeAlone::contains));
            countStep();
            if (barrier - now() < 1e4 * Math.ulp(barrier) + Double.MIN_NORMAL) {
                state[ReactionNetwork.TIME] = barrier;
            } else if (steps < EXPLICIT_STEPS) {
                stepExplicitly(barrier);
            } else {
                stepImplicitly(Math.min(barrier, times[recorded]));
            }
        }
    }

    private void record(double[] point) {
        equations.tidy(point, monitor);
        recorder.record(recorded++, point);
    }

    private void countStep() {
        monitor.check();
        if (++steps > MOST_STEPS) {
            throw failure();
        }
    }

    private AnalysisException failure() {
        if (equations.fault().isPresent()) {
            return equations.fault().get();
        }
        return network.channels().stream()
                .max(Comparator.comparingDouble(
                        channel -> Math.abs(channel.rate().evaluate(state))))
                .map(fastest -> network.failure(
                        fastest,
                        "is too fast for the rate equations to follow",
                        state,
                        "If the population is exploding, check the rates."))
                .orElseGet(() -> new AnalysisException("The events fire too often to follow at time "
                        + Numbers.brief(now()) + ". Check their triggers."));
    }

    private boolean flipsAt(double[] point) {
        return switches.anyFlipped(point, event -> !byTimeAlone.contains(event));
    }

    /** Returns the state at the first moment of a step at which a trigger has flipped, as it has at the end. */
    private double[] firstFlip(double from, double[] end, DoubleFunction<double[]> stateAt) {
        double before = from;
        double[] after = end;
        while (after[ReactionNetwork.TIME] - before > 4 * Math.ulp(after[ReactionNetwork.TIME])) {
            double[] middle = stateAt.apply((before + after[ReactionNetwork.TIME]) / 2);
            if (flipsAt(middle)) {
                after = middle;
            } else {
                before = middle[ReactionNetwork.TIME];
            }
        }
        return after;
    }

    private void stepExplicitly(double barrier) {
        var integrator = new DormandPrince54Integrator(Math.ulp(barrier), longestStep, ABSOLUTE, RELATIVE);
        integrator.addStepHandler(new Sampler());
        try {
            // The last stage must see the rates from before the barrier.
            integrator.integrate(equations, now(), state.clone(), Math.nextDown(barrier), new double[state.length]);
            state[ReactionNetwork.TIME] = barrier;
        } catch (Interruption expected) {
            monitor.check();
        } catch (MathIllegalArgumentException | MathIllegalStateException stepTooSmall) {
            steps = EXPLICIT_STEPS;
        }
    }

    private void stepImplicitly(double stop) {
        var stepper = new StiffStepper(equations);
        double length = stop - now();
        while (now() < stop) {
            countStep();
            length = Math.min(length, Math.min(longestStep, stop - now()));
            if (now() + length == now()) {
                throw failure();
            }
            double[] start = state;
            double[] end = stepper.step(start, length);
            boolean last = length == stop - now();
            length *= stepper.growth();
            if (stepper.wasAccurate()) {
                equations.check(end);
                end[ReactionNetwork.TIME] = last ? stop : end[ReactionNetwork.TIME];
                if (flipsAt(end)) {
                    state = firstFlip(now(), end, time -> stepper.step(start, time - start[ReactionNetwork.TIME]));
                    return;
                }
                state = end;
                recorder.changed(state);
            }
        }
    }

    /** Takes the outputs from each step, keeps the state up to date, and breaks off where a trigger flips. */
    @NonNullByDefault({})
    private final class Sampler implements StepHandler {
        @Override
        public void init(double start, double[] initial, double end) {
            // The solver holds all that is needed.
        }

        @Override
        public void handleStep(StepInterpolator step, boolean isLast) {
            DoubleFunction<double[]> stateAt = time -> {
                step.setInterpolatedTime(time);
                double[] point = step.getInterpolatedState().clone();
                point[ReactionNetwork.TIME] = time;
                return point;
            };
            double[] end = stateAt.apply(step.getCurrentTime());
            if (!Arrays.stream(end).allMatch(Double::isFinite)) {
                throw failure();
            }
            if (equations.fault().isPresent()) {
                equations.check(end);
            }
            boolean flipped = flipsAt(end);
            state = flipped ? firstFlip(now(), end, stateAt) : end;
            while (recorded < times.length && times[recorded] < now()) {
                record(stateAt.apply(times[recorded]));
            }
            recorder.changed(state);
            countStep();
            if (flipped || steps >= EXPLICIT_STEPS) {
                throw new Interruption();
            }
        }
    }

    /** Commons Math lets a step handler stop it in no other way. */
    private static final class Interruption extends RuntimeException {
        private static final long serialVersionUID = 1;

        Interruption() {
            super(null, null, false, false);
        }
    }
}
