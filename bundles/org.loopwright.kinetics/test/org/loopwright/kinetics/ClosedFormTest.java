package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.kinetics.Networks.assertMoments;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Networks.Way;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Every engine against distributions that are known exactly. */
class ClosedFormTest {
    @ParameterizedTest
    @EnumSource
    void immigrationAndDeathArePoisson(Way way) {
        var network = new Networks().count("X", 0).massAction("", "X", 8).massAction("X", "", 0.5);
        double mean = 16 * (1 - Math.exp(-1.5));
        assertMoments(mean, mean, network.sample(way, "X", 4000, 1, 3));
    }

    @ParameterizedTest
    @EnumSource
    void largePopulationDecaysBinomially(Way way) {
        double survival = Math.exp(-1);
        assertMoments(
                5000 * survival,
                5000 * survival * (1 - survival),
                new Networks().count("X", 5000).massAction("X", "", 0.1).sample(way, "X", 600, 10));
    }

    @ParameterizedTest
    @EnumSource
    void volumeScalesAZerothOrderSource(Way way) {
        assertMoments(
                30, 30, new Networks().count("X", 0).massAction("", "X", 2, 5).sample(way, "X", 3000, 3));
    }

    @ParameterizedTest
    @EnumSource
    void hillLawSetsTheRate(Way way) {
        double mean = 10 * 3 * 64.0 / (64 + 125);
        assertMoments(
                mean,
                mean,
                new Networks()
                        .count("A", 4)
                        .count("X", 0)
                        .law("", "X", "10 * hill(A, 3, 5)")
                        .sample(way, "X", 3000, 3));
    }

    @ParameterizedTest
    @EnumSource
    void rateInTimeIsIntegratedOnAnyGrid(Way way) {
        var network =
                new Networks().count("X", 0).law("", "X", "6 * sin(time)^2 + if(time > 2 && time < 2.001, 5000, 0)");
        double mean = 3 * 5 - 1.5 * Math.sin(10) + 5;
        assertMoments(mean, mean, network.sample(way, "X", 800, 5));
        assertMoments(mean, mean, network.sample(way, "X", 800, TimeGrid.of(5, 0.25)));
    }

    @Test
    void leapingKeepsTheVarianceOfALargeSteadyPopulation() {
        var network =
                new Networks().count("X", 100_000).massAction("", "X", 100_000).massAction("X", "", 1);
        assertMoments(100_000, 100_000 * (1 - Math.exp(-8)), network.sample(Way.LEAPING, "X", 1500, 4));
    }

    @Test
    void leapingAgreesWithExactRunsOfANonlinearNetwork() {
        var network = new Networks()
                .count("P", 3000)
                .count("D", 0)
                .count("Y", 0)
                .massAction("P P", "D", 0.0002)
                .massAction("D", "P P", 0.5)
                .law("", "Y", "400 * hill(D, 4, 600)")
                .massAction("Y", "", 1);
        double[] exact = network.sample(Way.DIRECT, "Y", 1000, 2);
        double[] leaped = network.sample(Way.LEAPING, "Y", 1000, 2);
        assertEquals(
                Networks.mean(exact),
                Networks.mean(leaped),
                Networks.Z * Math.sqrt(2 * Networks.variance(exact) / 1000));
        assertEquals(1, Networks.variance(leaped) / Networks.variance(exact), Networks.Z * Math.sqrt(4.0 / 1000));
    }

    @Test
    void longChainOfConversionsIsErlang() {
        var network = new Networks().count("S0", 200);
        IntStream.rangeClosed(1, 100).forEach(i -> network.count("S" + i, 0).massAction("S" + (i - 1), "S" + i, 1));
        // The chance of at least 100 steps of a unit Poisson process by time 100.
        double arrived = 0.5132987982791486;
        assertMoments(200 * arrived, 200 * arrived * (1 - arrived), network.sample(Way.DIRECT, "S100", 200, 100));
    }

    @Test
    void stiffEquationsMatchRobertsonsProblem() {
        var network = new Networks()
                .count("A", 1)
                .count("B", 0)
                .count("C", 0)
                .massAction("A", "B", 0.04)
                .massAction("B B", "B C", 3e7)
                .massAction("B C", "A C", 1e4);
        // The values at times 40 and 400,000 from the SUNDIALS example cvRoberts_dns.
        double[] path = network.path(Way.EQUATIONS, "A", Monitor.NONE, 40, 4e5);
        assertEquals(0.71583, path[0], 1e-5);
        assertEquals(4.938e-3, path[1], 2e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION"})
    void integralAndItsAlarmAreExact(Way way) {
        var network = new Networks()
                .input("U", Map.of(0.0, 2.0, 3.0, 5.0))
                .count("X", 0)
                .massAction("", "X", 7);
        int sum = network.builder.addIntegral("sum", own -> network.parse("U"));
        double[] seen = new double[2];
        way.simulator(network.builder.build())
                .run(
                        new double[] {10},
                        RandomStreams.of(1, "", 0),
                        new Recorder() {
                            @Override
                            public void record(int index, double[] state) {
                                seen[0] = state[sum];
                            }

                            @Override
                            public double integralAlarm() {
                                return 8;
                            }

                            @Override
                            public void reached(double time) {
                                seen[1] = time;
                            }
                        },
                        Monitor.NONE);
        assertArrayEquals(new double[] {41, 3.4}, seen, 1e-10);
    }

    @Test
    void momentsMergeAsIfAddedOneByOne() {
        var whole = new Moments(1);
        for (double[] part : new double[][] {{2, 4, 4}, {4, 5, 5, 7, 9}}) {
            var moments = new Moments(1);
            Arrays.stream(part).forEach(value -> moments.add(new double[] {value}));
            whole.merge(moments.summary());
        }
        assertEquals(5, whole.mean(0), 1e-14);
        assertEquals(Math.sqrt(32.0 / 7), whole.deviation(0), 1e-14);
    }
}
