package org.loopwright.synthesis.stepping;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Some consecutive upstream runs of each input, and the random numbers of the genes. Circuits that are tried on one
 * sample meet the same luck.
 *
 * @param fine whether to take the fine time steps
 */
public record Sample(Upstream upstream, int firstRun, int runs, boolean fine, long seed) {

    /** Returns the first runs, as many of each input as give about the total. */
    public static Sample first(Upstream upstream, int total, boolean fine) {
        return new Sample(upstream, 0, runsFor(upstream, total), fine, 0);
    }

    /** As {@link #first}, from a random place and with other random numbers. */
    public static Sample random(Upstream upstream, int total, boolean fine, UniformRandomProvider random) {
        int runs = runsFor(upstream, total);
        return new Sample(upstream, random.nextInt(upstream.size().runs() - runs + 1), runs, fine, random.nextLong());
    }

    private static int runsFor(Upstream upstream, int total) {
        // An input's spread cannot be judged from fewer.
        int fewest = 4;
        return Math.min(
                upstream.size().runs(), Math.max(fewest, total / upstream.size().inputs()));
    }

    public int inputs() {
        return upstream.size().inputs();
    }

    int columns() {
        return runs * inputs();
    }

    int steps() {
        return upstream.size().steps() * (fine ? Upstream.REFINEMENT : 1);
    }
}
