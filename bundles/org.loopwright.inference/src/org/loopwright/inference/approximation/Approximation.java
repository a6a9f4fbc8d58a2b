package org.loopwright.inference.approximation;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.loopwright.base.Monitor;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.kinetics.Timetable;

/**
 * Chou's (2021) approximations L_tilde and L_hat, for any pathway in which a factor binds a promoter. X_0 and X_1
 * are the factor's steady counts, with the promoter taken away, under the inputs that each hypothesis has at the time.
 * Where the hypotheses agree they are equal and nothing is added, which is the paper's pi(t) = 0.
 */
public final class Approximation {
    private final int factor;
    private final int promoter;
    private final StepSignal underNull;
    private final StepSignal underAlternative;
    private final StepSignal gain;

    /**
     * A network that also sums L_hat.
     *
     * @param hat the slot of L_hat
     * @param gate g_minus pi phi(x), by which each bound promoter adds to L_hat
     * @param slope the rate at which L_tilde changes between bindings
     * @param gain ln(X_1 / X_0), which each binding adds to L_tilde
     */
    public record Extended(
            ReactionNetwork network,
            int factor,
            int promoter,
            int hat,
            Expression gate,
            Expression slope,
            Expression gain) {}

    /** Follows L_tilde along one run. */
    public static final class Tilde {
        private final Extended extended;
        private double value;
        private double since;
        private double slope;
        private double bound = Double.POSITIVE_INFINITY;

        public Tilde(Extended extended) {
            this.extended = extended;
        }

        /** Takes the state after each change of the promoter or of an input. */
        public void changed(double[] state) {
            double now = state[ReactionNetwork.TIME];
            value = at(now) + Math.max(0, state[extended.promoter] - bound) * extended.gain.evaluate(state);
            since = now;
            bound = state[extended.promoter];
            slope = extended.slope.evaluate(state);
        }

        public double at(double time) {
            return value + slope * (time - since);
        }
    }

    private Approximation(
            int factor,
            int promoter,
            NavigableMap<Double, Double> underNull,
            NavigableMap<Double, Double> underAlternative) {
        this.factor = factor;
        this.promoter = promoter;
        this.underNull = new StepSignal(underNull);
        this.underAlternative = new StepSignal(underAlternative);
        var logs = new TreeMap<Double, Double>();
        underNull.forEach((time, level) -> logs.put(
                time, level.equals(underAlternative.get(time)) ? 0 : Math.log(underAlternative.get(time) / level)));
        gain = new StepSignal(logs);
    }

    /** Returns the approximations, or warns why they have no value. */
    public static Optional<Approximation> of(DetectionProblem problem, int factor, int promoter, Monitor monitor) {
        List<ReactionNetwork> models = problem.models().stream()
                .map(model -> Timetable.asInputs(model, problem.horizon()))
                .toList();
        boolean binds = models.get(0).channels().stream()
                .anyMatch(channel ->
                        channel.change(promoter) > 0 && channel.reads().get(factor));
        if (!binds
                || models.get(0).channels().stream()
                        .anyMatch(channel -> channel.change(promoter) != 0 && channel.dependsOnTime())) {
            monitor.warn(
                    "L_tilde and L_hat are left out: no reaction binds the factor to the promoter by a law that is constant in time.");
            return Optional.empty();
        }
        var steady = new SteadyStates(problem.horizon(), monitor);
        List<NavigableMap<Double, Double>> levels = List.of(new TreeMap<>(), new TreeMap<>());
        for (double time = 0;
                time <= problem.horizon();
                time = Math.min(
                        models.get(0).nextInputChange(time), models.get(1).nextInputChange(time))) {
            for (int i = 0; i < 2; i++) {
                levels.get(i).put(time, steady.of(withoutBinding(models.get(i), promoter), time)[factor]);
            }
            double low = Math.min(levels.get(0).get(time), levels.get(1).get(time));
            if (!(low > SteadyStates.NOTHING)
                    && !(Math.max(levels.get(0).get(time), levels.get(1).get(time)) == low)) {
                monitor.warn("L_tilde and L_hat are left out: under one hypothesis the factor "
                        + (Double.isNaN(low) ? "has no steady state." : "falls to 0, so ln(X_1 / X_0) is infinite."));
                return Optional.empty();
            }
        }
        return Optional.of(new Approximation(factor, promoter, levels.get(0), levels.get(1)));
    }

    static ReactionNetwork withoutBinding(ReactionNetwork model, int promoter) {
        return model.withChannels(model.channels().stream()
                .filter(channel -> channel.change(promoter) == 0)
                .toList());
    }

    /** Returns X_0 or X_1 over time. */
    public StepSignal level(int hypothesis) {
        return hypothesis == 0 ? underNull : underAlternative;
    }

    /** Warns of each assumption behind the approximations that the model breaks. */
    public void checkAssumptions(DetectionProblem problem, OptionalInt inducer, Monitor monitor) {
        double onset = gain.at(0) != 0 ? 0 : gain.nextChange(0);
        if (onset <= problem.horizon()) {
            new Assumptions(problem, factor, promoter, onset, monitor).check(inducer);
        }
    }

    /** @param leak the rate constant at which L_hat decays, as a circuit's output does; for the rate equations only */
    public Extended extend(ReactionNetwork network, double leak) {
        NetworkBuilder builder = network.extended();
        Expression low = new Expression.Slot(builder.addInput("X_0", Kind.REAL, underNull));
        Expression high = new Expression.Slot(builder.addInput("X_1", Kind.REAL, underAlternative));
        Expression log = new Expression.Slot(builder.addInput("ln(X_1/X_0)", Kind.REAL, gain));
        Expression count = new Expression.Slot(factor);
        Expression phi = Expression.of(
                Operator.IF,
                count,
                Expression.of(
                        Operator.MAX, Expression.ZERO, log.minus(high.minus(low).over(count))),
                Expression.ZERO);
        Expression unbinding = flux(network, -1);
        Expression binding = flux(network, 1);
        int hat = builder.addIntegral(
                "L_hat",
                sum -> leak == 0
                        ? unbinding.times(phi)
                        : unbinding.times(phi).minus(Expression.of(leak).times(sum)));
        return new Extended(
                builder.build(),
                factor,
                promoter,
                hat,
                with(unbinding, promoter, Expression.ONE).times(phi),
                with(binding, factor, low).minus(with(binding, factor, high)),
                log);
    }

    /** Returns the rate at which promoters are bound, or freed. */
    private Expression flux(ReactionNetwork network, int direction) {
        Expression sum = Expression.ZERO;
        for (Channel channel : network.channels()) {
            int change = direction * channel.change(promoter);
            sum = change > 0 ? sum.plus(Expression.of(change).times(channel.rate())) : sum;
        }
        return sum;
    }

    private static Expression with(Expression expression, int slot, Expression value) {
        return expression.replaceLeaves(leaf -> leaf.equals(new Expression.Slot(slot)) ? value : leaf);
    }
}
