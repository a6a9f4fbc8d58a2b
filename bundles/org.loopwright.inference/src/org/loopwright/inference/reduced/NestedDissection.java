package org.loopwright.inference.reduced;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.StateSpace;

/**
 * An order in which to eliminate a space's states, by nested dissection of its lattice (George, 1973), and where the
 * LU factors of any of its generators then have entries. On a plane this takes a tenth of the work of a band.
 */
final class NestedDissection {
    static final long MOST_ENTRIES = 8_000_000;

    private static final int SMALLEST_DISSECTED = 8;

    /** The state that is eliminated at each turn, and the turn of each state. */
    final int[] order;

    final int[] turn;
    /** For each turn, the earlier turns in its row of L and the later ones in its row of U, rising. */
    final int[][] lower;

    final int[][] upper;
    /** The entries of L, and the multiplications that a factorisation takes; infinite if it passes the limit. */
    final double entries;

    final double work;

    private final StateSpace space;
    private int placed;

    private NestedDissection(StateSpace space) {
        this.space = space;
        int size = space.size();
        order = new int[size];
        dissect(IntStream.range(0, size).toArray(), space.reach());
        turn = Dense.positions(order, size);
        lower = new int[size][];
        upper = new int[size][];
        int[] heights = new int[size];
        entries = findLower(heights);
        work = entries > MOST_ENTRIES
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(heights)
                        .mapToDouble(height -> (double) height * height)
                        .sum();
        if (entries <= MOST_ENTRIES) {
            Arrays.setAll(upper, k -> new int[heights[k]]);
            for (int i = size - 1; i >= 0; i--) {
                for (int k : lower[i]) {
                    upper[k][--heights[k]] = i;
                }
            }
        }
    }

    /** Places both sides of a cut that no reaction crosses, and then the cut. */
    private void dissect(int[] states, int[] reach) {
        int axis = -1;
        int cut = 0;
        double longest = 2;
        for (int candidate = 0; candidate < reach.length && states.length >= SMALLEST_DISSECTED; candidate++) {
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int state : states) {
                low = Math.min(low, space.count(state, candidate));
                high = Math.max(high, space.count(state, candidate));
            }
            double length = (high - low + 1.0) / Math.max(1, reach[candidate]);
            if (length > longest) {
                longest = length;
                axis = candidate;
                cut = low + (high - low + 1 - reach[candidate]) / 2;
            }
        }
        int[] last = states;
        if (axis >= 0) {
            dissect(between(states, axis, 0, cut), reach);
            dissect(between(states, axis, cut + Math.max(1, reach[axis]), Integer.MAX_VALUE), reach);
            last = between(states, axis, cut, cut + Math.max(1, reach[axis]));
        }
        System.arraycopy(last, 0, order, placed, last.length);
        placed += last.length;
    }

    private int[] between(int[] states, int axis, int from, int to) {
        int[] chosen = new int[states.length];
        int count = 0;
        for (int state : states) {
            if (space.count(state, axis) >= from && space.count(state, axis) < to) {
                chosen[count++] = state;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    /** Row i of L is what is passed on climbing the elimination tree from i's earlier neighbours. */
    private long findLower(int[] heights) {
        int[][] neighbours = earlierNeighbours();
        int[] parent = new int[order.length];
        int[] visitedBy = new int[order.length];
        int[] row = new int[order.length];
        long total = 0;
        for (int i = 0; i < order.length && total <= MOST_ENTRIES; i++) {
            visitedBy[i] = i;
            int length = 0;
            for (int neighbour : neighbours[i]) {
                for (int k = neighbour; visitedBy[k] != i; k = parent[k]) {
                    visitedBy[k] = i;
                    parent[k] = parent[k] == 0 ? i : parent[k];
                    heights[k]++;
                    row[length++] = k;
                }
            }
            lower[i] = Arrays.copyOf(row, length);
            Arrays.sort(lower[i]);
            total += length;
        }
        return total;
    }

    private int[][] earlierNeighbours() {
        int[][] neighbours = new int[order.length][0];
        for (int j : space.chain.unseenChannels) {
            for (int state = 0; state < order.length; state++) {
                if (space.next[j][state] >= 0) {
                    int later = Math.max(turn[state], turn[space.next[j][state]]);
                    neighbours[later] = Arrays.copyOf(neighbours[later], neighbours[later].length + 1);
                    neighbours[later][neighbours[later].length - 1] = Math.min(turn[state], turn[space.next[j][state]]);
                }
            }
        }
        return neighbours;
    }

    static NestedDissection of(StateSpace space) {
        return space.shared(NestedDissection.class, NestedDissection.class, () -> new NestedDissection(space));
    }
}
