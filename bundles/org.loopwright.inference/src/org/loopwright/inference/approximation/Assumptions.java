package org.loopwright.inference.approximation;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.Timetable;
import org.loopwright.kinetics.ode.RateEquations;

/** Checks what the derivation of L_tilde and L_hat takes for granted, at the time when the hypotheses part. */
final class Assumptions {
    /** How many times faster counts as fast. */
    private static final double FASTER = 3;

    private static final double MANY = 10;
    private static final double SETTLED = 0.05;
    private static final String SO = ", so L_tilde and L_hat may be far from L.";

    private final DetectionProblem problem;
    private final int factor;
    private final int promoter;
    private final double onset;
    private final Monitor monitor;
    private final SteadyStates steady;
    private final ReactionNetwork model;

    Assumptions(DetectionProblem problem, int factor, int promoter, double onset, Monitor monitor) {
        this.problem = problem;
        this.factor = factor;
        this.promoter = promoter;
        this.onset = onset;
        this.monitor = monitor;
        steady = new SteadyStates(problem.horizon(), monitor);
        model = Timetable.asInputs(problem.alternative(), problem.horizon());
    }

    void check(OptionalInt inducer) {
        double[] state = steady.of(model, onset);
        double factorRate = relaxation(factor, state, channel -> channel.change(promoter) == 0);
        double promoterRate = relaxation(promoter, state, channel -> true);
        warnIf(
                factorRate < FASTER * promoterRate,
                "The factor is not much faster than the promoter (they relax at the rates "
                        + Numbers.rounded(factorRate, 3) + " and " + Numbers.rounded(promoterRate, 3) + ")");
        inducer.ifPresent(slot -> warnIf(
                relaxation(slot, state, channel -> true) > factorRate,
                "The inducer " + model.name(slot) + " fluctuates faster than the factor can follow"));
        double free = steady.of(Approximation.withoutBinding(model, promoter), onset)[factor];
        warnIf(
                free < MANY * promoters(),
                "The factor's molecules do not far outnumber the promoters (" + Numbers.rounded(free, 3)
                        + " active against " + Numbers.brief(promoters()) + ")");
        double[] then = RateEquations.states(model, new double[] {onset}, monitor)[0];
        warnIf(
                IntStream.of(factor, promoter)
                        .anyMatch(slot -> Math.abs(then[slot] - state[slot]) > SETTLED * state[slot]),
                "The pathway is not at its steady state by time " + Numbers.brief(onset)
                        + ", when the hypotheses part");
        warnIf(
                !binding(problem.nullModel()).equals(binding(problem.alternative())),
                "The hypotheses differ in how the factor binds the promoter");
    }

    private List<Channel> binding(ReactionNetwork network) {
        return network.channels().stream()
                .filter(channel -> channel.change(promoter) != 0)
                .toList();
    }

    /** Returns how fast a count returns to its steady value: how much each of its reactions slows itself. */
    private double relaxation(int slot, double[] state, Predicate<Channel> among) {
        double nudge = 1e-4;
        double rate = 0;
        for (Channel channel : model.channels()) {
            if (channel.change(slot) != 0 && among.test(channel)) {
                double[] after = state.clone();
                channel.fire(after, nudge);
                rate += (channel.rate().evaluate(state) - channel.rate().evaluate(after)) / nudge;
            }
        }
        return rate;
    }

    private double promoters() {
        double[] initial = model.initialAmounts();
        return initial[promoter]
                + binding(model).stream()
                        .filter(channel -> channel.change(promoter) > 0)
                        .flatMap(channel -> channel.needs().stream())
                        .mapToInt(Term::slot)
                        .filter(slot -> slot != factor && slot != promoter)
                        .distinct()
                        .mapToDouble(slot -> initial[slot])
                        .sum();
    }

    private void warnIf(boolean broken, String what) {
        if (broken) {
            monitor.warn(what + SO);
        }
    }
}
