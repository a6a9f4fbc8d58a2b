package org.loopwright.kinetics.ode;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Switches;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * One solution of the rate equations at given tolerances. It starts afresh at every change of an input, event and jump
 * in a rate, each time with the explicit method, and goes over to the implicit one if the equations prove stiff.
 */
final class Integration {
    /** The fewest steps over a run in which a rate or trigger could change and change back unseen. */
    private static final int CAREFUL_STEPS = 1_000;
    /** If the explicit method needs no more steps than this to reach the next jump, the implicit one gains nothing. */
    private static final int CHEAP_STEPS = 300;

    /** Finding the moment of a flip costs about as much as so many steps, and counts as such against the limit. */
    private static final int STEPS_A_SEARCH = 20;

    /** Centres this near, as a share of the time, are one centre that two formulas round differently. */
    private static final double SAME_CENTRE = 1e-12;

    private static final int MOST_KINKS = 1_000;

    final Tolerances tolerances;
    final Set<String> warnings = new LinkedHashSet<>();
    int steps;

    private final RateEquations problem;
    private final ReactionNetwork network;
    private final Derivatives equations;
    private final double[] times;
    private final double horizon;
    private final double longestStep;
    private final int mostSteps;
    private final Recorder recorder;
    private final Switches switches;
    private final Breakpoints jumps;
    private final Breakpoints centres;
    private final Crossings crossings;
    private final Sliding sliding;
    private final DormandPrince explicit;
    private final double[] state;
    private final double[] shown;
    private final double[] between;
    private Stepper stepper;
    private int recorded;
    private int kinks;

    Integration(RateEquations problem, Tolerances tolerances, int mostSteps, Recorder recorder) {
        this.problem = problem;
        this.tolerances = tolerances;
        this.mostSteps = mostSteps;
        this.recorder = recorder;
        network = problem.network;
        equations = problem.equations;
        times = problem.times;
        horizon = times[times.length - 1];
        longestStep = problem.landmarks.usesTime() || !problem.watched.isEmpty() ? horizon / CAREFUL_STEPS : horizon;
        switches = new Switches(network, false, RandomStreams.of(problem.seed, "", 0));
        jumps = new Breakpoints(problem.landmarks.jumps, horizon);
        centres = new Breakpoints(problem.landmarks.centres, horizon);
        crossings = new Crossings(problem.landmarks.thresholds, network.size());
        sliding = new Sliding(equations, tolerances, crossings, horizon);
        state = network.initialAmounts();
        shown = new double[state.length];
        between = new double[equations.size()];
        explicit = new DormandPrince(equations, tolerances);
        explicit.length = horizon;
        stepper = explicit;
    }

    private double now() {
        return state[ReactionNetwork.TIME];
    }

    void run() {
        while (true) {
            network.setInputs(state, now());
            switches.settle(state);
            double[] start = equations.hold(state);
            recordHeld(Math.nextUp(now()), start);
            if (recorded == times.length) {
                return;
            }
            if (!equations.evaluate(now(), start, between)) {
                throw equations.failure(now(), start);
            }
            countStep(start);
            double jump = nextJump();
            double[] fresh = state.clone();
            if (start.length == 0 || jump - now() < 2 * Stepper.shortest(jump)) {
                hop(start, jump);
            } else {
                advance(start, jump);
            }
            if (now() == jump) {
                problem.landmarks.setClocks(fresh, state);
            }
        }
    }

    private double nextJump() {
        jumps.hold(state);
        centres.hold(state);
        double known = Math.min(
                Math.min(horizon, jumps.after(now())), Math.min(switches.nextDue(), network.nextInputChange(now())));
        return Math.min(known, switches.nextFlip(state, known, event -> !problem.watched.contains(event)));
    }

    /** Steps up to the jump, or until something happens on the way that needs a fresh start. */
    private void advance(double[] start, double jump) {
        // The last stage must see the rates from before the jump.
        double end = Math.nextDown(jump);
        explicit.start(now(), start, Math.min(stepper.length, horizon / CAREFUL_STEPS));
        stepper = explicit;
        while (now() < end) {
            double from = now();
            crossings.hold(state);
            if (!stepper.step(
                    Math.min(end, centres.after(from + SAME_CENTRE * from + Stepper.shortest(0))), longestStep)) {
                if (stepper != explicit) {
                    passKink(jump);
                    return;
                }
                turnImplicit();
                continue;
            }
            double reached = firstInterruption(from);
            recordBefore(reached < Double.POSITIVE_INFINITY ? reached : stepper.time);
            countStep(stepper.unknowns);
            if (reached < Double.POSITIVE_INFINITY) {
                stateAt(reached);
                steps += STEPS_A_SEARCH;
                return;
            }
            stateAt(stepper.time);
            if (sliding.isSuspected(stepper.length) && slide(stepper.unknowns.clone(), end)) {
                return;
            }
            if (stepper == explicit && explicit.isStiff() && end - now() > CHEAP_STEPS * explicit.length) {
                turnImplicit();
            }
        }
        recordHeld(jump, stepper.unknowns);
        state[ReactionNetwork.TIME] = jump;
    }

    /** Slides along a threshold for as long as the solution does, and tells whether it did. */
    private boolean slide(double[] point, double end) {
        double from = now();
        Predicate<double[]> triggers =
                moved -> !problem.watched.isEmpty() && switches.anyFlipped(moved, problem.watched::contains);
        while (recorded < times.length && sliding.advance(state, point, Math.min(end, times[recorded]), triggers)) {
            warnings.add(
                    "A rate jumps at a threshold along which the solution slides, so the rate equations give only about four digits.");
            recordHeld(Math.nextUp(now()), point);
            steps += STEPS_A_SEARCH;
            countStep(point);
        }
        return now() > from;
    }

    private void turnImplicit() {
        stepper = new BackwardDifferences(equations, tolerances, problem.matrix.get());
        stepper.start(now(), explicit.unknowns, explicit.length);
    }

    /** Passes a kink that is sharper than the time can resolve. */
    private void passKink(double jump) {
        double[] point = stepper.unknowns.clone();
        if (!equations.evaluate(now(), point, between) || ++kinks > MOST_KINKS) {
            throw equations.failure(now(), point);
        }
        hop(point, Math.min(jump, now() + 2 * Stepper.shortest(now())));
    }

    /** Crosses a gap too short for any other method by Euler's, with the slopes that were just worked out. */
    private void hop(double[] point, double end) {
        recordHeld(end, point);
        for (int i = 0; i < point.length; i++) {
            point[i] += (end - now()) * between[i];
        }
        equations.place(end, point, state);
    }

    /** Returns the first time in the last step at which a trigger flipped or a pulse may have begun, or infinity. */
    private double firstInterruption(double from) {
        double first = Double.POSITIVE_INFINITY;
        double flips = crossings.isActive() ? crossings.flips(stateAt(stepper.time)) : 0;
        if (flips > 1) {
            double crossed = firstTime(from, stepper.time, point -> crossings.flips(point) > 0);
            if (crossings.flips(stateAt(crossed)) < flips) {
                crossings.countCut();
                first = crossed;
            }
        }
        Predicate<double[]> triggers = point -> switches.anyFlipped(point, problem.watched::contains);
        double last = Math.min(first, stepper.time);
        return !problem.watched.isEmpty() && triggers.test(stateAt(last)) ? firstTime(from, last, triggers) : first;
    }

    /** Returns the first time at which something holds that does at the end, and does not at the start. */
    private double firstTime(double from, double to, Predicate<double[]> holds) {
        double before = from;
        double after = to;
        while (after - before > Math.ulp(to)) {
            double middle = (before + after) / 2;
            if (holds.test(stateAt(middle))) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }

    /**
     * Moves the state to a time within the last step. An amount that has decayed away hovers about 0, which must not set
     * off a trigger such as V < 0 again and again.
     */
    private double[] stateAt(double time) {
        if (time == stepper.time) {
            equations.place(time, stepper.unknowns, state);
        } else {
            stepper.interpolate(time, between);
            equations.place(time, between, state);
        }
        for (int i = 0; i < between.length && !problem.watched.isEmpty(); i++) {
            int slot = equations.slots[i];
            if (state[slot] < 0 && equations.isCount(i) && tolerances.isUnresolved(i, state[slot])) {
                state[slot] = 0;
            }
        }
        return state;
    }

    private void recordBefore(double end) {
        while (recorded < times.length && times[recorded] < end) {
            stepper.interpolate(times[recorded], between);
            record(between);
        }
    }

    private void recordHeld(double end, double[] unknowns) {
        while (recorded < times.length && times[recorded] < end) {
            record(unknowns);
        }
    }

    /** Clears amounts that the solver's error took below 0, and warns of any that a law did. */
    private void record(double[] unknowns) {
        System.arraycopy(state, 0, shown, 0, state.length);
        equations.place(times[recorded], unknowns, shown);
        for (int i = 0; i < unknowns.length; i++) {
            if (unknowns[i] < 0 && equations.isCount(i)) {
                if (tolerances.isNoise(i, unknowns[i])) {
                    shown[equations.slots[i]] = 0;
                } else {
                    warnings.add(
                            "The rate equations take '" + network.name(equations.slots[i])
                                    + "' below 0: a law that uses it up does not fall to 0 with it, or one that makes it is negative, as x * (x - 1) is below one molecule.");
                }
            }
        }
        recorder.record(recorded++, shown);
    }

    private void countStep(double[] unknowns) {
        problem.monitor.check();
        if (++steps > mostSteps) {
            throw equations.failure(now(), unknowns);
        }
    }
}
