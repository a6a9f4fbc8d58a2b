package org.loopwright.kinetics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.TimeSearch;

/** The next time at which any of some {@link Landmarks} of the time changes. Each is searched for only when it must be. */
final class Breakpoints {
    private static final int LONGEST_SEARCH = 2_000;
    /** A landmark that interval arithmetic cannot decide is looked at again after this share of the run. */
    private static final double PASSED_OVER = 1e-3;

    private final List<Expression> landmarks;
    private final List<BitSet> reads = new ArrayList<>();
    private final double[] next;
    private final double horizon;
    private double[] held = {};
    private double first;

    Breakpoints(Collection<Expression> landmarks, double horizon) {
        this.landmarks = List.copyOf(landmarks);
        this.horizon = horizon;
        next = new double[landmarks.size()];
        for (Expression landmark : landmarks) {
            BitSet slots = landmark.slots();
            slots.clear(ReactionNetwork.TIME);
            reads.add(slots);
        }
    }

    /** Takes the state from which the solver starts afresh. */
    void hold(double[] state) {
        double[] before = held;
        held = Arrays.copyOf(state, state.length + 1);
        held[state.length] = state[ReactionNetwork.TIME];
        for (int i = 0; i < next.length && before.length > 0; i++) {
            if (reads.get(i).stream().anyMatch(slot -> before[slot] != held[slot])) {
                next[i] = 0;
                first = 0;
            }
        }
    }

    /** Returns the first change after the time, or infinity. */
    double after(double time) {
        if (first <= time) {
            first = Double.POSITIVE_INFINITY;
            held[ReactionNetwork.TIME] = time;
            for (int i = 0; i < next.length; i++) {
                if (next[i] <= time) {
                    var search = new TimeSearch(landmarks.get(i), held, LONGEST_SEARCH);
                    next[i] = search.nextChange(horizon);
                    next[i] = search.gaveUp() ? Math.max(next[i], time + PASSED_OVER * horizon) : next[i];
                }
                first = Math.min(first, next[i]);
            }
        }
        return first;
    }
}
