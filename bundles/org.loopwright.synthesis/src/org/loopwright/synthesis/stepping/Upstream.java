package org.loopwright.synthesis.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.Simulator;

/**
 * Exact runs of the species that the genes read, kept in coarse and in fine time steps. The genes do not act back on
 * them, so these runs serve every circuit that is tried. Run r of input i is column r x inputs + i.
 */
public final class Upstream {
    /** Fine steps in a coarse one. */
    public static final int REFINEMENT = 3;

    private final Size size;

    /** By species, step and column. */
    private final int[][][] coarse;

    private final int[][][] fine;
    private final int[] lowest;
    private final int[] highest;
    private double changes;

    /** @param steps the number of coarse steps */
    public record Size(int species, int inputs, int runs, int steps, double until) {}

    /** One run that is ready to start, whose simulator watches the species that are read. */
    public record Run(Simulator simulator, List<Expression> species, UniformRandomProvider random) {}

    /** Gives the runs. Several threads call it at once. */
    public interface Runs {
        Run get(int input, int run);
    }

    private Upstream(Size size) {
        this.size = size;
        coarse = new int[size.species][size.steps][size.inputs * size.runs];
        fine = new int[size.species][size.steps * REFINEMENT][size.inputs * size.runs];
        lowest = new int[size.species];
        Arrays.fill(lowest, Levels.COUNT);
        highest = new int[size.species];
    }

    public static Upstream simulate(Size size, Runs runs, Workers workers) {
        var upstream = new Upstream(size);
        int steps = size.steps * REFINEMENT;
        double[] times = new double[steps + 1];
        Arrays.setAll(times, step -> step == steps ? size.until : size.until * step / steps);
        int[] column = {0};
        workers.stream(
                "Simulating what the genes read",
                size.runs,
                (run, monitor) -> IntStream.range(0, size.inputs)
                        .mapToObj(input -> {
                            Run ready = runs.get(input, run);
                            var recorder = new CourseRecorder(ready.species, steps, size.until);
                            ready.simulator.run(times, ready.random, recorder, monitor);
                            return recorder;
                        })
                        .toList(),
                (List<CourseRecorder> recorders) ->
                        recorders.forEach(recorder -> upstream.keep(recorder, column[0]++)));
        return upstream;
    }

    private void keep(CourseRecorder recorder, int column) {
        changes += recorder.changes();
        for (int species = 0; species < size.species; species++) {
            keep(species, recorder.course(species, REFINEMENT), coarse[species], column);
            keep(species, recorder.course(species, 1), fine[species], column);
        }
    }

    private void keep(int species, int[] course, int[][] steps, int column) {
        for (int step = 0; step < course.length; step++) {
            steps[step][column] = course[step];
            int first = Levels.first(course[step]);
            int second = Levels.second(course[step]);
            highest[species] = Math.max(highest[species], second);
            if (second > 0) {
                lowest[species] = Math.min(lowest[species], first > 0 ? first : second);
            }
        }
    }

    public Size size() {
        return size;
    }

    /** Returns how often the species change in a run, on average. */
    public double changes() {
        return changes / size.inputs / size.runs;
    }

    /** Returns the highest level that a species holds for part of a step. */
    public double peak(int species) {
        return Levels.value(highest[species]);
    }

    /** Returns the lowest level above 0 that a species holds for part of a step, or 0 if there is none. */
    public double trough(int species) {
        return highest[species] == 0 ? 0 : Levels.value(lowest[species]);
    }

    int[] courses(int species, int step, boolean inFineSteps) {
        return (inFineSteps ? fine : coarse)[species][step];
    }
}
