package org.loopwright.inference.reduced;

import java.util.Arrays;
import java.util.BitSet;

/** A distribution without the entries that are too small to matter to a basis. */
record Snapshot(BitSet states, double[] probabilities) {
    private static final double SMALLEST = 1e-24;

    static Snapshot of(double[] distribution) {
        long[] words = new long[(distribution.length + Long.SIZE - 1) / Long.SIZE];
        double[] kept = new double[distribution.length];
        int count = 0;
        for (int i = 0; i < distribution.length; i++) {
            if (distribution[i] > SMALLEST) {
                words[i / Long.SIZE] |= 1L << i;
                kept[count++] = distribution[i];
            }
        }
        return new Snapshot(BitSet.valueOf(words), Arrays.copyOf(kept, count));
    }

    void addTo(double[] sum, double factor) {
        int state = -1;
        for (double probability : probabilities) {
            state = states.nextSetBit(state + 1);
            sum[state] += factor * probability;
        }
    }
}
