package org.loopwright.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.inference.Problems.filter;
import static org.loopwright.inference.Problems.history;
import static org.loopwright.inference.Problems.lateGene;
import static org.loopwright.inference.Problems.ratio;
import static org.loopwright.inference.Problems.sampling;
import static org.loopwright.inference.Problems.source;
import static org.loopwright.inference.Problems.watching;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.observation.Measurement.Scatter;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.TimeGrid;

/** Both filters on samples of births and deaths, whose transition probabilities are known. */
class SampledFilterTest {
    private static final double DEATH = 0.5;

    /** Survivors are binomial and newcomers are Poisson. */
    private static double transition(double birth, int from, int to, double span) {
        var survivors = new BinomialDistribution(null, from, Math.exp(-DEATH * span));
        var newcomers = new PoissonDistribution(null, birth / DEATH * (1 - Math.exp(-DEATH * span)), 1e-12, 1000);
        return IntStream.rangeClosed(0, Math.min(from, to))
                .mapToDouble(kept -> (from == 0 ? 1 : survivors.probability(kept)) * newcomers.probability(to - kept))
                .sum();
    }

    private static double density(Scatter scatter, double reading, int count) {
        return switch (scatter) {
            case NONE -> reading == 2 * count ? 1 : 0;
            case GAUSSIAN -> new NormalDistribution(null, 2 * count, 3).density(reading);
            case POISSON ->
                count == 0 ? 0 : new PoissonDistribution(null, 2 * count, 1e-12, 1000).probability((int) reading);
        };
    }

    @ParameterizedTest
    @EnumSource
    void twoSamplesAndAMissingOne(Scatter scatter) {
        DoubleUnaryOperator likelihood = birth -> IntStream.range(0, 50)
                .mapToDouble(first -> transition(birth, 0, first, 1)
                        * density(scatter, 8, first)
                        * IntStream.range(0, 50)
                                .mapToDouble(
                                        second -> transition(birth, first, second, 2) * density(scatter, 14, second))
                                .sum())
                .sum();
        double expected = Math.log(likelihood.applyAsDouble(6) / likelihood.applyAsDouble(3));
        DetectionProblem problem = sampling(source(3, DEATH), source(6, DEATH), 4, new Measurement(scatter, 2, 3));
        History history = history(1, 8, 2, Double.NaN, 3, 14);
        assertEquals(expected, ratio(problem, history), 1e-7);
        Ratio particles = filter(Detector.particles(problem, 40_000), history, 4);
        assertEquals(expected, particles.last(), 0.1);
        assertTrue(particles.standardError()[0] > 0 && particles.standardError()[0] < 0.05);
    }

    @Test
    void readingFarBeyondTheUsualCountsIsStillExact() {
        DetectionProblem problem = sampling(source(3, DEATH), source(6, DEATH), 1, new Measurement(Scatter.NONE, 1, 0));
        assertEquals(Math.log(transition(6, 0, 60, 1) / transition(3, 0, 60, 1)), ratio(problem, history(1, 60)), 1e-6);
    }

    @Test
    void windowsFollowLargeCountsThroughADriftAndALongRest() {
        DoubleUnaryOperator likelihood = birth ->
                transition(birth, 0, 320, 3) * transition(birth, 320, 350, 1) * transition(birth, 350, 450, 1996);
        DetectionProblem problem =
                sampling(source(200, DEATH), source(220, DEATH), 2000, new Measurement(Scatter.NONE, 1, 0));
        Ratio ratio =
                filter(Detector.exact(problem, false, Problems.WORKERS), history(3, 320, 4, 350, 2000, 450), 2000);
        assertEquals(Solver.WINDOWED, ratio.solver());
        assertEquals(Math.log(likelihood.applyAsDouble(220) / likelihood.applyAsDouble(200)), ratio.last(), 1e-8);
    }

    @Test
    void closerSamplesApproachTheContinuousRatio() {
        ReactionNetwork first = lateGene(0.2, 1);
        ReactionNetwork second = lateGene(0.9, 1.5);
        double[] births = {1.237, 2.913, 3.456, 6.071};
        double continuous = ratio(
                watching(first, second, 8, 1), history(0, 0, births[0], 1, births[1], 2, births[2], 3, births[3], 4));
        double[] gaps = DoubleStream.of(2, 0.2, 0.002)
                .map(interval -> Math.abs(continuous
                        - ratio(
                                sampling(first, second, 8, new Measurement(Scatter.NONE, 1, 0)),
                                history(Arrays.stream(TimeGrid.of(8, interval))
                                        .flatMap(time -> DoubleStream.of(
                                                time,
                                                Arrays.stream(births)
                                                        .filter(birth -> birth <= time)
                                                        .count()))
                                        .toArray()))))
                .toArray();
        assertTrue(gaps[0] > gaps[1] && gaps[1] > gaps[2] && gaps[2] < 1e-3, Arrays.toString(gaps));
    }

    @Test
    void evenlySpacedRowsLookSampled() {
        assertTrue(history(0, 0, 5, 1, 10, 1, 15, 0, 20, 1, 30, 0).looksSampled());
        assertFalse(history(0, 0, 4.1, 1, 39, 0, 53.9, 1, 94, 0, 98.2, 1).looksSampled());
    }
}
