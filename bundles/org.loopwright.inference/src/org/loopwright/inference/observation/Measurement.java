package org.loopwright.inference.observation;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.statistics.Counts;

/**
 * How a sample reads a count.
 *
 * @param gain the mean reading per molecule
 * @param offset the mean reading with no molecule
 * @param deviation the standard deviation of Gaussian noise, in a state
 */
public record Measurement(Scatter scatter, double gain, double offset, Expression deviation) {
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double ROUNDING = 1e-6;

    /** The distribution of a reading around its mean. */
    public enum Scatter {
        NONE,
        GAUSSIAN,
        POISSON
    }

    public Measurement(Scatter scatter, double gain, double deviation) {
        this(scatter, gain, 0, Expression.of(deviation));
    }

    public double mean(double count) {
        double mean = offset + gain * count;
        if (!Double.isFinite(mean) || scatter == Scatter.POISSON && mean < 0) {
            throw new InputException("The mean reading is " + Numbers.brief(mean) + " when the count is "
                    + Numbers.brief(count) + ". Check the offset, and the formula of what is observed.");
        }
        return mean;
    }

    /** Returns the standard deviation of a reading with the given mean, in a state. */
    public double deviation(double mean, double[] state) {
        if (scatter != Scatter.GAUSSIAN) {
            return scatter == Scatter.NONE ? 0 : Math.sqrt(mean);
        }
        double value = deviation.evaluate(state);
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(
                    "The sampling's 'deviation' is " + Numbers.brief(value) + " when the mean reading is "
                            + Numbers.brief(mean) + ". It must be finite and above 0 for every count, 0 included.");
        }
        return value;
    }

    public double draw(double count, double[] state, UniformRandomProvider random) {
        double mean = mean(count);
        return switch (scatter) {
            case NONE -> mean;
            case GAUSSIAN ->
                mean
                        + deviation(mean, state)
                                * ZigguratSampler.NormalizedGaussian.of(random).sample();
            case POISSON -> Counts.poisson(random, mean);
        };
    }

    /** Returns the logarithm of a reading's density or, without Gaussian noise, of its probability. */
    public double logDensity(double reading, double mean, double spread) {
        return switch (scatter) {
            case NONE ->
                Math.abs(reading - mean) <= Math.min(gain / 4, ROUNDING * Math.max(gain, Math.abs(mean)))
                        ? 0
                        : Double.NEGATIVE_INFINITY;
            case GAUSSIAN -> logNormal(reading - mean, spread);
            case POISSON -> logPoisson(reading, mean);
        };
    }

    public static double logNormal(double distance, double spread) {
        return -0.5 * (distance / spread) * (distance / spread) - Math.log(spread) - LOG_ROOT_TWO_PI;
    }

    private static double logPoisson(double reading, double mean) {
        if (reading < 0 || reading != Math.rint(reading)) {
            return Double.NEGATIVE_INFINITY;
        }
        return reading == 0 ? -mean : reading * Math.log(mean) - mean - Gamma.logGamma(reading + 1);
    }

    /** Returns the log-density of a sample, given the counts and the whole state. A reading of NaN is skipped. */
    public double logDensity(double[] readings, double[] counts, double[] state) {
        double sum = 0;
        for (int i = 0; i < readings.length; i++) {
            double mean = mean(counts[i]);
            sum += Double.isNaN(readings[i]) ? 0 : logDensity(readings[i], mean, deviation(mean, state));
        }
        return sum;
    }

    /** Returns the log-density of a reading whose mean and variance alone are known. */
    public double logApproximateDensity(double reading, double mean, double variance) {
        return logNormal(reading - mean, Math.sqrt(variance)) + (scatter == Scatter.NONE ? Math.log(gain) : 0);
    }

    /** Returns the step from one possible reading to the next, or 0 if a reading can be any number. */
    public double resolution() {
        return scatter == Scatter.GAUSSIAN ? 0 : scatter == Scatter.NONE ? gain : 1;
    }
}
