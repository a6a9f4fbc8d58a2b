package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Monitor;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.Networks.Way;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ode.RateEquations;

/** The rate equations in any units, under narrow pulses, and when stiff. */
class RateEquationsTest {
    private static double end(Networks network, String name, double until) {
        List<String> warnings = new ArrayList<>();
        double value = network.path(Way.EQUATIONS, name, Monitor.NONE.warningTo(warnings::add), until)[0];
        assertEquals(List.of(), warnings);
        return value;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-21, 1e-15, 1, 1e20})
    void unitsDoNotMatter(double unit) {
        var decay = new Networks()
                .count("Water", 55)
                .count("A", unit)
                .massAction("A", "", 1)
                .massAction("Water", "", 1e-3);
        assertEquals(Math.exp(-10), end(decay, "A", 10) / unit, 1e-6 * Math.exp(-10));
        // At equilibrium 100 a^2 = 1 - a.
        var binding = new Networks()
                .count("A", unit)
                .count("B", unit)
                .count("C", 0)
                .massAction("A B", "C", 100 / unit)
                .massAction("C", "A B", 1);
        assertEquals((Math.sqrt(401) - 1) / 200, end(binding, "A", 10) / unit, 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-21})
    void tinyAmountThatStartsAtZeroFindsItsOwnScale(double unit) {
        var linear = new Networks()
                .count("Water", 55)
                .count("A", 0)
                .massAction("Water", "", 1e-9)
                .massAction("", "A", unit)
                .massAction("A", "", 1);
        assertEquals(1 - Math.exp(-5), end(linear, "A", 5) / unit, 1e-6);
        // Here da/dt = 1 - a^2, which explodes from below -1.
        var pairing = new Networks().count("A", 0).massAction("", "A", unit).massAction("A A", "", 0.5 / unit);
        assertArrayEquals(
                new double[] {unit * Math.tanh(1), unit},
                pairing.path(Way.EQUATIONS, "A", Monitor.NONE, 1, 1e5),
                1e-6 * unit);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "mod(T, 24) < 1; 100",
                "T - 24 * floor(T / 24) < 0.001; 0.1",
                "floor((T + 0.5) / 24) - floor(T / 24); 50",
                "ceil(T / 100) - ceil((T - 0.01) / 100); 0.24",
                "floor(T) == 1234; 1",
                "if(T < 2376, 0, mod(T, 12) < 0.001); 0.002",
                "max(0, 1 - 1000 * abs(T - 777.7)); 0.001",
                "max(0, 1 - 100 * mod(T, 24)); 0.5",
                "exp(-((T - 777.7) / 0.001)^2) / sqrt(3.141592653589793); 0.001",
                "exp(-1e6 * (T - 777.7) * (T - 777.7)) / sqrt(3.141592653589793); 0.001",
                "tanh(1e4 * (T - 777.7)) - tanh(1e4 * (T - 777.71)); 0.02",
                "1 / (1 + exp(1e4 * (777.7 - T))) - 1 / (1 + exp(1e4 * (777.71 - T))); 0.01",
                "sin(T / 1000) > cos(1e-5); 0.02"
            })
    void noPulseIsSteppedOver(String law, double area) {
        for (String clock : List.of("time", "Clock")) {
            var network = new Networks()
                    .count("X", 0)
                    .count("Clock", 0)
                    .massAction("", "Clock", 1)
                    .law("", "X", law.replace("T", clock));
            assertEquals(area, end(network, "X", 2400), 1e-5 * area, clock);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"A < 0.5001 && A > 0.4999", "abs(A - 0.5) < 0.0001"})
    void narrowWindowOfAnAmountIsSeen(String window) {
        var network = new Networks()
                .count("A", 1)
                .count("X", 0)
                .add("Seen", Kind.REAL, 0)
                .massAction("A", "", 1)
                .law("", "X", window);
        assertEquals(Math.log(0.5001 / 0.4999), end(network, "X", 1000), 1e-8);
        assertEquals(Math.log(1 / 0.5001), end(network.event(window, true, "Seen", "time"), "Seen", 1000), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(time < 5000, 1, sin(1e4 * time))", "1 + (time > 5000) * mod(time, 1e-4)"})
    void whatIsSwitchedOffCostsNoSteps(String law) {
        var steps = new AtomicInteger();
        var network = new Networks().count("X", 0).law("", "X", law);
        assertEquals(100, network.path(Way.EQUATIONS, "X", () -> steps.incrementAndGet() > 2000, 100)[0], 1e-9);
    }

    @Test
    void robertsonsProblemHasItsReferenceValues() {
        // The values at 1e11 are those of the Bari test set for initial value problems.
        var network = new Networks()
                .count("A", 1)
                .count("B", 0)
                .count("C", 0)
                .massAction("A", "B", 0.04)
                .massAction("B B", "B C", 3e7)
                .massAction("B C", "A C", 1e4);
        assertEquals(0.7158270687, end(network, "A", 40), 1e-7);
        assertEquals(2.083340150e-8, end(network, "A", 1e11), 1e-11);
    }

    @Test
    void largeStiffChainTakesFewSteps() {
        // Each link settles at once into a fast pair, half of which moves on at rate 2: a Poisson process of rate 1.
        int links = 200;
        var network = new Networks();
        IntStream.rangeClosed(0, links)
                .forEach(i -> network.count("A" + i, i == 0 ? 1 : 0).count("B" + i, 0));
        IntStream.range(0, links)
                .forEach(i -> network.massAction("A" + i, "B" + i, 1e9)
                        .massAction("B" + i, "A" + i, 1e9)
                        .massAction("B" + i, "A" + (i + 1), 2));
        var steps = new AtomicInteger();
        double third = network.path(Way.EQUATIONS, "B3", () -> steps.incrementAndGet() > 30_000, 2)[0];
        assertEquals(Math.exp(-2) * 8 / 6 / 2, third, 1e-7);
    }

    @Test
    void fastEquilibriaDoNotShortenTheSteps() {
        // The three forms hold 1/7, 2/7 and 4/7 of a pool that is fed at rate 1 and drained through C.
        var network = new Networks()
                .count("A", 1)
                .count("B", 2)
                .count("C", 4)
                .massAction("A", "B", 2e12)
                .massAction("B", "A", 1e12)
                .massAction("B", "C", 2e12)
                .massAction("C", "B", 1e12)
                .massAction("", "A", 1)
                .massAction("C", "", 0.07);
        var steps = new AtomicInteger();
        double first = network.path(Way.EQUATIONS, "A", () -> steps.incrementAndGet() > 3000, 50)[0];
        assertEquals((25 - 18 * Math.exp(-2)) / 7, first, 1e-6);
    }

    @Test
    void eventThatClampsAtZeroDoesNotChaseRoundingError() {
        var network = new Networks()
                .count("I", 1)
                .count("V", 0)
                .count("Done", 0)
                .massAction("I", "Done", 30)
                .massAction("I", "I V", 500)
                .massAction("V", "", 2e5)
                .event("V < 0", true, "V", "0");
        var steps = new AtomicInteger();
        assertEquals(1, network.path(Way.EQUATIONS, "Done", () -> steps.incrementAndGet() > 20_000, 100)[0], 1e-8);
    }

    @Test
    void eventsAndInputsReachStiffEquations() {
        // B follows A within 1e-7, and A is put back to 1 whenever B has halved.
        var network = new Networks()
                .count("A", 1)
                .count("B", 1)
                .input("U", Map.of(0.0, 0.0, 1.0, 1.0))
                .massAction("A U", "U", 1)
                .massAction("A", "A B", 1e7)
                .massAction("B", "", 1e7)
                .event("B < 0.5", true, "A", "1");
        assertEquals(8 * Math.exp(-2.5), end(network, "B", 3.5), 1e-6);
    }

    /** X is made at 1 and, above the threshold, turned into Y at 3. So X stops there, and Y then grows at 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void aSolutionMaySlideAlongAThreshold(double threshold) {
        NetworkBuilder builder = ReactionNetwork.builder();
        int x = builder.add("X", ReactionNetwork.Kind.COUNT, 0);
        int y = builder.add("Y", ReactionNetwork.Kind.COUNT, 0);
        builder.addReaction("make", Expression.ONE, List.of(), List.of(new Term(x, 1)));
        builder.addReaction(
                "turn",
                Expression.of(Operator.GREATER, new Expression.Slot(x), Expression.of(threshold))
                        .times(Expression.of(3)),
                List.of(new Term(x, 1)),
                List.of(new Term(y, 1)));
        double[][] states = RateEquations.states(builder.build(), new double[] {3, 5}, Monitor.NONE);
        assertEquals(threshold, states[1][x], 1e-5);
        assertEquals(3 - threshold, states[0][y], 1e-5);
        assertEquals(5 - threshold, states[1][y], 1e-5);
    }

    /** The clock is exactly at the threshold at some moment, and the smallest step of time does not change it. */
    @ParameterizedTest
    @CsvSource({"1,1,5.1,4.1", "1e6,1,1000001,1", "0.3,0.7,1,1"})
    void aClockPassesItsThreshold(double start, double slope, double threshold, double when) {
        NetworkBuilder builder = ReactionNetwork.builder();
        int clock = builder.add("C", ReactionNetwork.Kind.COUNT, start);
        int made = builder.add("Y", ReactionNetwork.Kind.COUNT, 0);
        builder.addReaction("tick", Expression.of(slope), List.of(), List.of(new Term(clock, 1)));
        builder.addReaction(
                "make",
                Expression.of(Operator.LESS, Expression.of(threshold), new Expression.Slot(clock)),
                List.of(),
                List.of(new Term(made, 1)));
        assertEquals(6 - when, RateEquations.states(builder.build(), new double[] {6}, Monitor.NONE)[0][made], 1e-8);
    }

    @Test
    void lawThatCountsPairsGoesBelowZeroWithAWarning() {
        // With a = 1/2 held fixed, dB/dt = a (a - 1) / 2.
        var pairs = new Networks().count("A", 0.5).count("B", 0).law("", "B", "A * (A - 1) / 2");
        List<String> warnings = new ArrayList<>();
        assertEquals(-0.5, pairs.path(Way.EQUATIONS, "B", Monitor.NONE.warningTo(warnings::add), 4)[0], 1e-9);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("'B' below 0") && warnings.get(0).contains("x * (x - 1)"), warnings.get(0));
    }
}
