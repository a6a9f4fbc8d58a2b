package org.loopwright.kinetics.statistics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Random streams that depend on a seed, a label and an index, and on nothing else. */
public final class RandomStreams {
    private RandomStreams() {}

    public static UniformRandomProvider of(long seed, String label, long index) {
        long hash = mix(seed);
        for (int i = 0; i < label.length(); i++) {
            hash = mix(hash ^ label.charAt(i));
        }
        var seeds = new SplitMix64(mix(mix(hash) ^ index));
        return new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong());
    }

    /** Returns the stream for work that has no seed, such as following events among which no tie is possible. */
    public static UniformRandomProvider fixed() {
        return of(0, "", 0);
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
