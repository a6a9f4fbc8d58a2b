package org.loopwright.experiment.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.inference.observation.History;

/** Puts recorded cells on one grid of times: the frames that they share, or else evenly spaced times. */
final class CellFeatures {
    private static final int MOST_TIMES = 60;
    private static final int EVEN_TIMES = 20;

    private final double[] grid;

    private final RecordedCells recorded;

    /** For each cell and time of the grid, its features there. */
    private final List<double[][]> rows;

    CellFeatures(RecordedCells recorded) {
        this.recorded = recorded;
        grid = grid(recorded);
        rows = IntStream.range(0, recorded.histories.size())
                .mapToObj(this::features)
                .toList();
    }

    static double[] grid(RecordedCells recorded) {
        Set<Double> frames = new TreeSet<>();
        for (int cell = 0; cell < recorded.histories.size() && frames.size() <= MOST_TIMES; cell++) {
            Arrays.stream(recorded.histories.get(cell).times()).forEach(frames::add);
        }
        int count = recorded.isSampled() ? MOST_TIMES : EVEN_TIMES;
        return recorded.isSampled() && frames.size() <= MOST_TIMES
                ? frames.stream().mapToDouble(Double::doubleValue).toArray()
                : IntStream.rangeClosed(1, count)
                        .mapToDouble(i -> i == count ? recorded.setup.until : recorded.setup.until * i / count)
                        .toArray();
    }

    /** Returns about so many of the grid's times, the last among them. */
    double[] scoredTimes(int count) {
        int stride = Math.max(1, grid.length / count);
        return IntStream.range(0, grid.length)
                .filter(i -> (grid.length - 1 - i) % stride == 0)
                .mapToDouble(i -> i == grid.length - 1 ? recorded.setup.until : grid[i])
                .toArray();
    }

    /** Returns a cell's features up to a time; NaN where it has none. */
    double[] of(int cell, double time) {
        return IntStream.range(0, grid.length)
                .filter(i -> grid[i] <= time)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(rows.get(cell)[i]))
                .toArray();
    }

    /** Returns, at each time of the grid, one species' mean reading since the time before, or its watched count. */
    private static double[] levels(History history, int species, double[] grid, boolean sampled, double end) {
        double[] levels = new double[grid.length];
        for (int i = 0, row = 0; i < grid.length; i++) {
            double sum = 0;
            int readings = 0;
            for (; row < history.size() && history.time(row) <= grid[i]; row++) {
                sum += Double.isNaN(history.value(row, species)) ? 0 : history.value(row, species);
                readings += Double.isNaN(history.value(row, species)) ? 0 : 1;
            }
            double baseline = history.baseline().length == 0 ? 0 : history.baseline()[species];
            levels[i] = sampled
                    ? sum / readings - baseline
                    : row == 0 || grid[i] > end ? Double.NaN : history.value(row - 1, species);
        }
        return levels;
    }

    /** Samples give their mean since the time before. Watched counts give their level, and how often they have changed since. */
    private double[][] features(int cell) {
        History history = recorded.histories.get(cell);
        List<double[]> columns = new ArrayList<>();
        IntStream.range(0, history.width())
                .forEach(species ->
                        columns.add(levels(history, species, grid, recorded.isSampled(), recorded.end(cell))));
        if (!recorded.isSampled()) {
            columns.add(IntStream.range(0, grid.length)
                    .mapToDouble(i -> grid[i] > recorded.end(cell)
                            ? Double.NaN
                            : IntStream.range(1, history.size())
                                    .filter(row -> history.time(row) <= grid[i]
                                            && (i == 0 || history.time(row) > grid[i - 1])
                                            && history.changesAt(row))
                                    .count())
                    .toArray());
        }
        return IntStream.range(0, grid.length)
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
    }
}
