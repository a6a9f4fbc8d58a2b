package org.loopwright.kinetics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork.Flow;

/** The right-hand sides of rate equations. */
public final class Slopes {
    private Slopes() {}

    /** Returns the rate of change of each slot that has one, in the order of the slots. */
    public static Map<Integer, Expression> of(List<Channel> channels, List<Flow> flows) {
        Map<Integer, List<Expression>> gains = new HashMap<>();
        Map<Integer, List<Expression>> losses = new HashMap<>();
        for (Channel channel : channels) {
            for (Term change : channel.rate().is(0) ? List.<Term>of() : channel.changes()) {
                (change.count() > 0 ? gains : losses)
                        .computeIfAbsent(change.slot(), slot -> new ArrayList<>())
                        .add(channel.rate().times(Expression.of(Math.abs(change.count()))));
            }
        }
        for (Flow flow : flows) {
            gains.computeIfAbsent(flow.slot(), slot -> new ArrayList<>()).add(flow.rate());
        }
        Map<Integer, Expression> slopes = new TreeMap<>();
        gains.forEach((slot, terms) -> slopes.put(slot, Expression.chain(Operator.ADD, terms)));
        losses.forEach((slot, terms) -> slopes.put(
                slot, slopes.getOrDefault(slot, Expression.ZERO).minus(Expression.chain(Operator.ADD, terms))));
        return slopes;
    }
}
