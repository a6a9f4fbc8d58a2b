package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Reactions sorted into groups by the power of two that caps their propensity, for the composition-rejection method
 * of Slepoy, Thompson and Plimpton (2008). Picking and moving take a time that does not grow with their number.
 */
final class PropensityGroups {
    private static final int NONE = -1;
    private static final int BIAS = 1024;

    private final int[] groupOf;
    private final int[] place;
    private final int[][] members = new int[2 * BIAS + 1][];
    private final int[] sizes = new int[members.length];
    /** The groups that have members, from the highest cap down, and the running sums of their weights. */
    private final int[] occupied = new int[members.length];

    private final double[] sums = new double[members.length];
    private int occupiedCount;
    private boolean stale;
    private long moves;
    private double pickedCap;

    PropensityGroups(int channels) {
        groupOf = new int[channels];
        place = new int[channels];
        Arrays.fill(groupOf, NONE);
        Arrays.fill(members, new int[0]);
    }

    /** Files the reaction under the least power of two above the bound; under none if that is 0. */
    void put(int channel, double bound) {
        int group = bound > 0 ? Math.getExponent(bound) + 1 + BIAS : NONE;
        if (group != groupOf[channel]) {
            leave(channel);
            groupOf[channel] = group;
            join(channel, group);
            stale = true;
            moves++;
        }
    }

    private void leave(int channel) {
        int group = groupOf[channel];
        if (group == NONE) {
            return;
        }
        int last = members[group][--sizes[group]];
        members[group][place[channel]] = last;
        place[last] = place[channel];
        if (sizes[group] == 0) {
            int rank = rank(group);
            System.arraycopy(occupied, rank + 1, occupied, rank, --occupiedCount - rank);
        }
    }

    private void join(int channel, int group) {
        if (group == NONE) {
            return;
        }
        if (sizes[group] == 0) {
            int rank = rank(group);
            System.arraycopy(occupied, rank, occupied, rank + 1, occupiedCount++ - rank);
            occupied[rank] = group;
        }
        if (sizes[group] == members[group].length) {
            members[group] = Arrays.copyOf(members[group], 2 * sizes[group] + 4);
        }
        place[channel] = sizes[group];
        members[group][sizes[group]++] = channel;
    }

    private int rank(int group) {
        int rank = 0;
        while (rank < occupiedCount && occupied[rank] > group) {
            rank++;
        }
        return rank;
    }

    private static double cap(int group) {
        return Double.longBitsToDouble(group - 1L << 52);
    }

    /** Returns the sum of all caps. It is added up afresh after a move, so it cannot drift. */
    double total() {
        if (stale) {
            double sum = 0;
            for (int i = 0; i < occupiedCount; i++) {
                sum += sizes[occupied[i]] * cap(occupied[i]);
                sums[i] = sum;
            }
            stale = false;
        }
        return occupiedCount == 0 ? 0 : sums[occupiedCount - 1];
    }

    /** Picks a reaction in proportion to its cap. */
    int pick(UniformRandomProvider random) {
        double point = random.nextDouble() * total();
        // Counting the sums above the point, unlike stopping at the first, has no branch to mispredict.
        long above = 0;
        for (int i = 0; i < occupiedCount; i++) {
            above += Double.doubleToRawLongBits(point - sums[i]) >>> 63;
        }
        int group = occupied[occupiedCount - (int) above];
        pickedCap = cap(group);
        return members[group][(int) (random.nextDouble() * sizes[group])];
    }

    /** Returns how often a reaction has changed its group. */
    long moves() {
        return moves;
    }

    /** Returns the cap of the reaction that was last picked. */
    double pickedCap() {
        return pickedCap;
    }
}
