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
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Finds the parts of a network that switch at times known in advance, whatever the reactions do. */
public final class Timetable {
    private static final Set<Operator> COMPARISONS =
            Set.of(Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST);

    private Timetable() {}

    private static boolean usesOnlyTime(Expression condition, ReactionNetwork network) {
        return condition.slots().get(ReactionNetwork.TIME) && !hasCount(condition.slots(), network);
    }

    private static boolean hasCount(BitSet slots, ReactionNetwork network) {
        return slots.stream().anyMatch(slot -> network.entries().get(slot).kind() == Kind.COUNT);
    }

    /** Returns each comparison on the time in a rate law, as an event that changes nothing. */
    private static List<Switch> conditions(ReactionNetwork network) {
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
     * event reads or sets a count, the network is returned as it is. What no filter can follow is refused by name.
     */
    public static ReactionNetwork asInputs(ReactionNetwork network, double horizon) {
        network.requireStochastic();
        refuseTies(network);
        var touched = new BitSet();
        var assigned = new BitSet();
        for (Switch event : network.switches()) {
            touched.or(event.reads());
            event.assignments().keySet().forEach(assigned::set);
        }
        touched.or(assigned);
        if (hasCount(touched, network)) {
            refuseDelays(network);
            return network;
        }
        List<Switch> conditions = conditions(network);
        if (conditions.isEmpty() && network.switches().isEmpty()) {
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

    /** Throws if an event has a delay. The state alone then no longer tells what will happen next. */
    public static void refuseDelays(ReactionNetwork network) {
        for (Switch event : network.switches()) {
            if (event.timing().isDelayed()) {
                throw new InputException("Event '" + event.name()
                        + "' has a delay, which a filter can follow only if no event reads or sets a count."
                        + " Replace the delay by a chain of reactions, or drive the pathway by an input.");
            }
        }
    }

    private static void refuseTies(ReactionNetwork network) {
        Map<Expression, Switch> earlier = new LinkedHashMap<>();
        for (Switch event : network.switches()) {
            event.timing().priority().ifPresent(priority -> {
                earlier.forEach((other, rival) -> {
                    if (priority.equals(other) || !(priority instanceof Constant && other instanceof Constant)) {
                        throw new InputException("Events '" + rival.name() + "' and '" + event.name()
                                + "' may tie in priority, and a filter cannot follow the random order that results."
                                + " Give them different numbers as priorities.");
                    }
                });
                earlier.put(priority, event);
            });
        }
    }

    private static List<StepSignal> follow(
            ReactionNetwork network, List<Switch> conditions, List<Expression> followed, double horizon) {
        NetworkBuilder all = network.extended();
        conditions.forEach(all::add);
        var switches = new Switches(all.build(), true, RandomStreams.fixed());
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
            double input = Math.min(network.nextInputChange(now), switches.nextDue());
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
