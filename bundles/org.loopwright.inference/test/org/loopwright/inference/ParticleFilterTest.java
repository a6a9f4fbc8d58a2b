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
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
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
}
