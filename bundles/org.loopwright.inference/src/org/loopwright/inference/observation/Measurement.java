package org.loopwright.inference.observation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loopwright.kinetics.statistics.Counts;

/**
 * How a sample reads a count.
 *
 * @param gain the mean reading per molecule
 * @param deviation the standard deviation of Gaussian noise
 */
public record Measurement(Scatter scatter, double gain, double deviation) {
    private static final double ROUNDING = 1e-6;

    /** The distribution of a reading around its mean. */
    public enum Scatter {
        NONE,
        GAUSSIAN,
        POISSON
    }

    public double draw(double count, UniformRandomProvider random) {
        double mean = gain * count;
        return switch (scatter) {
            case NONE -> mean;
            case GAUSSIAN ->
                mean + deviation * ZigguratSampler.NormalizedGaussian.of(random).sample();
            case POISSON -> Counts.poisson(random, mean);
        };
    }

    /** Returns the log-likelihood of a reading, less its highest possible value, which cancels in a ratio. */
    public double logWeight(double reading, double count) {
        double mean = gain * count;
        return switch (scatter) {
            case NONE -> Math.abs(reading - mean) <= ROUNDING * Math.max(gain, mean) ? 0 : Double.NEGATIVE_INFINITY;
            case GAUSSIAN -> -0.5 * Math.pow((reading - mean) / deviation, 2);
            case POISSON -> poissonLogWeight(reading, mean);
        };
    }

    private static double poissonLogWeight(double reading, double mean) {
        if (reading < 0 || reading != Math.rint(reading)) {
            return Double.NEGATIVE_INFINITY;
        }
        return reading == 0 ? -mean : reading * Math.log(mean / reading) + reading - mean;
    }

    /** As {@link #logWeight(double, double)}, for the observed slots of a state. A reading of NaN is skipped. */
    public double logWeight(double[] readings, List<Integer> slots, double[] state) {
        double sum = 0;
        for (int i = 0; i < readings.length; i++) {
            sum += Double.isNaN(readings[i]) ? 0 : logWeight(readings[i], state[slots.get(i)]);
        }
        return sum;
    }
}
