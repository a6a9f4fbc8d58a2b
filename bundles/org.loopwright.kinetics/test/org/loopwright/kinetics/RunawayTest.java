package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.kinetics.Networks.assertMoments;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Networks.Way;
import org.loopwright.kinetics.statistics.Counts;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Runs with rates that are not allowed, huge counts or no end in sight. */
class RunawayTest {

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION", "LEAPING"})
    void badRateStopsWithTheReactionTimeAndState(Way way) {
        Map.of("2.5 - X", "-0.5", "1 / (3 - X)", "inf", "sqrt(2.5 - X)", "nan").forEach((law, rate) -> {
            String message = assertThrows(
                            AnalysisException.class,
                            () -> new Networks().count("X", 0).law("", "X", law).path(way, "X", Monitor.NONE, 1000))
                    .getMessage();
            assertTrue(
                    message.matches("Reaction ' > X' has the rate " + rate + " at time [0-9.]+, with X = 3\\..*"),
                    message);
        });
    }

    @Test
    void rateEquationsStopOnABadRateButNotOnABadTrialStep() {
        String message = assertThrows(
                        AnalysisException.class,
                        () -> new Networks()
                                .count("X", 0)
                                .law("", "X", "sqrt(2 - time)")
                                .path(Way.EQUATIONS, "X", Monitor.NONE, 5))
                .getMessage();
        assertTrue(message.contains("has the rate nan at time 2"), message);
        // The rate steps up from 1 to 2 at X = 1, and falls to 0 at X = 2; a long step overshoots to where it
        // overflows.
        assertEquals(
                2,
                new Networks()
                        .count("X", 0)
                        .law("", "X", "if(X < 1, 1, if(X < 2, 2, if(X < 2.01, 0, exp(1e6))))")
                        .path(Way.EQUATIONS, "X", Monitor.NONE, 5)[0],
                1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void explodingPopulationStops(Way way) {
        String message = assertThrows(
                        AnalysisException.class,
                        () -> new Networks()
                                .count("X", 100)
                                .massAction("X X", "X X X", 1)
                                .path(way, "X", Monitor.NONE, 1000))
                .getMessage();
        assertTrue(
                message.contains("'X X > X X X'") && message.contains("at time") && message.contains("X = "), message);
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION"})
    void countsPassTheRangeOfAnInt(Way way) {
        var network = new Networks().count("X", 5e12).count("Once", 1).massAction("Once", "X", 1);
        assertEquals(5_000_000_000_001L, (long) network.path(way, "X", Monitor.NONE, 100)[0]);
    }

    @Test
    void poissonCountsHaveAnyMean() {
        UniformRandomProvider random = RandomStreams.of(1, "", 0);
        assertEquals(0, Counts.poisson(random, 0));
        assertMoments(
                4e12,
                4e12,
                DoubleStream.generate(() -> Counts.poisson(random, 4e12))
                        .limit(2000)
                        .toArray());
    }

    @ParameterizedTest
    @EnumSource
    void longRunCanBeCancelled(Way way) {
        var network = new Networks().count("X", 10).massAction("", "X", 10).massAction("X", "", 1);
        var looks = new AtomicInteger();
        assertThrows(CancellationException.class, () -> network.path(way, "X", () -> looks.incrementAndGet() > 3, 1e7));
    }
}
