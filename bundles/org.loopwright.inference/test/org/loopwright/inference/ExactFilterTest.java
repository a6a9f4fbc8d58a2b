package org.loopwright.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.inference.Problems.WORKERS;
import static org.loopwright.inference.Problems.filter;
import static org.loopwright.inference.Problems.history;
import static org.loopwright.inference.Problems.lateGene;
import static org.loopwright.inference.Problems.of;
import static org.loopwright.inference.Problems.ratio;
import static org.loopwright.inference.Problems.react;
import static org.loopwright.inference.Problems.simulate;
import static org.loopwright.inference.Problems.source;
import static org.loopwright.inference.Problems.watching;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.inference.decision.Proportion;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.kinetics.statistics.Moments;

/** The exact filter against closed forms. */
class ExactFilterTest {
    @Test
    void poissonSource() {
        assertEquals(
                3 * Math.log(2.5 / 2) - 0.5 * 4,
                ratio(watching(source(2, 0), source(2.5, 0), 4, 1), history(0, 0, 0.3, 1, 1.1, 2, 3.9, 3, 5, 4)),
                1e-12);
    }

    @Test
    void hiddenSwitchIsSummedOver() {
        // The first product comes after the sum of two exponential waits, and the rest are alike under both.
        DoubleUnaryOperator density = rate -> rate * 3 / (3 - rate) * (Math.exp(-rate * 2) - Math.exp(-3 * 2));
        assertEquals(
                Math.log(density.applyAsDouble(0.9) / density.applyAsDouble(0.2)),
                ratio(watching(lateGene(0.2, 3), lateGene(0.9, 3), 5, 1), history(0, 0, 2, 1, 2.5, 2)),
                1e-9);
    }

    @Test
    void reactionsThatExplainOneChangeAdd() {
        NetworkBuilder twice = source(1, 0).extended();
        react(twice, 3, of(), of(1));
        NetworkBuilder once = source(2, 0).extended();
        react(once, 0, of(), of(1));
        assertEquals(
                2 * Math.log(2) - 2 * 3,
                ratio(watching(once.build(), twice.build(), 3, 1), history(0, 0, 1, 1, 2, 2)),
                1e-12);
    }

    @Test
    void meanOfTheLikelihoodRatioIsOneUnderTheNull() {
        DetectionProblem problem = watching(lateGene(0.5, 2), lateGene(0.7, 2.2), 6, 1);
        Detector detector = Detector.exact(problem, true, WORKERS);
        var moments = new Moments(1);
        IntStream.range(0, 4000)
                .forEach(run -> moments.add(new double[] {
                    Math.exp(filter(detector, simulate(problem, problem.nullModel(), run), 6)
                            .last())
                }));
        assertEquals(1, moments.mean(0), 4.5 * moments.deviation(0) / Math.sqrt(4000));
        assertTrue(moments.deviation(0) > 0.2 && moments.deviation(0) < 1);
    }

    @Test
    void historyThatOneHypothesisCannotGiveHasAnInfiniteRatio() {
        Ratio ratio = filter(
                Detector.exact(watching(lateGene(0, 3), lateGene(1, 3), 3, 1), false, WORKERS),
                history(0, 0, 2, 1),
                1,
                3);
        assertTrue(ratio.values()[0] < 0 && Double.isFinite(ratio.values()[0]));
        assertEquals(Double.POSITIVE_INFINITY, ratio.last());
        assertEquals(1, Ratio.posterior(ratio.last(), 0.01));
    }

    @Test
    void historyThatNeitherCanGiveNamesItsLine() {
        DetectionProblem problem = watching(source(1, 0), source(2, 0), 3, 1);
        assertTrue(assertThrows(InputException.class, () -> ratio(problem, history(0, 0, 1, 1, 2, 3)))
                .getMessage()
                .startsWith("trace:4: the trace is impossible"));
        assertTrue(assertThrows(InputException.class, () -> ratio(problem, history(0, 5)))
                .getMessage()
                .contains("starts with X = 5"));
    }

    @Test
    void boxGrowsForAHistoryThatPullsTheHiddenCountFarOut() {
        // A count that stops growing at time 1 is Poisson, and then gives out products at a rate in proportion to it.
        DoubleFunction<ReactionNetwork> model = mean -> {
            NetworkBuilder builder = ReactionNetwork.builder();
            int made = builder.add("M", Kind.COUNT, 0);
            int hidden = builder.add("H", Kind.COUNT, 0);
            int early =
                    builder.addInput("early", Kind.LEVEL, new StepSignal(new TreeMap<>(Map.of(0.0, 1.0, 1.0, 0.0))));
            int late = builder.addInput("late", Kind.LEVEL, new StepSignal(new TreeMap<>(Map.of(1.0, 1.0))));
            react(builder, mean, of(early), of(hidden));
            react(builder, 0.1, of(late, hidden), of(hidden, made));
            return builder.build();
        };
        DoubleUnaryOperator likelihood = mean -> IntStream.range(1, 300)
                .mapToDouble(h -> Math.exp(h * Math.log(mean)
                        - mean
                        - org.apache.commons.math3.special.Gamma.logGamma(h + 1)
                        + 100 * Math.log(0.1 * h)
                        - 0.1 * h))
                .sum();
        History burst = history(IntStream.rangeClosed(0, 100)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(i == 0 ? 0 : 1 + i / 101.0, i))
                .toArray());
        assertEquals(
                Math.log(likelihood.applyAsDouble(3) / likelihood.applyAsDouble(2)),
                ratio(watching(model.apply(2), model.apply(3), 2, 1), burst),
                1e-6);
    }

    @Test
    void conditionOnTheTimeActsAsAnInput() {
        NetworkBuilder stepped = ReactionNetwork.builder();
        stepped.addReaction(
                "birth",
                Expression.parse("if(time < 2, 1, 4)").bind(name -> new Expression.Slot(0)),
                of(),
                of(stepped.add("X", Kind.COUNT, 0)));
        react(stepped, 0, of(1), of());
        assertEquals(
                Math.log(4) - 3,
                ratio(watching(source(1, 0), stepped.build(), 3, 1), history(0, 0, 1, 1, 2.5, 2)),
                1e-12);
    }

    @Test
    void tooLargeASpaceIsRefusedWithItsSize() {
        NetworkBuilder builder = source(1, 0).extended();
        for (int i = 0; i < 5; i++) {
            int hidden = builder.add("H" + i, Kind.COUNT, 0);
            react(builder, 50, of(), of(hidden));
            react(builder, 1, of(hidden), of(1));
        }
        String message = assertThrows(
                        InputException.class,
                        () -> Detector.exact(watching(builder.build(), builder.build(), 10, 1), false, WORKERS))
                .getMessage();
        assertTrue(message.matches(".*about [0-9,]{13,} hidden states.*--filter particle.*"), message);
    }

    @Test
    void speciesThatAffectNothingObservedAreLeftOut() {
        DoubleFunction<ReactionNetwork> model = birth -> {
            NetworkBuilder builder = source(birth, 0).extended();
            IntStream.range(0, 8).forEach(i -> react(builder, 100, of(1), of(1, builder.add("P" + i, Kind.COUNT, 0))));
            return builder.build();
        };
        assertEquals(
                Math.log(2) - 5, ratio(watching(model.apply(1), model.apply(2), 5, 1), history(0, 0, 1, 1)), 1e-12);
    }

    @Test
    void crossingBetweenOutputTimesIsFound() {
        Detector detector = Detector.exact(watching(source(1, 0), source(3, 0), 10, 1), false, WORKERS);
        var thresholds = new Thresholds(-3, 2);
        // L falls at 2 a unit of time and rises by ln 3 at a birth. Neither end shows what happened on the way.
        assertEquals(
                new Ratio.Verdict(1, 0.02),
                detector.filter(history(0, 0, 0.01, 1, 0.02, 2), new double[] {2}, thresholds, 1, WORKERS)
                        .verdict());
        Ratio.Verdict fall = detector.filter(
                        history(0, 0, 1, 1, 2.5, 2, 2.6, 3, 2.7, 4), new double[] {3}, thresholds, 1, WORKERS)
                .verdict();
        assertEquals(-1, fall.sign());
        assertEquals((3 + Math.log(3)) / 2, fall.time(), 1e-9);
    }

    @Test
    void crossingThatTurnsBackDuringASilenceIsFound() {
        // H1's gene starts late, so L first rises, to 1.08; it then makes a little more than H0's, and L sinks.
        DoubleUnaryOperator ratio = time -> Math.log((4 * Math.exp(-3 * time) - 3 * Math.exp(-4 * time))
                * 97.1
                / (100 * Math.exp(-2.9 * time) - 2.9 * Math.exp(-100 * time)));
        Detector detector = Detector.exact(watching(lateGene(100, 2.9), lateGene(3, 4), 20, 1), false, WORKERS);
        Ratio found = detector.filter(history(0, 0), new double[] {20}, new Thresholds(-3, 1), 1, WORKERS);
        assertEquals(ratio.applyAsDouble(20), found.last(), 1e-8);
        assertTrue(found.last() < 0);
        assertEquals(1, found.verdict().sign());
        assertEquals(1, ratio.applyAsDouble(found.verdict().time()), 1e-3);
    }

    @Test
    void waldsBoundsHold() {
        DetectionProblem problem = watching(source(1, 0), source(1.6, 0), 400, 1);
        Detector detector = Detector.exact(problem, true, WORKERS);
        for (int truth = 0; truth < 2; truth++) {
            ReactionNetwork model = problem.models().get(truth);
            int[] signs = IntStream.range(0, 1000)
                    .map(run -> detector.filter(
                                    simulate(problem, model, run),
                                    new double[] {400},
                                    Thresholds.wald(0.05, 0.1),
                                    1,
                                    WORKERS)
                            .verdict()
                            .sign())
                    .toArray();
            int wrong = truth == 0 ? 1 : -1;
            var errors = new Proportion(
                    (int) Arrays.stream(signs).filter(sign -> sign == wrong).count(), signs.length);
            assertTrue(errors.low() <= (truth == 0 ? 0.05 / 0.9 : 0.1 / 0.95) && errors.hits() > 10, errors.toString());
            assertTrue(Arrays.stream(signs).noneMatch(sign -> sign == 0));
        }
    }
}
