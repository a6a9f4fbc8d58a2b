package org.loopwright.experiment.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.observation.History;
import org.loopwright.model.Hypothesis;

/**
 * Plots each condition's measured cells against the band of cells that are simulated from the estimated model.
 *
 * @param members for each hypothesis, the places of its cells
 */
record BandPlots(
        RecordedCells recorded, int[][] members, DetectorSetup detecting, Function<Hypothesis, Condition> conditions) {
    private static final int SIMULATED = 400;
    private static final int CELLS_SHOWN = 12;
    private static final double TAIL = 0.05;

    void add() {
        Setup setup = recorded.setup;
        double[] grid = CellFeatures.grid(recorded);
        var table = new Table(
                "bands",
                "The measured cells and the model's, with the 5% and 95% points",
                "condition",
                "species",
                "time",
                "measured",
                "measured_low",
                "measured_high",
                "model",
                "model_low",
                "model_high");
        for (int h = 0; h < members.length; h++) {
            String name = detecting.hypotheses.get(h).getName();
            var trial = new PathwayTrial(
                    conditions.apply(detecting.hypotheses.get(h)),
                    detecting,
                    Optional.empty(),
                    Optional.empty(),
                    recorded.isSampled() ? grid : new double[0],
                    setup);
            List<History> simulated =
                    setup.workers.quiet().map("", SIMULATED, (run, monitor) -> trial.observe(run + 1, monitor));
            for (int i = 0; i < detecting.detection.getObserved().size(); i++) {
                int index = i;
                String species = detecting.detection.getObserved().get(i).getName();
                List<double[]> cells = Arrays.stream(members[h])
                        .mapToObj(cell -> at(recorded.histories.get(cell), index, grid, recorded.end(cell)))
                        .toList();
                Series measured = band("measured mean", Series.BLACK, grid, cells);
                Series model = band(
                        "the model",
                        h,
                        grid,
                        simulated.stream()
                                .map(history -> at(history, index, grid, setup.until))
                                .toList());
                IntStream.range(0, grid.length)
                        .forEach(t -> table.add(
                                name,
                                species,
                                grid[t],
                                measured.y()[t],
                                measured.low()[t],
                                measured.high()[t],
                                model.y()[t],
                                model.low()[t],
                                model.high()[t]));
                List<Series> series = new ArrayList<>(List.of(
                        model,
                        Series.line(measured.label(), Series.BLACK, grid, measured.y()),
                        Series.dashed("measured 5% and 95%", Series.BLACK, grid, measured.low()),
                        Series.dashed("", Series.BLACK, grid, measured.high())));
                cells.stream()
                        .limit(CELLS_SHOWN)
                        .forEach(cell ->
                                series.add(Series.of("single cells", Series.Style.FAINT, Series.BLACK, grid, cell)));
                setup.findings
                        .plots()
                        .add(setup.plot(
                                "cells-" + name + "-" + species,
                                "Cells against the model, " + name,
                                "The band holds 90% of the cells that the estimated model gives, around their mean.",
                                species,
                                series));
            }
        }
        setup.findings.tables().add(table);
    }

    /** Returns a cell's last reading by each time, since a mean of several would scatter less than the model's one. */
    private double[] at(History history, int species, double[] grid, double end) {
        double baseline = history.baseline().length == 0 ? 0 : history.baseline()[species];
        double[] readings = new double[grid.length];
        for (int i = 0, row = 0; i < grid.length; i++) {
            int before = row;
            while (row < history.size() && history.time(row) <= grid[i]) {
                row++;
            }
            boolean known = recorded.isSampled() ? row > before : row > 0 && grid[i] <= end;
            readings[i] = known ? history.value(row - 1, species) - baseline : Double.NaN;
        }
        return readings;
    }

    private static Series band(String label, int colour, double[] grid, List<double[]> cells) {
        List<double[]> sorted = IntStream.range(0, grid.length)
                .mapToObj(t -> cells.stream()
                        .mapToDouble(cell -> cell[t])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
                .toList();
        DoubleFunction<double[]> quantile = share -> sorted.stream()
                .mapToDouble(values ->
                        values.length == 0 ? Double.NaN : values[(int) Math.round(share * (values.length - 1))])
                .toArray();
        return Series.line(
                        label,
                        colour,
                        grid,
                        sorted.stream()
                                .mapToDouble(values ->
                                        Arrays.stream(values).average().orElse(Double.NaN))
                                .toArray())
                .between(quantile.apply(TAIL), quantile.apply(1 - TAIL));
    }
}
