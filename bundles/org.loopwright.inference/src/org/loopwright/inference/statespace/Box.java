package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The least and greatest count that is kept of each slot. */
public record Box(List<Integer> low, List<Integer> high) {
    private static final double MARGIN = 3.5;

    /** The side of the box that a slot's count passes going down or up. */
    public static int face(int slot, boolean upper) {
        return 2 * slot + (upper ? 1 : 0);
    }

    /** Returns the box with one face moved out by so many thirds of the box's width. */
    Box grown(int face, double stride) {
        int slot = face / 2;
        long step = 4 + (long) (stride * ((long) high.get(slot) - low.get(slot)) / 3);
        List<Integer> moved = new ArrayList<>(face % 2 == 1 ? high : low);
        moved.set(slot, (int)
                (face % 2 == 1
                        ? Math.min(Integer.MAX_VALUE, high.get(slot) + step)
                        : Math.max(0, low.get(slot) - step)));
        return face % 2 == 1 ? new Box(low, moved) : new Box(moved, high);
    }

    private Box grown(double[] lossByFace, double stride) {
        double worst = Arrays.stream(lossByFace).max().orElse(0);
        Box box = this;
        for (int face = 0; face < lossByFace.length; face++) {
            box = lossByFace[face] > 0 && lossByFace[face] >= worst / 100 ? box.grown(face, stride) : box;
        }
        return box;
    }

    /** Returns the box that reaches past the counts by some Poisson deviations, and a few molecules more. */
    public static Box around(double[] least, double[] most) {
        IntToDoubleFunction margin = slot -> 4 + MARGIN * Math.sqrt(Math.max(0, most[slot]));
        return new Box(
                IntStream.range(0, least.length)
                        .mapToObj(slot -> (int) Math.max(0, least[slot] - margin.applyAsDouble(slot)))
                        .toList(),
                IntStream.range(0, least.length)
                        .mapToObj(slot -> (int) (most[slot] + margin.applyAsDouble(slot)))
                        .toList());
    }

    public Box union(Box other) {
        return new Box(
                IntStream.range(0, low.size())
                        .mapToObj(slot -> Math.min(low.get(slot), other.low.get(slot)))
                        .toList(),
                IntStream.range(0, low.size())
                        .mapToObj(slot -> Math.max(high.get(slot), other.high.get(slot)))
                        .toList());
    }

    /** Returns the box grown until it holds the count of a slot. */
    public Box holding(int slot, double count) {
        Box box = this;
        while (Math.min(count, Integer.MAX_VALUE) > box.high.get(slot)) {
            box = box.grown(face(slot, true), 1);
        }
        while (Math.max(count, 0) < box.low.get(slot)) {
            box = box.grown(face(slot, false), 1);
        }
        return box;
    }

    /** Returns the number of points of the lattice of the given slots, whether they are possible states or not. */
    public double volume(int[] slots) {
        return Arrays.stream(slots)
                .mapToDouble(slot -> high.get(slot) + 1.0 - low.get(slot))
                .reduce(1, (a, b) -> a * b);
    }

    /** As {@link #grown(double[])}, by a smaller step. */
    public Box nudged(double[] lossByFace) {
        return grown(lossByFace, 0.25);
    }

    /** Returns the box grown on each face through which a fair share of the loss went. */
    public Box grown(double[] lossByFace) {
        return grown(lossByFace, 1);
    }
}
