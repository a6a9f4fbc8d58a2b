package org.loopwright.synthesis.stepping;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Turns 16 random bits into a count through tabulated quantiles. Unlike a sampler's, the count moves little when the
 * distribution does, which common random numbers need. The low byte picks one of 256 quantiles. The high byte picks
 * between the two nearest tabulated distributions, so that the mean stays right between them.
 */
final class Quantiles {
    private static final int SIZE = 256;
    private static final int BYTE = SIZE - 1;
    private static final int POISSON_LIMIT = 8;
    private static final int MEANS_A_UNIT = 32;
    private static final int BINOMIAL_LIMIT = 16;

    private static final float[] NORMAL = normal();
    private static final byte[] POISSON = new byte[(POISSON_LIMIT * MEANS_A_UNIT + 2) * SIZE];
    private static final byte[] BINOMIAL = new byte[(SIZE + 1) * BINOMIAL_LIMIT * SIZE];

    static {
        for (int row = 0; row < POISSON.length / SIZE; row++) {
            double mean = (double) row / MEANS_A_UNIT;
            fill(POISSON, row, FastMath.exp(-mean), count -> mean / count);
        }
        for (int row = 0; row < BINOMIAL.length / SIZE; row++) {
            int trials = row % BINOMIAL_LIMIT;
            double chance = Math.min(1 - 1e-9, (double) (row / BINOMIAL_LIMIT) / SIZE);
            fill(
                    BINOMIAL,
                    row,
                    FastMath.pow(1 - chance, trials),
                    count -> chance / (1 - chance) * (trials - count + 1) / count);
        }
    }

    private Quantiles() {}

    /** @param ratio the probability of a count over that of the count below it */
    private static void fill(byte[] table, int row, double ofZero, IntToDoubleFunction ratio) {
        int count = 0;
        double probability = ofZero;
        double sum = ofZero;
        for (int quantile = 0; quantile < SIZE; quantile++) {
            while (sum < (quantile + 0.5) / SIZE) {
                probability *= ratio.applyAsDouble(++count);
                sum += probability;
            }
            table[row * SIZE + quantile] = (byte) count;
        }
    }

    private static float[] normal() {
        double[] quantiles = new double[SIZE];
        Arrays.setAll(quantiles, i -> Erf.erfInv((2 * i + 1.0) / SIZE - 1));
        double deviation = Math.sqrt(Arrays.stream(quantiles).map(z -> z * z).sum() / SIZE);
        float[] scaled = new float[SIZE];
        for (int i = 0; i < SIZE; i++) {
            scaled[i] = (float) (quantiles[i] / deviation);
        }
        return scaled;
    }

    static float normal(int bits) {
        return NORMAL[bits & BYTE];
    }

    static int poisson(float mean, int bits) {
        if (mean < POISSON_LIMIT) {
            return POISSON[row(mean * (MEANS_A_UNIT * SIZE), bits) * SIZE + (bits & BYTE)];
        }
        // The Cornish-Fisher expansion.
        float z = normal(bits);
        return (int) (mean + (float) Math.sqrt(mean) * z + (z * z + 2) * (1f / 6));
    }

    static int binomial(int trials, float chance, int bits) {
        if (trials < BINOMIAL_LIMIT) {
            return BINOMIAL[(row(chance * (SIZE * SIZE), bits) * BINOMIAL_LIMIT + trials) * SIZE + (bits & BYTE)];
        }
        // A Poisson part has the variance, and a fixed part the rest of the mean.
        float rarer = chance > 0.5f ? 1 - chance : chance;
        float mean = trials * rarer;
        int count = Math.min(trials, poisson(mean - mean * rarer, bits) + row(mean * rarer * SIZE, bits));
        return chance > 0.5f ? trials - count : count;
    }

    /** Rounds up or down at random, so that the mean is kept. */
    private static int row(float place, int bits) {
        return (int) (place + 0.5f) + (bits >>> 8 & BYTE) >>> 8;
    }
}
