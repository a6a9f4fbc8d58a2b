package org.loopwright.kinetics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Interval;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;

/** The events of one run: whether each trigger held when last seen, and when the time alone will next flip one. */
public final class Switches {
    private static final int LONGEST_CASCADE = 10_000;
    private static final int LONGEST_SEARCH = 1_000_000;

    private final ReactionNetwork network;
    private final List<Switch> switches;
    private final boolean wholeCounts;
    private final boolean[] held;
    private int searchSteps;

    public Switches(ReactionNetwork network, List<Switch> switches, boolean wholeCounts) {
        this.network = network;
        this.switches = switches;
        this.wholeCounts = wholeCounts;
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

    /** Fires each event whose trigger has turned true, and those that these set off. Tells whether any fired. */
    public boolean settle(double[] state) {
        Deque<Runnable> due = new ArrayDeque<>();
        for (int fired = 0; ; fired++) {
            for (int i = 0; i < held.length; i++) {
                boolean holds = holds(i, state);
                if (holds && !held[i]) {
                    due.add(prepare(switches.get(i), state, fired));
                }
                held[i] = holds;
            }
            if (due.isEmpty()) {
                return fired > 0;
            }
            due.remove().run();
        }
    }

    /** Works out the event's values now, and returns the act of assigning them. */
    private Runnable prepare(Switch event, double[] state, int firedBefore) {
        if (firedBefore > LONGEST_CASCADE) {
            throw failure(event, "and other events set each other off without end", state);
        }
        Map<Integer, Double> values = new HashMap<>();
        event.assignments().forEach((slot, formula) -> {
            double value = formula.evaluate(state);
            Kind kind = network.entries().get(slot).kind();
            boolean whole = wholeCounts && kind == Kind.COUNT;
            if (!Double.isFinite(value) || value < 0 && kind != Kind.REAL || whole && !ReactionNetwork.isWhole(value)) {
                throw failure(
                        event, "would set " + network.name(slot) + " to the impossible " + Numbers.brief(value), state);
            }
            values.put(slot, whole ? Math.rint(value) : value);
        });
        return () -> values.forEach((slot, value) -> state[slot] = value);
    }

    /** Returns the first time up to the horizon at which one of the triggers flips if only the time moves. */
    public double nextFlip(double[] state, double horizon, Predicate<Switch> among) {
        double first = Double.POSITIVE_INFINITY;
        double after = Math.nextUp(state[ReactionNetwork.TIME]);
        for (int i = 0; i < held.length; i++) {
            if (after <= horizon && among.test(switches.get(i))) {
                searchSteps = 0;
                first = Math.min(first, search(i, state, after, Math.min(horizon, first)));
            }
        }
        return first;
    }

    /** Halves the range down to single doubles, passing over the parts in which the trigger cannot flip. */
    private double search(int index, double[] state, double from, double to) {
        Interval truth = new Interval(from, to).bound(switches.get(index).trigger(), ReactionNetwork.TIME, state);
        if (truth.isDecided()) {
            return truth.isFalse() == held[index] ? from : Double.POSITIVE_INFINITY;
        }
        if (from == to || ++searchSteps > LONGEST_SEARCH) {
            throw failure(switches.get(index), "has a condition that cannot be decided", state);
        }
        double middle = Double.longBitsToDouble(Double.doubleToLongBits(from) + Double.doubleToLongBits(to) >>> 1);
        double early = search(index, state, from, middle);
        return early < Double.POSITIVE_INFINITY ? early : search(index, state, Math.nextUp(middle), to);
    }

    private static AnalysisException failure(Switch event, String what, double[] state) {
        return new AnalysisException("Event '" + event.name() + "' " + what + " at time "
                + Numbers.brief(state[ReactionNetwork.TIME]) + ". Check its formulas.");
    }
}
