package org.loopwright.kinetics.stochastic;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Places the firings of a leap at random within it, by halving the leap again and again. Each half has its own random
 * numbers, so the answers for any times belong to one path, whichever of them are asked for.
 */
final class Bridge {
    /** Above this a binomial count is as good as normal. */
    private static final int LARGEST_EXACT = 1024;

    private Bridge() {}

    /** Returns how many of the firings lie in the first share of the leap. */
    static double firingsBefore(double share, double firings, long seed) {
        double before = 0;
        double within = firings;
        double place = share;
        long key = seed;
        while (within > 0 && place > 0 && place < 1) {
            var random = new SplitMix64(key);
            long early = random.nextLong();
            long late = random.nextLong();
            double half = heads(within, random);
            boolean isLate = place >= 0.5;
            before += isLate ? half : 0;
            within = isLate ? within - half : half;
            place = 2 * place - (isLate ? 1 : 0);
            key = isLate ? late : early;
        }
        return place >= 1 ? firings : before;
    }

    private static double heads(double tosses, UniformRandomProvider random) {
        if (tosses > LARGEST_EXACT) {
            return Math.rint((tosses
                            + Math.sqrt(tosses)
                                    * ZigguratSampler.NormalizedGaussian.of(random)
                                            .sample())
                    / 2);
        }
        int heads = 0;
        for (int left = (int) tosses; left > 0; left -= Long.SIZE) {
            heads += Long.bitCount(random.nextLong() >>> Math.max(0, Long.SIZE - left));
        }
        return heads;
    }
}
