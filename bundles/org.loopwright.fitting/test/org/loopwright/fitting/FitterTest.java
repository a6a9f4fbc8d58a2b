package org.loopwright.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;

/** Fits whose answers are known. */
class FitterTest {
    private static final Workers WORKERS = new Workers(2, Monitor.NONE);
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Objective VALLEY = (p, monitor) -> new double[] {10 * (p[1] - p[0] * p[0]), 1 - p[0]};

    private static Solution fit(Objective objective, int iterations, List<Unknown> unknowns, double[]... starts) {
        List<double[]> others = List.of(starts).subList(1, starts.length);
        return Fitter.fit(
                objective,
                objective,
                unknowns,
                new Starts(starts[0], () -> others, others.size(), 0),
                iterations,
                WORKERS);
    }

    private static List<Unknown> free(String... names) {
        return Stream.of(names).map(name -> new Unknown(name, 0, NONE)).toList();
    }

    @Test
    void findsTheEndOfRosenbrocksValley() {
        Solution solution = fit(VALLEY, 200, free("x", "y"), new double[] {0.2, 3});
        assertArrayEquals(new double[] {1, 1}, solution.values(), 1e-6);
        assertEquals(List.of(), solution.atBound());
        assertEquals(List.of(), solution.confounded());
    }

    @Test
    void stopsAtABoundAndSaysSo() {
        Solution solution =
                fit(VALLEY, 200, List.of(new Unknown("x", 0.1, 0.5), new Unknown("y", 0, NONE)), new double[] {0.2, 3});
        assertArrayEquals(new double[] {0.5, 0.25}, solution.values(), 1e-5);
        assertEquals(List.of("x"), solution.atBound());
    }

    @Test
    void namesWhatTheDataCannotTellApart() {
        Objective objective = (p, monitor) -> IntStream.range(0, 9)
                .mapToDouble(t -> p[0] * p[1] * Math.exp(-p[2] * t) - 6 * Math.exp(-0.3 * t))
                .toArray();
        Solution solution = fit(objective, 200, free("a", "b", "k", "idle"), new double[] {1, 1, 1, 1});
        assertEquals(0.3, solution.values()[2], 1e-6);
        assertEquals(List.of(List.of("idle"), List.of("a", "b")), solution.confounded());
    }

    @Test
    void anotherStartEscapesALocalMinimum() {
        Objective wave = (p, monitor) -> IntStream.range(0, 40)
                .mapToDouble(t -> Math.sin(p[0] * t / 4) - Math.sin(3.0 * t / 4))
                .toArray();
        assertTrue(fit(wave, 200, free("w"), new double[] {1}).rms() > 0.5);
        assertEquals(
                3,
                fit(wave, 200, free("w"), new double[] {1}, new double[] {2.9}).values()[0],
                1e-6);
    }

    @Test
    void outOfStepsItKeepsItsBest() {
        double[] start = {0.01, 300};
        Solution solution = fit(VALLEY, 2, free("x", "y"), start);
        assertFalse(solution.converged());
        assertTrue(solution.rms() < Fitter.rms(VALLEY.residuals(start, Monitor.NONE)) / 2);
        assertTrue(fit(VALLEY, 200, free("x", "y"), start).converged());
    }

    @Test
    void aMisleadingSketchCannotMakeTheResultWorse() {
        // The real optimum is at 1, and there is a poorer minimum near 4, where the sketch leads.
        Objective real = (p, monitor) -> new double[] {(p[0] - 1) * (p[0] - 4), 0.1 * (p[0] - 1)};
        Objective sketch = (p, monitor) -> new double[] {p[0] - 4};
        var starts = new Starts(new double[] {1.5}, () -> List.of(new double[] {5}), 1, -1);
        assertEquals(
                1, Fitter.fit(real, sketch, free("x"), starts, 200, WORKERS).values()[0], 1e-6);
    }

    @Test
    void aValueOfZeroThatIsBestIsKept() {
        Solution solution = fit((p, monitor) -> new double[] {p[0] + 1}, 200, free("basal"), new double[] {0});
        assertArrayEquals(new double[] {0}, solution.values());
        assertEquals(List.of("basal"), solution.atBound());
    }

    @Test
    void valuesThatDoNotRunLeaveItToTheOtherStarts() {
        Objective fragile = (p, monitor) -> {
            if (p[0] > 10) {
                throw new AnalysisException("Too fast.");
            }
            return new double[] {p[0] - 2};
        };
        assertEquals(
                2,
                fit(fragile, 200, free("k"), new double[] {99}, new double[] {5})
                        .values()[0],
                1e-6);
        assertEquals(
                "Too fast.",
                assertThrows(AnalysisException.class, () -> fit(fragile, 200, free("k"), new double[] {99}))
                        .getMessage());
    }

    @Test
    void parametersWithNoEffectAreRefused() {
        assertTrue(assertThrows(
                        AnalysisException.class,
                        () -> fit((p, monitor) -> new double[] {1, 2}, 200, free("x"), new double[] {1}))
                .getMessage()
                .contains("any effect"));
    }
}
