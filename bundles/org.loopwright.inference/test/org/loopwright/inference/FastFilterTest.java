package org.loopwright.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.inference.Problems.WORKERS;
import static org.loopwright.inference.Problems.filter;
import static org.loopwright.inference.Problems.history;
import static org.loopwright.inference.Problems.of;
import static org.loopwright.inference.Problems.react;
import static org.loopwright.inference.Problems.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.kinetics.TimeGrid;

/** The fast solvers against the plain one, on random networks and on histories that neither hypothesis favours. */
class FastFilterTest {
    private static final double HORIZON = 60;
    private static final double[] TIMES = TimeGrid.of(HORIZON, 3);
    private static final Workload ALWAYS_REDUCE = new Workload(1e9, List.of());

    /** Two hidden counts with random couplings, and one to three sites, in slot 1, that they open and close. */
    private static ReactionNetwork network(int seed, double duration, double size) {
        var random = new Random(seed);
        DoubleUnaryOperator about = value -> value * Math.exp(random.nextDouble(-0.7, 0.7));
        NetworkBuilder builder = ReactionNetwork.builder();
        int open = builder.add("Open", Kind.COUNT, 0);
        int shut = builder.add("Shut", Kind.COUNT, 1 + random.nextInt(3));
        int a = builder.add("A", Kind.COUNT, random.nextInt(3));
        int b = builder.add("B", Kind.COUNT, 0);
        int input = builder.addInput(
                "U",
                Kind.LEVEL,
                new StepSignal(new TreeMap<>(Map.of(0.0, size, duration, about.applyAsDouble(0.15 * size)))));
        react(builder, about.applyAsDouble(0.8), of(input), random.nextBoolean() ? of(a) : of(a, a));
        react(builder, about.applyAsDouble(0.4), of(a), random.nextBoolean() ? of() : of(b));
        builder.addReaction(
                "Hill",
                Expression.of(about.applyAsDouble(2 * size))
                        .times(Expression.of(
                                Operator.HILL,
                                new Expression.Slot(a),
                                Expression.of(random.nextBoolean() ? 2 : -2),
                                Expression.of(3 * size))),
                of(),
                of(b));
        react(builder, about.applyAsDouble(0.6), of(b), of());
        react(builder, random.nextInt(2) * 0.03 / size, of(a, b), of());
        react(builder, about.applyAsDouble(0.05 / size), of(shut, b), random.nextBoolean() ? of(open) : of(open, b));
        react(builder, about.applyAsDouble(0.2), of(open), of(shut));
        return builder.build();
    }

    private static DetectionProblem problem(int seed, double size) {
        return Problems.problem(
                List.of(1),
                Optional.empty(),
                OptionalInt.of(4),
                HORIZON,
                network(seed, 20, size),
                network(seed, 45, size));
    }

    /** Opens and shuts a site the given number of times, with the given time between changes. */
    private static History flicker(double start, int changes, double gap) {
        return history(IntStream.rangeClosed(0, changes)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(i == 0 ? 0 : start + i * gap, i % 2))
                .toArray());
    }

    private static Solver assertAgrees(Detector plain, Detector fast, History history) {
        Ratio expected = filter(plain, history, TIMES);
        Ratio actual = filter(fast, history, TIMES);
        assertArrayEquals(expected.values(), actual.values(), 1e-5);
        assertArrayEquals(expected.meanUnderNull(), actual.meanUnderNull(), 1e-5);
        assertArrayEquals(expected.meanUnderAlternative(), actual.meanUnderAlternative(), 1e-5);
        assertTrue(actual.error() < 1e-5);
        return actual.solver();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomNetworks(int seed) {
        DetectionProblem problem = problem(seed, 1);
        Detector plain = Detector.plain(problem, WORKERS);
        Detector fast = Detector.exact(problem, ALWAYS_REDUCE, WORKERS);
        List<Solver> used = IntStream.range(0, 4)
                .mapToObj(run -> assertAgrees(
                        plain, fast, simulate(problem, problem.models().get(run % 2), run)))
                .toList();
        assertTrue(used.contains(Solver.REDUCED), used.toString());
        for (History unlikely : List.of(
                flicker(0, 0, 0),
                flicker(0.01, 6, 0.01),
                flicker(35, 12, 0.05),
                flicker(30, 80, 0.01),
                flicker(1, 100, 0.55))) {
            assertAgrees(plain, fast, unlikely);
        }
    }

    @Test
    void windowsAgreeOrGiveWay() {
        DetectionProblem problem = problem(3, 24);
        Detector plain = Detector.plain(problem, WORKERS);
        Detector windowed = Detector.exact(problem, new Workload(1e-9, List.of()), WORKERS);
        assertEquals(Solver.WINDOWED, assertAgrees(plain, windowed, simulate(problem, problem.alternative(), 0)));
        assertEquals(Solver.PLAIN, assertAgrees(plain, windowed, flicker(40, 120, 0.001)));
    }

    @Test
    void resultDoesNotDependOnEarlierHistories() {
        DetectionProblem problem = problem(2, 1);
        History usual = simulate(problem, problem.alternative(), 0);
        Detector used = Detector.exact(problem, ALWAYS_REDUCE, WORKERS);
        filter(used, flicker(30, 80, 0.01), TIMES);
        double[] ratios = filter(used, usual, TIMES).values();
        assertArrayEquals(
                filter(Detector.exact(problem, ALWAYS_REDUCE, new Workers(1, Monitor.NONE)), usual, TIMES)
                        .values(),
                ratios);
        // The hypotheses agree up to time 20.
        assertArrayEquals(new double[7], Arrays.copyOf(ratios, 7));
    }
}
