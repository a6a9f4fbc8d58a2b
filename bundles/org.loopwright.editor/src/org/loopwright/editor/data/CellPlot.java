package org.loopwright.editor.data;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.recorded.Cell;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;

/** Draws recorded cells, and says in a sentence what there is. */
final class CellPlot {
    private static final int MOST_CURVES = 45;
    private static final int MOST_POINTS = 4000;
    private static final int MOST_CONDITIONS = 8;

    /** Up to this many cells are drawn in full colour. */
    private static final int FEW = 6;

    private CellPlot() {}

    /**
     * Returns the readings of one species, in a colour for each condition. Of many cells, an even choice is drawn.
     *
     * @param changes whether a reading holds until the next, as in a record of every change
     */
    static Plot of(List<Cell> cells, int species, String name, String timeUnit, boolean changes) {
        List<String> conditions = conditions(cells).stream().limit(MOST_CURVES).toList();
        List<Series> series = new ArrayList<>();
        List<Series> means = new ArrayList<>();
        for (int c = 0; c < conditions.size(); c++) {
            String condition = conditions.get(c);
            List<Cell> group = cells.stream()
                    .filter(cell -> cell.label().equals(condition))
                    .toList();
            if (cells.size() <= FEW) {
                group.forEach(cell -> series.add(curve(
                        cell,
                        species,
                        (cell.name().isEmpty() ? "" : "cell " + cell.name())
                                + (condition.isEmpty() ? "" : " (" + condition + ")"),
                        changes ? Series.Style.STEPS : Series.Style.MARKED,
                        series.size(),
                        changes)));
                continue;
            }
            String label = c < MOST_CONDITIONS ? condition : "";
            Optional<Series> mean = changes ? Optional.empty() : mean(group, species, label, c);
            mean.ifPresent(means::add);
            int count = Math.min(group.size(), MOST_CURVES / conditions.size());
            for (int i = 0; i < count; i++) {
                series.add(curve(
                        group.get(i * (group.size() / count)),
                        species,
                        mean.isPresent() ? "" : label,
                        Series.Style.FAINT,
                        c,
                        changes));
            }
        }
        String title = title(series.size(), cells.size()) + (means.isEmpty() ? "" : ", and the mean of all");
        series.addAll(means);
        return Plot.of(name, title, "", timeUnit.isBlank() ? "Time" : "Time (" + timeUnit + ")", name, series);
    }

    private static String title(int drawn, int cells) {
        return drawn < cells ? drawn + " of the " + Numbers.count(cells) + " cells" : "The recorded cells";
    }

    /** Returns the mean at the times at which most cells were read, if there are such times. */
    private static Optional<Series> mean(List<Cell> group, int species, String label, int colour) {
        Map<Double, DoubleSummaryStatistics> byTime = new TreeMap<>();
        for (Cell cell : group) {
            double[] readings = cell.readings()[species];
            IntStream.range(0, readings.length)
                    .filter(i -> !Double.isNaN(readings[i]))
                    .forEach(i -> byTime.computeIfAbsent(cell.times()[i], time -> new DoubleSummaryStatistics())
                            .accept(readings[i]));
        }
        byTime.values().removeIf(readings -> 2 * readings.getCount() <= group.size());
        return byTime.size() < 2
                ? Optional.empty()
                : Optional.of(Series.line(
                        label,
                        colour,
                        byTime.keySet().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        byTime.values().stream()
                                .mapToDouble(DoubleSummaryStatistics::getAverage)
                                .toArray()));
    }

    private static Series curve(Cell cell, int species, String label, Series.Style style, int colour, boolean changes) {
        double[] readings = cell.readings()[species];
        int stride = 1 + readings.length / MOST_POINTS;
        int[] kept = IntStream.range(0, readings.length)
                .filter(i -> (i % stride == 0 || i == readings.length - 1) && !Double.isNaN(readings[i]))
                .toArray();
        // A faint line has no steps of its own, so each point is given twice.
        int copies = changes && style == Series.Style.FAINT ? 2 : 1;
        int points = Math.max(0, copies * (kept.length - 1) + 1);
        return Series.of(
                label,
                style,
                colour,
                IntStream.range(0, points)
                        .mapToDouble(i -> cell.times()[kept[(i + copies - 1) / copies]])
                        .toArray(),
                IntStream.range(0, points)
                        .mapToDouble(i -> readings[kept[i / copies]])
                        .toArray());
    }

    static List<String> conditions(List<Cell> cells) {
        return cells.stream().map(Cell::label).distinct().toList();
    }

    static String summary(TablePreview table, String timeUnit) {
        int cells = table.cells().size();
        int conditions = conditions(table.cells()).size();
        return Numbers.count(cells) + (cells == 1 ? " cell" : " cells")
                + (conditions > 1 ? " in " + Numbers.count(conditions) + " conditions" : "") + ", recorded until "
                + (Numbers.brief(table.end()) + " " + timeUnit).strip() + ".";
    }
}
