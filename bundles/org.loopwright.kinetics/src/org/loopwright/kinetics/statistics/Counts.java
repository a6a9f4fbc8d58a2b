package org.loopwright.kinetics.statistics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws Poisson counts of any mean. */
public final class Counts {
    /** The library's sampler stops a little above this, where a normal draw is as good. */
    private static final double LARGEST_EXACT = 1e9;

    private Counts() {}

    public static double poisson(UniformRandomProvider random, double mean) {
        if (mean > LARGEST_EXACT) {
            return Math.rint(mean
                    + Math.sqrt(mean)
                            * ZigguratSampler.NormalizedGaussian.of(random).sample());
        }
        return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
    }
}
