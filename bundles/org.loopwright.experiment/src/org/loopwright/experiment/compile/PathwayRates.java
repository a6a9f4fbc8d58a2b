package org.loopwright.experiment.compile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.Lazy;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Flow;
import org.loopwright.kinetics.Slopes;
import org.loopwright.model.Pathway;
import org.loopwright.model.meaning.ModelException;

/** Writes out rateOf in the formulas of one pathway, as the right-hand sides of its rate equations. */
final class PathwayRates {
    private static final int LONGEST_CHAIN = 50;

    private final Pathway pathway;
    private final Map<Integer, Expression> known = new HashMap<>();
    private final Set<Integer> waiting = new HashSet<>();
    private Lazy<Map<Integer, Expression>> slopes = new Lazy<>(Map::of);
    private Optional<String> firstUser = Optional.empty();

    PathwayRates(Pathway pathway) {
        this.pathway = pathway;
    }

    /** Takes all that changes the state, whose own rates may still hold rateOf. */
    void know(List<Channel> channels, List<Flow> flows) {
        slopes = new Lazy<>(() -> Slopes.of(channels, flows));
    }

    /** Returns what the first formula with rateOf in it is called. */
    Optional<String> firstUser() {
        return firstUser;
    }

    Channel writtenOut(Channel channel) {
        if (!usesRate(channel.rate())) {
            return channel;
        }
        String user = "Reaction '" + channel.name() + "'";
        return new Channel(
                channel.name(),
                writtenOut(channel.propensity(), user),
                writtenOut(channel.rate(), user),
                channel.needs(),
                channel.changes());
    }

    Flow writtenOut(Flow flow) {
        return new Flow(flow.source(), flow.slot(), writtenOut(flow.rate(), flow.source()));
    }

    /** @param user what to call the formula in a message */
    Expression writtenOut(Expression formula, String user) {
        if (!usesRate(formula)) {
            return formula;
        }
        firstUser = firstUser.or(() -> Optional.of(user));
        return formula.rewrite(node -> node instanceof Operation operation && operation.operator() == Operator.RATE_OF
                ? operation.operands().get(0).derivative(leaf -> slope(((Slot) leaf).index(), user))
                : node);
    }

    private static boolean usesRate(Expression formula) {
        return formula.uses(Operator.RATE_OF);
    }

    private Expression slope(int slot, String user) {
        if (slot == ReactionNetwork.TIME) {
            return Expression.ONE;
        }
        if (!known.containsKey(slot)) {
            if (!waiting.add(slot) || waiting.size() > LONGEST_CHAIN) {
                throw new ModelException(
                        pathway,
                        user + " uses rateOf for a rate that depends on itself, or on a chain of over " + LONGEST_CHAIN
                                + " others. Write the rate out.");
            }
            known.put(slot, writtenOut(slopes.get().getOrDefault(slot, Expression.ZERO), user));
            waiting.remove(slot);
        }
        return known.get(slot);
    }
}
