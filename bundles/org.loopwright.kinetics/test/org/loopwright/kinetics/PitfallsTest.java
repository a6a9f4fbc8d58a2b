package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.kinetics.Networks.assertMoments;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.Networks.Way;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Faults that users have met in other simulators. */
class PitfallsTest {
    @Test
    void reactantListedTwiceDimerisesByOneConvention() {
        ReactionNetwork network = new Networks()
                .count("X", 10)
                .massAction("X X", "", 0.5, 2)
                .builder
                .build();
        Channel channel = network.channels().get(0);
        assertEquals(0.5 * 10 * 9 / 2, channel.propensityIn(network.initialCounts()));
        assertEquals(0.5 * 10 * 10 / 2, channel.rate().evaluate(network.initialAmounts()));
        assertEquals(List.of(new Term(1, -2)), channel.changes());
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION", "LEAPING"})
    void nothingFiresWithoutItsReactants(Way way) {
        List<String> warnings = new ArrayList<>();
        var network =
                new Networks().count("X", 5).count("Y", 3).law("X X", "", "X^2").law("Y", "", "4");
        assertEquals(1, network.path(way, "X", Monitor.NONE.warningTo(warnings::add), 100)[0]);
        assertEquals(0, network.path(way, "Y", Monitor.NONE, 100)[0]);
        assertEquals(2, warnings.size());
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains("'X X > '")));
    }

    @ParameterizedTest
    @EnumSource
    void boundarySpeciesIsReadAndNeverChanged(Way way) {
        var network = new Networks()
                .add("B", Kind.LEVEL, 4)
                .count("X", 0)
                .massAction("B", "X", 2)
                .massAction("X", "B", 0);
        assertEquals(4, network.path(way, "B", Monitor.NONE, 3)[0]);
        assertMoments(24, 24, network.sample(way, "X", 1000, 3));
    }

    @ParameterizedTest
    @EnumSource
    void inputAndEventArriveWhileNothingCanFire(Way way) {
        var network = new Networks()
                .input("U", Map.of(0.0, 0.0, 5.0, 10.0, 6.0, 0.0))
                .count("X", 0)
                .count("Y", 0)
                .massAction("U", "X", 1)
                .event("time >= 8", true, "Y", "7");
        assertMoments(10, 10, network.sample(way, "X", 1000, 20));
        assertEquals(7, network.path(way, "Y", Monitor.NONE, 20)[0]);
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION"})
    void reactionWithNoPropensityIsNeverPicked(Way way) {
        var network = new Networks()
                .count("A", 1)
                .count("B", 0)
                .count("Never", 0)
                .count("Seen", 0)
                .massAction("Never", "Seen", 1e9)
                .massAction("A", "B", 1e6)
                .massAction("B", "A", 1e-6)
                .massAction("A A", "Seen", 1e9)
                .massAction("B B B", "Seen", 1e9);
        assertEquals(0, network.path(way, "Seen", Monitor.NONE, 1e11)[0]);
    }

    @Test
    void nearWholeStartIsRoundedAndAFractionIsReported() {
        assertEquals(25, new Networks().count("X", 24.999999999999996).path(Way.DIRECT, "X", Monitor.NONE, 1)[0]);
        var refusal = assertThrows(
                InputException.class, () -> new Networks().count("X", 24.5).path(Way.DIRECT, "X", Monitor.NONE, 1));
        assertTrue(refusal.getMessage().contains("'X' starts at 24.5"));
    }

    @ParameterizedTest
    @EnumSource
    void boundsInALawHoldFromBothSides(Way way) {
        var network = new Networks()
                .input("U", Map.of(0.0, -5.0, 1.0, 7.0, 2.0, 50.0))
                .count("X", 0)
                .law("", "X", "min(20, max(1, U))");
        assertMoments(28, 28, network.sample(way, "X", 1000, 3));
    }

    @Test
    void tinyAmountIsNotRoundedToNoMolecules() {
        var refusal = assertThrows(
                InputException.class, () -> new Networks().count("X", 1e-10).path(Way.DIRECT, "X", Monitor.NONE, 1));
        assertTrue(refusal.getMessage().contains("'X' starts at 1e-10")
                && refusal.getMessage().contains("--system-size"));
    }

    @Test
    void filtersTakeADelayInTimeAsAnInputAndRefuseOneOnACount() {
        BiFunction<String, Networks, ReactionNetwork> delayed = (trigger, network) -> network.builder
                .add(new Switch(
                        "late",
                        network.parse(trigger),
                        true,
                        Map.of(2, Expression.ONE),
                        new ReactionNetwork.Timing(Expression.of(3), Optional.empty(), true, true)))
                .build();
        Supplier<Networks> gene =
                () -> new Networks().count("X", 0).add("On", Kind.REAL, 0).law("", "X", "On");
        StepSignal on = Timetable.asInputs(delayed.apply("time >= 2", gene.get()), 10)
                .inputs()
                .get(3);
        assertEquals(List.of(0.0, 5.0, 1.0), List.of(on.at(0), on.nextChange(0), on.at(5)));
        var refusal =
                assertThrows(InputException.class, () -> Timetable.asInputs(delayed.apply("X > 2", gene.get()), 10));
        assertTrue(refusal.getMessage().contains("'late' has a delay"));
    }

    @Test
    void leapingNeverGoesNegativeAndConservesMass() {
        var network = new Networks()
                .count("A", 400)
                .count("B", 300)
                .count("C", 0)
                .law("A B", "C", "5000 * hill(A, 1, 0.5) * hill(B, 1, 0.5)")
                .massAction("A A A", "C C C", 1e-4);
        Simulator simulator = Way.LEAPING.simulator(network.builder.build());
        for (int run = 0; run < 10_000; run++) {
            simulator.run(
                    new double[] {0.02, 0.04, 0.06, 1},
                    RandomStreams.of(2, "", run),
                    (index, state) -> {
                        assertTrue(state[1] >= 0 && state[2] >= 0);
                        assertEquals(400, state[1] + state[3]);
                    },
                    Monitor.NONE);
        }
    }

    @Test
    void countsWithinALeapArePoissonAndNeverFall() {
        var network = new Networks().count("X", 0).massAction("", "X", 500);
        Simulator simulator = Way.LEAPING.simulator(network.builder.build());
        double[] early = new double[2000];
        for (int run = 0; run < early.length; run++) {
            double[] path = new double[3];
            simulator.run(
                    new double[] {0.7, 0.701, 10},
                    RandomStreams.of(1, "", run),
                    (index, state) -> path[index] = state[1],
                    Monitor.NONE);
            assertTrue(path[0] <= path[1]);
            early[run] = path[0];
        }
        assertMoments(350, 350, early);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-13})
    void longRunKeepsTheStationaryDistribution(double rare) {
        // The network is complex balanced, so each count is Poisson. A rate as small as 1e-13 does not fit the
        // fixed-point kernel, and so the two cases test both kernels.
        var network = new Networks()
                .input("U", Map.of(0.0, 1.0, 40.0, 2.0))
                .count("A", 0)
                .count("B", 0)
                .count("C", 0)
                .count("D", 0)
                .massAction("A A", "D", 0.03)
                .massAction("D", "A A", 1)
                .massAction("A B", "C", 0.1)
                .massAction("C", "A B", 2)
                .massAction("U", "A", 15)
                .massAction("A", "", 3)
                .massAction("", "B", 40)
                .massAction("B", "", 1)
                .massAction("B", "", 1)
                .massAction("", "B", rare);
        assertMoments(10, 10, network.sample(Way.DIRECT, "C", 400, 120));
        assertMoments(3, 3, network.sample(Way.DIRECT, "D", 400, 120));
    }

    @Test
    void streamDependsOnSeedLabelAndIndexAlone() {
        assertEquals(
                RandomStreams.of(1, "a", 2).nextLong(),
                RandomStreams.of(1, "a", 2).nextLong());
        Set<Long> firsts = new HashSet<>();
        for (int i = 0; i < 30_000; i++) {
            firsts.add(RandomStreams.of(i % 100, "abc".substring(i / 100 % 3), i / 300)
                    .nextLong());
        }
        assertEquals(30_000, firsts.size());
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION", "LEAPING"})
    void outputGridDoesNotChangeThePath(Way way) {
        var network = new Networks()
                .input("U", Map.of(0.0, 1.0, 3.3, 9.0))
                .count("X", 50)
                .massAction("U", "X", 200)
                .massAction("X", "", 0.3);
        double[] fine = network.path(way, "X", Monitor.NONE, TimeGrid.of(10, 0.01));
        assertArrayEquals(new double[] {fine[500], fine[1000]}, network.path(way, "X", Monitor.NONE, 5, 10));
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION", "LEAPING"})
    void gridPointHasTheStateBeforeTheNextFiring(Way way) {
        var network = new Networks().count("X", 1).massAction("X", "", 1);
        assertEquals(1, network.path(way, "X", Monitor.NONE, 0, 100)[0]);
        assertEquals(
                Math.exp(-0.1),
                Networks.mean(network.sample(way, "X", 4000, 0.1)),
                Networks.Z * Math.sqrt(0.09 / 4000));
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REJECTION"})
    void speciesThatIsOnlyInALawIsFollowed(Way way) {
        // Y is made at rate 5 until A decays, so its mean is 5 times A's mean life.
        var network = new Networks()
                .count("A", 1)
                .count("Y", 0)
                .massAction("A", "", 1)
                .law("", "Y", "5 * sqrt(A)");
        assertEquals(5, Networks.mean(network.sample(way, "Y", 4000, 50)), Networks.Z * Math.sqrt(30.0 / 4000));
    }

    @ParameterizedTest
    @EnumSource
    void namesAreBoundWhole(Way way) {
        var network = new Networks()
                .count("S", 2)
                .count("Sa", 3)
                .count("lambda", 5)
                .count("infect", 0)
                .law("", "infect", "lambda + Sa - S");
        assertMoments(12, 12, network.sample(way, "infect", 1000, 2));
    }

    @ParameterizedTest
    @EnumSource
    void eventFiresAtItsExactTimeAndOnlyOnTurningTrue(Way way) {
        var network = new Networks()
                .add("When", Kind.REAL, 0)
                .add("Times", Kind.REAL, 0)
                .add("Early", Kind.REAL, 0)
                .add("Never", Kind.REAL, 0)
                .event("time >= 2.5", true, "When", "time")
                .event("mod(time, 2) > 1", true, "Times", "Times + 1")
                .event("time < 9", true, "Early", "1")
                .event("time < 9", false, "Never", "1");
        assertArrayEquals(
                new double[] {0, 2.5, 2.5}, network.path(way, "When", Monitor.NONE, Math.nextDown(2.5), 2.5, 10));
        assertEquals(5, network.path(way, "Times", Monitor.NONE, 10)[0]);
        assertEquals(1, network.path(way, "Early", Monitor.NONE, 0, 1)[0]);
        assertEquals(0, network.path(way, "Never", Monitor.NONE, 10)[0]);
    }

    @ParameterizedTest
    @EnumSource
    void eventOnStateFiresAsTheThresholdIsReached(Way way) {
        var network = new Networks()
                .count("X", 0)
                .add("Level", Kind.REAL, 0)
                .massAction("", "X", 1000)
                .event("X >= 700", true, "Level", "X");
        assertEquals(700, network.path(way, "Level", Monitor.NONE, 2)[0], 1e-9);
    }
}
