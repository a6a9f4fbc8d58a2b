package org.loopwright.inference.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.inference.statespace.StateSpace;

/**
 * A box of states seen as a stack of like slices, one for each count along its longest axis.
 *
 * @param width the states in one slice
 * @param moves what each unseen reaction does, which is the same in every slice
 */
record Slices(int length, int width, List<Move> moves) {
    /**
     * @param targets for each state of a slice, the one that it leads to, in the terms of {@link StateSpace#next}
     * @param keepsPlace whether each state leads to its like in another slice
     */
    record Move(int channel, int shift, int[] targets, boolean keepsPlace) {
        Move(int channel, int shift, int[] targets) {
            this(
                    channel,
                    shift,
                    targets,
                    IntStream.range(0, targets.length).allMatch(state -> targets[state] == state));
        }
    }

    /** Returns the slices of a space, unless conservation laws make them differ. */
    static Optional<Slices> of(StateSpace space) {
        if (space.axes() == 0) {
            return Optional.empty();
        }
        int length = space.count(space.size() - 1, 0) - space.count(0, 0) + 1;
        int width = space.size() / length;
        boolean alike = length * width == space.size()
                && IntStream.range(0, space.size())
                        .allMatch(state -> IntStream.range(0, space.axes())
                                .allMatch(axis -> space.count(state, axis)
                                        == space.count(state % width, axis) + (axis == 0 ? state / width : 0)));
        if (!alike || length < 4 * space.reach()[0]) {
            return Optional.empty();
        }
        int middle = length / 2;
        return Optional.of(new Slices(
                length,
                width,
                Arrays.stream(space.chain.unseenChannels)
                        .mapToObj(channel -> {
                            int[] next = Arrays.copyOfRange(space.next[channel], middle * width, (middle + 1) * width);
                            return new Move(
                                    channel,
                                    Arrays.stream(next)
                                            .filter(target -> target >= 0)
                                            .map(target -> target / width - middle)
                                            .findAny()
                                            .orElse(0),
                                    Arrays.stream(next)
                                            .map(target -> target < 0 ? target : target % width)
                                            .toArray());
                        })
                        .toList()));
    }

    /** Returns so many slices of a function of the states, each a stride after the one before. */
    double[][] rows(double[] function, int first, int count, int stride) {
        return IntStream.range(0, count)
                .map(row -> (first + row * stride) * width)
                .mapToObj(start -> Arrays.copyOfRange(function, start, start + width))
                .toArray(double[][]::new);
    }

    /** Tells whether a function of the states is a straight line along the stack, to within rounding. */
    boolean isStraight(double[] function) {
        for (int i = width; i < function.length - width; i++) {
            double bend = function[i - width] - 2 * function[i] + function[i + width];
            if (Math.abs(bend) > 8 * Math.ulp(function[i])) {
                return false;
            }
        }
        return true;
    }
}
