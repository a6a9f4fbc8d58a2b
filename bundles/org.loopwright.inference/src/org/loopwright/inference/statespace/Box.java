package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least and greatest count that is kept of each slot. */
public record Box(List<Integer> low, List<Integer> high) {
    /** The side of the box that a slot's count passes going down or up. */
    static int face(int slot, boolean upper) {
        return 2 * slot + (upper ? 1 : 0);
    }

    /** Returns the box with one face moved out by a third of the box's width. */
    public Box grown(int face) {
        int slot = face / 2;
        long step = 4 + ((long) high.get(slot) - low.get(slot)) / 3;
        List<Integer> moved = new ArrayList<>(face % 2 == 1 ? high : low);
        moved.set(slot, (int)
                (face % 2 == 1
                        ? Math.min(Integer.MAX_VALUE, high.get(slot) + step)
                        : Math.max(0, low.get(slot) - step)));
        return face % 2 == 1 ? new Box(low, moved) : new Box(moved, high);
    }

    /** Returns the box grown on each face through which a fair share of the loss went. */
    public Box grown(double[] lossByFace) {
        double worst = Arrays.stream(lossByFace).max().orElse(0);
        Box box = this;
        for (int face = 0; face < lossByFace.length; face++) {
            box = lossByFace[face] > 0 && lossByFace[face] >= worst / 100 ? box.grown(face) : box;
        }
        return box;
    }
}
