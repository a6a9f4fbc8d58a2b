package org.loopwright.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;

/** The events of one run: whether each trigger held when last seen, and those that are triggered but yet to happen. */
public final class Switches {
    private static final int LONGEST_CASCADE = 100_000;
    private static final int LONGEST_SEARCH = 1_000_000;

    private final ReactionNetwork network;
    private final List<Switch> switches;
    private final boolean wholeCounts;
    private final UniformRandomProvider random;
    private final boolean[] held;
    /** In the order in which they fall due, and then in that in which they were triggered. */
    private final NavigableSet<Pending> pending = new TreeSet<>();

    private long triggered;

    /** @param values those of the assignments in their order, if they were worked out at the trigger */
    private record Pending(int event, double due, long number, double[] values) implements Comparable<Pending> {
        @Override
        public int compareTo(Pending other) {
            return due == other.due ? Long.compare(number, other.number) : Double.compare(due, other.due);
        }
    }

    /** @param random breaks ties in priority, and is not used otherwise */
    public Switches(ReactionNetwork network, boolean wholeCounts, UniformRandomProvider random) {
        this.network = network;
        this.wholeCounts = wholeCounts;
        this.random = random;
        switches = network.switches();
        held = new boolean[switches.size()];
        for (int i = 0; i < held.length; i++) {
            held[i] = !switches.get(i).firesAtStart();
        }
    }

    /** Takes the triggers as they stand in the state, and fires nothing. */
    public void adopt(double[] state) {
        for (int i = 0; i < held.length; i++) {
            held[i] = holds(i, state);
        }
    }

    public boolean anyFlipped(double[] state, Predicate<Switch> among) {
        for (int i = 0; i < held.length; i++) {
            if (among.test(switches.get(i)) && holds(i, state) != held[i]) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(int index, double[] state) {
        return switches.get(index).trigger().evaluate(state) != 0;
    }

    /** Returns when the next delayed event is due, or infinity. */
    public double nextDue() {
        return pending.isEmpty() ? Double.POSITIVE_INFINITY : pending.first().due;
    }

    /** Notes each trigger that has flipped, and fires what is due and what that sets off. Tells whether any fired. */
    public boolean settle(double[] state) {
        for (int fired = 0; ; fired++) {
            noteFlips(state);
            if (pending.isEmpty() || nextDue() > state[ReactionNetwork.TIME]) {
                return fired > 0;
            }
            Pending next = mostUrgent(state);
            pending.remove(next);
            Switch event = switches.get(next.event);
            if (fired > LONGEST_CASCADE) {
                throw failure(event, "and other events set each other off without end", state);
            }
            double[] values = event.timing().valuesAtTrigger() ? next.values : values(event, state);
            int i = 0;
            for (int slot : event.assignments().keySet()) {
                state[slot] = checked(event, slot, values[i++], state);
            }
        }
    }

    private void noteFlips(double[] state) {
        for (int i = 0; i < held.length; i++) {
            if (holds(i, state) != held[i]) {
                held[i] = !held[i];
                int index = i;
                if (held[i]) {
                    schedule(i, state);
                } else if (!switches.get(i).timing().persistent()) {
                    pending.removeIf(waiting -> waiting.event == index);
                }
            }
        }
    }

    private void schedule(int index, double[] state) {
        Switch event = switches.get(index);
        double delay = event.timing().delay().evaluate(state);
        if (!(delay >= 0)) {
            throw failure(event, "has the impossible delay " + Numbers.brief(delay), state);
        }
        if (pending.size() > Limits.SIGNAL_STEPS) {
            throw failure(
                    event,
                    "and others wait in greater number than the limit of " + Numbers.count(Limits.SIGNAL_STEPS),
                    state);
        }
        double[] values = event.timing().valuesAtTrigger() ? values(event, state) : new double[0];
        pending.add(new Pending(index, state[ReactionNetwork.TIME] + delay, triggered++, values));
    }

    /** Returns the due event of the highest priority, drawing among equals; else the one that was triggered first. */
    private Pending mostUrgent(double[] state) {
        List<Pending> best = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (Pending waiting : pending) {
            if (waiting.due > state[ReactionNetwork.TIME]) {
                break;
            }
            Switch event = switches.get(waiting.event);
            if (event.timing().priority().isPresent()) {
                double priority = event.timing().priority().get().evaluate(state);
                if (Double.isNaN(priority)) {
                    throw failure(event, "has a priority that is not a number", state);
                }
                if (priority > highest) {
                    best.clear();
                    highest = priority;
                }
                if (priority == highest) {
                    best.add(waiting);
                }
            }
        }
        return best.isEmpty() ? pending.first() : best.get(best.size() == 1 ? 0 : random.nextInt(best.size()));
    }

    private static double[] values(Switch event, double[] state) {
        return event.assignments().values().stream()
                .mapToDouble(formula -> formula.evaluate(state))
                .toArray();
    }

    private double checked(Switch event, int slot, double value, double[] state) {
        Kind kind = network.entries().get(slot).kind();
        boolean whole = wholeCounts && kind == Kind.COUNT;
        boolean possible =
                kind == Kind.REAL ? !Double.isNaN(value) : Double.isFinite(value) && (value >= 0 || !wholeCounts);
        if (!possible || whole && !ReactionNetwork.isWhole(value)) {
            throw failure(
                    event, "would set " + network.name(slot) + " to the impossible " + Numbers.brief(value), state);
        }
        return whole ? Math.rint(value) : value;
    }

    /** Returns the first time up to the horizon at which one of the triggers flips if only the time moves. */
    public double nextFlip(double[] state, double horizon, Predicate<Switch> among) {
        double first = Double.POSITIVE_INFINITY;
        for (Switch event : switches) {
            if (among.test(event)) {
                var search = new TimeSearch(Expression.of(Operator.NOT, event.trigger()), state, LONGEST_SEARCH);
                first = Math.min(first, search.nextChange(Math.min(horizon, first)));
                if (search.gaveUp()) {
                    throw failure(event, "has a condition that cannot be decided", state);
                }
            }
        }
        return first;
    }

    private static AnalysisException failure(Switch event, String what, double[] state) {
        return new AnalysisException("Event '" + event.name() + "' " + what + " at time "
                + Numbers.brief(state[ReactionNetwork.TIME]) + ". Check its formulas.");
    }
}
