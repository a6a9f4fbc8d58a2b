package org.loopwright.kinetics.stochastic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.loopwright.kinetics.statistics.RandomStreams;

/** The ziggurat against the exponential distribution. */
class WaitsTest {
    @Test
    void waitsAreExponentialFromThePeakToTheTail() {
        UniformRandomProvider random = RandomStreams.of(1, "waits", 0);
        int draws = 20_000_000;
        double step = 0.02;
        long[] counts = new long[600];
        int missed = 0;
        for (int i = 0; i < draws; i++) {
            double wait = Waits.within(random);
            missed += Double.isNaN(wait) ? 1 : 0;
            counts[Math.min(counts.length - 1, (int) ((Double.isNaN(wait) ? Waits.beside(random) : wait) / step))]++;
        }
        double chiSquare = 0;
        for (int k = 0; k < counts.length; k++) {
            double expected = draws * (Math.exp(-k * step) - (k + 1 < counts.length ? Math.exp(-(k + 1) * step) : 0));
            chiSquare += Math.pow(counts[k] - expected, 2) / expected;
        }
        assertEquals(counts.length - 1, chiSquare, 4 * Math.sqrt(2.0 * counts.length));
        assertEquals(1.0 / 400, (double) missed / draws, 1e-3);
    }

    /** The slow part is too rare for the test above to see its shape, so its mean is held to what the rectangles leave of 1. */
    @Test
    void slowPartMakesUpTheMean() {
        int shares = 2048;
        double quick = 0;
        int missed = 0;
        for (long share = 0; share < shares; share++) {
            long middle = Long.MIN_VALUE | share;
            double wait = Waits.within(() -> middle);
            missed += Double.isNaN(wait) ? 1 : 0;
            quick += Double.isNaN(wait) ? 0 : wait / shares;
        }
        UniformRandomProvider random = RandomStreams.of(1, "beside", 0);
        double[] slow = DoubleStream.generate(() -> Waits.beside(random))
                .limit(1_000_000)
                .toArray();
        double mean = Arrays.stream(slow).average().orElseThrow();
        double variance = Arrays.stream(slow)
                .map(wait -> Math.pow(wait - mean, 2))
                .average()
                .orElseThrow();
        assertEquals((1 - quick) * shares / missed, mean, 4 * Math.sqrt(variance / slow.length));
    }
}
