package org.loopwright.kinetics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
        netRates(channels).forEach((changes, rate) -> {
            for (Term change : changes) {
                (change.count() > 0 ? gains : losses)
                        .computeIfAbsent(change.slot(), slot -> new ArrayList<>())
                        .add(rate.times(Expression.of(Math.abs(change.count()))));
            }
        });
        for (Flow flow : flows) {
            gains.computeIfAbsent(flow.slot(), slot -> new ArrayList<>()).add(flow.rate());
        }
        Map<Integer, Expression> slopes = new TreeMap<>();
        gains.forEach((slot, terms) -> slopes.put(slot, Expression.chain(Operator.ADD, terms)));
        losses.forEach((slot, terms) -> slopes.put(
                slot, slopes.getOrDefault(slot, Expression.ZERO).minus(Expression.chain(Operator.ADD, terms))));
        return slopes;
    }

    /**
     * Joins each reaction with its reverse. The rounding error of a fast equilibrium is then one that the equilibrium
     * itself undoes; added up species by species, it would leak into the slow pools and hold the steps short.
     */
    private static Map<List<Term>, Expression> netRates(List<Channel> channels) {
        Map<List<Term>, Expression> net = new LinkedHashMap<>();
        Map<List<Term>, List<Expression>> ways = new LinkedHashMap<>();
        for (Channel channel : channels) {
            if (!channel.rate().is(0)) {
                ways.computeIfAbsent(channel.changes(), changes -> new ArrayList<>())
                        .add(channel.rate());
            }
        }
        ways.forEach((changes, rates) -> {
            Expression rate = Expression.chain(Operator.ADD, rates);
            List<Term> opposite = new ArrayList<>();
            for (Term change : changes) {
                opposite.add(new Term(change.slot(), -change.count()));
            }
            if (net.containsKey(opposite)) {
                net.put(opposite, net.get(opposite).minus(rate));
            } else {
                net.put(changes, rate);
            }
        });
        return net;
    }
}
