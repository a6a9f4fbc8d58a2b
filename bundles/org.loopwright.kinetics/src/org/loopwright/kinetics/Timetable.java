package org.loopwright.kinetics;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;

/** Finds the parts of a network that switch at times known in advance, whatever the reactions do. */
public final class Timetable {
    private static final Set<Operator> COMPARISONS =
            Set.of(Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST);

    private Timetable() {}

    public static boolean usesOnlyTime(Expression condition, ReactionNetwork network) {
        return condition.slots().get(ReactionNetwork.TIME) && !hasCount(condition.slots(), network);
    }

    private static boolean hasCount(BitSet slots, ReactionNetwork network) {
        return slots.stream().anyMatch(slot -> network.entries().get(slot).kind() == Kind.COUNT);
    }

    /** Returns each comparison on the time in a rate law, as an event that changes nothing. */
    public static List<Switch> conditions(ReactionNetwork network) {
        Map<Expression, Switch> conditions = new LinkedHashMap<>();
        for (Channel channel : network.channels()) {
            channel.rate().visit(node -> {
                if (node instanceof Expression.Operation operation
                        && COMPARISONS.contains(operation.operator())
                        && usesOnlyTime(node, network)) {
                    conditions.putIfAbsent(node, new Switch("a condition in " + channel.name(), node, false, Map.of()));
                }
            });
        }
        return List.copyOf(conditions.values());
    }

    /**
     * Returns the same network with its comparisons on the time, and what its events assign, turned into inputs. If an
     * event reads or sets a count, the network is returned as it is.
     */
    public static ReactionNetwork asInputs(ReactionNetwork network, double horizon) {
        var touched = new BitSet();
        var assigned = new BitSet();
        for (Switch event : network.switches()) {
            touched.or(event.trigger().slots());
            event.assignments().forEach((slot, formula) -> {
                assigned.set(slot);
                touched.or(formula.slots());
            });
        }
        touched.or(assigned);
        List<Switch> conditions = conditions(network);
        if (hasCount(touched, network)
                || conditions.isEmpty() && network.switches().isEmpty()) {
            return network;
        }
        List<Expression> followed = Stream.concat(
                        assigned.stream().<Expression>mapToObj(Expression.Slot::new),
                        conditions.stream().map(Switch::trigger))
                .toList();
        List<StepSignal> signals = follow(network, conditions, followed, horizon);
        var builder = new ReactionNetwork(network.entries(), List.of(), network.inputs(), List.of(), network.integral())
                .extended();
        Map<Expression, Expression> replacements = new HashMap<>();
        for (int i = 0; i < followed.size(); i++) {
            Kind kind = followed.get(i) instanceof Expression.Slot slot
                    ? network.entries().get(slot.index()).kind()
                    : Kind.LEVEL;
            replacements.put(
                    followed.get(i),
                    new Expression.Slot(builder.addInput("schedule " + (i + 1), kind, signals.get(i))));
        }
        for (Channel channel : network.channels()) {
            builder.add(new Channel(
                    channel.name(),
                    replace(channel.propensity(), replacements),
                    replace(channel.rate(), replacements),
                    channel.needs(),
                    channel.changes()));
        }
        return builder.build();
    }

    private static List<StepSignal> follow(
            ReactionNetwork network, List<Switch> conditions, List<Expression> followed, double horizon) {
        var switches = new Switches(
                network,
                Stream.concat(network.switches().stream(), conditions.stream()).toList(),
                false);
        List<TreeMap<Double, Double>> steps = followed.stream()
                .map(expression -> new TreeMap<Double, Double>())
                .toList();
        double[] state = network.initialAmounts();
        for (double now = 0; now <= horizon; ) {
            state[ReactionNetwork.TIME] = now;
            network.setInputs(state, now);
            switches.settle(state);
            for (int i = 0; i < followed.size(); i++) {
                steps.get(i).put(now, followed.get(i).evaluate(state));
                if (steps.get(i).size() > Limits.SIGNAL_STEPS) {
                    throw new InputException(
                            "The events and conditions on the time switch more often than the limit of "
                                    + Numbers.count(Limits.SIGNAL_STEPS) + " times. End sooner.");
                }
            }
            double input = network.nextInputChange(now);
            now = Math.min(input, switches.nextFlip(state, Math.min(input, horizon), event -> true));
        }
        return steps.stream().map(StepSignal::new).toList();
    }

    private static Expression replace(Expression expression, Map<Expression, Expression> replacements) {
        if (replacements.containsKey(expression) || !(expression instanceof Expression.Operation operation)) {
            return replacements.getOrDefault(expression, expression);
        }
        return Expression.of(
                operation.operator(),
                operation.operands().stream()
                        .map(operand -> replace(operand, replacements))
                        .toArray(Expression[]::new));
    }
}
