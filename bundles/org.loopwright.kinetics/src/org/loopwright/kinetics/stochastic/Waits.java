package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exponential waits by McFarland's ziggurat (2016), in two parts, since a branch or a call within a kernel's loop costs every
 * firing its registers. Rectangles of equal area are stacked under the density, and a wait is mostly a point in one of them.
 * Commons RNG's sampler of this kind cannot be split, and has so few rectangles that it misses them six times as often.
 */
final class Waits {
    private static final int SHARES = 2048;

    /** From the bottom up, the widths of the rectangles and then 0; and the density there, which is the top of each. */
    private static final double[] WIDTHS = widths();

    private static final double[] TOPS =
            Arrays.stream(WIDTHS).map(width -> StrictMath.exp(-width)).toArray();

    /** For each share of the area, the wait that 1 in a number of 63 random bits stands for; NaN for the shares that no rectangle covers. */
    private static final double[] UNITS = IntStream.range(0, SHARES)
            .mapToDouble(share -> share < WIDTHS.length - 1 ? WIDTHS[share] * 0x1p-63 : Double.NaN)
            .toArray();

    /** The running sum of the areas beside the rectangles, from the tail to the peak. */
    private static final double[] OVERHANGS = overhangs();

    private Waits() {}

    /** Finds each width x by Newton's method, so that x (exp(-x) - floor) is one share. */
    private static double[] widths() {
        DoubleStream.Builder widths = DoubleStream.builder();
        double floor = 0;
        double width = StrictMath.log(SHARES * StrictMath.log(SHARES));
        while (true) {
            for (double step = 1; Math.abs(step) > 1e-13; ) {
                double top = StrictMath.exp(-width);
                double slope = top * (1 - width) - floor;
                if (!(slope < 0 && width > 0)) {
                    return widths.add(0).build().toArray();
                }
                step = (width * (top - floor) - 1.0 / SHARES) / slope;
                width -= step;
            }
            widths.add(width);
            floor = StrictMath.exp(-width);
        }
    }

    private static double[] overhangs() {
        double[] sums = new double[WIDTHS.length];
        sums[0] = TOPS[0];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + TOPS[i] - TOPS[i - 1] * (1 + WIDTHS[i - 1] - WIDTHS[i]);
        }
        return sums;
    }

    /** Returns a wait with a mean of 1 or, about once in 400 draws, NaN for one that is left to {@link #beside}. */
    static double within(UniformRandomProvider random) {
        long bits = random.nextLong();
        return UNITS[(int) bits & SHARES - 1] * (bits >>> 1);
    }

    /** Returns a wait from the part of the density that no rectangle covers. */
    static double beside(UniformRandomProvider random) {
        int found = Arrays.binarySearch(OVERHANGS, random.nextDouble() * OVERHANGS[OVERHANGS.length - 1]);
        int layer = found < 0 ? -1 - found : found;
        if (layer == 0) {
            return WIDTHS[0] - StrictMath.log1p(-random.nextDouble());
        }
        while (true) {
            double wait = WIDTHS[layer] + random.nextDouble() * (WIDTHS[layer - 1] - WIDTHS[layer]);
            if (TOPS[layer - 1] + random.nextDouble() * (TOPS[layer] - TOPS[layer - 1]) < Math.exp(-wait)) {
                return wait;
            }
        }
    }
}
