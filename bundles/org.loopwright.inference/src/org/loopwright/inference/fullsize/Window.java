package org.loopwright.inference.fullsize;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * Solves the master equation on the states that are not negligible, and a margin around them. The fastest reactions
 * are usually in states that the distribution is far from, so this saves steps as well as states.
 */
public final class Window {
    /** The probability that may pass the window's edge in one piece of time, in cutoffs. */
    private static final double SPILL = 1_000;

    private static final int MARGIN = 3;
    /** The bounds on a piece of time, in steps of uniformisation. */
    private static final double FEWEST_STEPS = 200;

    private static final double MOST_STEPS = 100_000;

    private final StateSpace space;
    private final double cutoff;
    private final BitSet states = new BitSet();
    private int margin = MARGIN;
    private double steps = 10 * FEWEST_STEPS;
    private Optional<Uniformisation> solver = Optional.empty();

    public Window(StateSpace space, double cutoff) {
        this.space = space;
        this.cutoff = cutoff;
    }

    /** Does what {@link Uniformisation#advance} does. */
    public double advance(
            Generator generator, double[] distribution, double span, double[] lossByFace, Monitor monitor) {
        double logChance = 0;
        for (double left = span; left > 0; ) {
            Uniformisation current = fit(generator, distribution);
            double piece = Math.min(left, current.longest(steps));
            Optional<double[]> moved = Chebyshev.advance(current, distribution, piece, cutoff, monitor);

            if (moved.isEmpty()) {
                steps = piece * current.rate / 2;
                continue;
            }
            if (moved.get()[current.length - 1] > SPILL * cutoff) {
                margin *= 2;
                steps = Math.min(steps, Math.max(FEWEST_STEPS, piece * current.rate / 2));
                states.or(around(distribution));
                solver = Optional.empty();
                continue;
            }
            logChance += current.settle(moved.get(), distribution, lossByFace) - generator.lowestSeen * piece;
            left -= piece;
            margin = Math.max(MARGIN, margin * 3 / 4);
            steps = Math.min(MOST_STEPS, steps * 1.25);
            BitSet needed = around(distribution);
            if (needed.cardinality() < 0.8 * states.cardinality() || spills(needed) && margin > MARGIN) {
                states.clear();
                states.or(needed);
                solver = Optional.empty();
            }
        }
        return logChance;
    }

    private boolean spills(BitSet needed) {
        return needed.stream().anyMatch(state -> !states.get(state));
    }

    private Uniformisation fit(Generator generator, double[] distribution) {
        if (IntStream.range(0, distribution.length)
                .anyMatch(state -> distribution[state] > SPILL * cutoff && !states.get(state))) {
            states.or(around(distribution));
            solver = Optional.empty();
        }
        Uniformisation fitted = solver.filter(known -> known.generator == generator)
                .orElseGet(() -> new Uniformisation(generator, states.stream().toArray()));
        solver = Optional.of(fitted);
        return fitted;
    }

    /** Returns the states above the cutoff, and those that unseen reactions reach from them within the margin. */
    private BitSet around(double[] distribution) {
        var found = new BitSet(distribution.length);
        int[] queue = new int[distribution.length];
        int end = 0;
        for (int state = 0; state < distribution.length; state++) {
            if (distribution[state] > cutoff) {
                found.set(state);
                queue[end++] = state;
            }
        }
        for (int layer = 0, next = 0; layer < margin && next < end; layer++) {
            for (int layerEnd = end; next < layerEnd; next++) {
                for (int j : space.chain.unseenChannels) {
                    int target = space.next[j][queue[next]];
                    if (target >= 0 && !found.get(target)) {
                        found.set(target);
                        queue[end++] = target;
                    }
                }
            }
        }
        return found;
    }
}
