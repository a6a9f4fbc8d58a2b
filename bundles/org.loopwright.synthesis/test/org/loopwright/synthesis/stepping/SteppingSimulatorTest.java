package org.loopwright.synthesis.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.synthesis.stepping.Gene.Noise;
import org.loopwright.synthesis.stepping.Gene.Regulator;

/** The fast simulation against closed forms. */
class SteppingSimulatorTest {
    private static final int RUNS = 3000;
    private static final double UNTIL = 48;
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Species 0 is always 1. Species 1 is 10 for a quarter of the time and else 0, and flips many times a step. */
    private static final Sample SAMPLE = sample();

    private static Sample sample() {
        NetworkBuilder builder = ReactionNetwork.builder();
        int slot = builder.add("on", ReactionNetwork.Kind.COUNT, 0);
        Expression on = new Expression.Slot(slot);
        List<Term> one = List.of(new Term(slot, 1));
        builder.addReaction("on", Expression.of(4).times(Expression.ONE.minus(on)), List.of(), one);
        builder.addMassAction("off", Expression.of(12), 1, one, List.of());
        Simulator simulator = Simulator.exact(builder.build(), on.slots());
        Upstream upstream = Upstream.simulate(
                new Upstream.Size(2, 1, RUNS, 48, UNTIL),
                (input, run) -> new Upstream.Run(
                        simulator,
                        List.of(Expression.ONE, on.times(Expression.of(10))),
                        RandomStreams.of(1, "test", run)),
                new Workers(1, Monitor.NONE));
        return Sample.first(upstream, RUNS, true);
    }

    private static Gene gene(double maximum, double decay, Regulator regulator, double pool, Noise noise) {
        return new Gene("z", maximum, 0, decay, false, List.of(regulator), pool, 0, noise);
    }

    private static void assertMoments(double mean, double variance, Gene... genes) {
        var moments = new Moments(1);
        new SteppingSimulator()
                .run(new GeneNetwork(List.of(List.of(genes)), genes.length - 1), SAMPLE)
                .outputs(0)
                .forEach(count -> moments.add(new double[] {count}));
        assertEquals(mean, moments.mean(0), 0.005 * mean + 4.5 * Math.sqrt(variance / RUNS));
        assertEquals(variance, Math.pow(moments.deviation(0), 2), 4.5 * variance * Math.sqrt(3.0 / RUNS));
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0", "0.5, 0.25", "4, 1", "10, 0.01", "300, 0.5"})
    void plainGeneIsPoissonAtAnyCount(double rate, double decay) {
        double mean = rate * (decay == 0 ? UNTIL : (1 - Math.exp(-decay * UNTIL)) / decay);
        assertMoments(mean, mean, gene(2 * rate, decay, new Regulator(0, 1, 1, 3), NONE, Noise.NONE));
    }

    @ParameterizedTest
    @CsvSource({"Infinity, 5", "0.5, 1", "3, 2", "400, 1"})
    void promotersAndBurstsAddTheirVariance(double switching, double burst) {
        assertMoments(
                20,
                20 * (burst + 20 * 0.75 / (0.25 + switching)),
                gene(20, 0.25, new Regulator(0, 1, 3, 1), NONE, new Noise(switching, burst)));
    }

    @Test
    void steepResponseSeesFluctuationsWithinAStep() {
        // The mean of 2.5 would give 6% of the maximum. The two levels give 0 and 16/17 of it.
        double full = 2 * 16.0 / 17;
        double mean = full * 0.25 * (UNTIL - 1.0 / 16);
        assertMoments(
                mean,
                mean + full * full * 2 * 0.25 * 0.75 * UNTIL / 16,
                gene(2, 0, new Regulator(1, 1, 5, 4), NONE, Noise.NONE));
    }

    @Test
    void poolIsBinomial() {
        assertMoments(25, 25 * 0.75, gene(0.5, 1.5, new Regulator(0, 1, 1, 0), 100, Noise.NONE));
    }

    @Test
    void linearCascadePassesOnItsNoise() {
        // In the steady state the Fano factor of the second gene is 1 + its rate a molecule / the sum of the decays.
        assertMoments(
                32,
                32 * (1 + 1 / 0.75),
                gene(4, 0.5, new Regulator(0, 1, 1, 0), NONE, Noise.NONE),
                gene(1, 0.25, new Regulator(2, 1, 1, 0), NONE, Noise.NONE));
    }
}
