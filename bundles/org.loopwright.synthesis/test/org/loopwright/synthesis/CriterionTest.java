package org.loopwright.synthesis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.kinetics.statistics.Counts;
import org.loopwright.kinetics.statistics.RandomStreams;

class CriterionTest {
    /** Four runs each of a positive input, two negative ones and one that is not scored. */
    private static final int[] OUTPUTS = {2, 0, 1, 99, 6, 0, 1, 99, 9, 0, 3, 99, 9, 1, 7, 99};

    private static final List<Integer> TRUTHS = List.of(1, -1, -1, 0);

    @Test
    void bestThresholdPoolsEachSideEqually() {
        ErrorRates rates = new Criterion(TRUTHS, OptionalDouble.empty()).best(OUTPUTS);
        assertEquals(2, rates.threshold());
        assertEquals((0 + 2.0 / 8) / 2, rates.balanced());
    }

    @Test
    void missesAreCountedWithinTheFalsePositiveRate() {
        var strict = new Criterion(TRUTHS, OptionalDouble.of(0.1));
        assertEquals(0.5, strict.error(strict.best(OUTPUTS)));
        var lenient = new Criterion(TRUTHS, OptionalDouble.of(0.125));
        assertEquals(0.25, lenient.error(lenient.best(OUTPUTS)));
    }

    @Test
    void intervalIsWilsons() {
        // SciPy's binomtest(k, 100).proportion_ci(method="wilson").
        assertArrayEquals(
                new double[] {0.055229, 0.174366},
                new ErrorRates(1, 0.1, 0, 0.0009, 0, 100, 100, ErrorRates.Leeway.NONE).missInterval(),
                1e-6);
        assertArrayEquals(
                new double[] {0, 0.036993},
                new ErrorRates(1, 0, 0, 0, 0, 50, 50, ErrorRates.Leeway.NONE).balancedInterval(),
                1e-6);
    }

    @Test
    void smoothedErrorIsCloseToThatOfPoissonCounts() {
        UniformRandomProvider random = RandomStreams.of(1, "test", 0);
        int[] outputs = IntStream.range(0, 20_000)
                .map(run -> (int) Counts.poisson(random, run % 2 == 0 ? 20 : 10))
                .toArray();
        // P(X < 15) is 0.1049 at a mean of 20, and P(X >= 15) is 0.0835 at a mean of 10.
        assertEquals(0.0942, SmoothedError.of(new Criterion(List.of(1, -1), OptionalDouble.empty()), outputs), 0.008);
    }

    /** Normal outputs so many deviations apart miss Phi(2.326 - shift) of the positive runs at 1% false positives. */
    @ParameterizedTest
    @CsvSource({"1, 0.907638", "2.5, 0.431070", "4, 0.047100"})
    void intervalOfTheMissesAllowsForTheThresholdsOwnError(double shift, double truth) {
        var criterion = new Criterion(List.of(1, -1), OptionalDouble.of(0.01));
        var random = new Random(1);
        int covered = 0;
        int trials = 400;
        for (int trial = 0; trial < trials; trial++) {
            int[] outputs = IntStream.range(0, 4000)
                    .map(run -> (int) (1000 * (10 + random.nextGaussian() + (run % 2 == 0 ? shift : 0))))
                    .toArray();
            double[] interval = criterion.interval(criterion.best(outputs));
            covered += interval[0] <= truth && truth <= interval[1] ? 1 : 0;
        }
        assertEquals(0.95, (double) covered / trials, 0.035);
    }
}
