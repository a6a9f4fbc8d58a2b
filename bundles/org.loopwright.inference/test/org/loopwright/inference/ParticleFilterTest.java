package org.loopwright.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.inference.Problems.WORKERS;
import static org.loopwright.inference.Problems.filter;
import static org.loopwright.inference.Problems.history;
import static org.loopwright.inference.Problems.lateGene;
import static org.loopwright.inference.Problems.ratio;
import static org.loopwright.inference.Problems.watching;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.statistics.Moments;

/** The particle filter against the exact one. */
class ParticleFilterTest {
    private final DetectionProblem problem = watching(lateGene(0.2, 3), lateGene(0.9, 2), 5, 1);
    private final History history = history(0, 0, 2, 1, 2.5, 2, 4, 3);

    @Test
    void standardErrorDescribesTheScatterAroundTheExactValue() {
        double exact = ratio(problem, history);
        Detector detector = Detector.particles(problem, 1000);
        var moments = new Moments(2);
        for (int seed = 0; seed < 100; seed++) {
            Ratio ratio = detector.filter(history, new double[] {5}, Thresholds.NONE, seed, WORKERS);
            moments.add(new double[] {ratio.last(), ratio.standardError()[0]});
        }
        assertEquals(exact, moments.mean(0), 4.5 * moments.deviation(0) / 10);
        assertEquals(1, moments.mean(1) / moments.deviation(0), 0.35);
    }

    @Test
    void threadsChangeNothing() {
        Detector detector = Detector.particles(problem, 500);
        assertEquals(
                filter(detector, history, 5).last(),
                detector.filter(history, new double[] {5}, Thresholds.NONE, 1, new Workers(1, Monitor.NONE))
                        .last());
    }

    @Test
    void collapseIsWarnedOf() {
        Set<String> warnings = new HashSet<>();
        Detector.particles(watching(lateGene(0.2, 3), lateGene(0.9, 3), 1, 1), 1000)
                .filter(
                        history(0, 0, 0.02, 1),
                        new double[] {1},
                        Thresholds.NONE,
                        1,
                        new Workers(1, Monitor.NONE.warningTo(warnings::add)));
        assertTrue(warnings.iterator().next().contains("collapsed"));
    }

    /** The promoter seldom reaches its third state, so few particles explain a burst. */
    @ParameterizedTest
    @ValueSource(ints = {200, 2000})
    void resultsLieWithinTwoStandardErrorsOrCarryAWarning(int particles) {
        DetectionProblem bursting = watching(threeStates(0.1), threeStates(0.3), 12, 1);
        Detector detector = Detector.particles(bursting, particles);
        int silent = 0;
        int far = 0;
        for (int run = 0; run < 40; run++) {
            History burst = Problems.simulate(bursting, threeStates(0.3), run);
            Set<String> warnings = new HashSet<>();
            Ratio found = detector.filter(
                    burst,
                    new double[] {12},
                    Thresholds.NONE,
                    run,
                    new Workers(1, Monitor.NONE.warningTo(warnings::add)));
            silent += warnings.isEmpty() ? 1 : 0;
            far += warnings.isEmpty()
                            && !(Math.abs(found.last() - ratio(bursting, burst)) <= 2 * found.standardError()[0])
                    ? 1
                    : 0;
        }
        assertTrue(far <= 5, far + " of " + silent);
        assertTrue(particles < 2000 || silent >= 20, "only " + silent + " without a warning");
    }

    private static ReactionNetwork threeStates(double opening) {
        NetworkBuilder builder = ReactionNetwork.builder();
        int made = builder.add("M", ReactionNetwork.Kind.COUNT, 0);
        int shut = builder.add("Shut", ReactionNetwork.Kind.COUNT, 1);
        int poised = builder.add("Poised", ReactionNetwork.Kind.COUNT, 0);
        int open = builder.add("Open", ReactionNetwork.Kind.COUNT, 0);
        Problems.react(builder, opening, Problems.of(shut), Problems.of(poised));
        Problems.react(builder, 0.2, Problems.of(poised), Problems.of(shut));
        Problems.react(builder, 0.3, Problems.of(poised), Problems.of(open));
        Problems.react(builder, 0.5, Problems.of(open), Problems.of(poised));
        Problems.react(builder, 3, Problems.of(open), Problems.of(open, made));
        return builder.build();
    }
}
