package org.loopwright.experiment.scan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Grid;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Scan;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Values;

/** Repeats an experiment at each value of one parameter, or each pair of two. Every point has the same seed. */
final class ScanAnalysis implements Analysis<ScanAnalysis.Point> {
    /** A second sweep with at most this many values is drawn as curves too. */
    private static final int MOST_CURVES = 6;

    private final Source source;
    private final Scan scan;
    private final Request request;
    private final Values values;
    private final Findings findings;
    private final List<String> measures;
    private final Grid grid;
    private final Table table;

    /** The measures at one point of the grid, in the scan's order. */
    record Point(double[] measures) {}

    ScanAnalysis(Scan scan, Context context) {
        this.scan = scan;
        source = context.source();
        request = context.request().withSeed(context.request().seedOf(scan));
        findings = context.findings();
        values = context.values().overridingWith(scan.getSettings());
        measures = ScanKind.scanned(scan);
        grid = new Grid(scan.getSweeps(), context.values(), findings.warnings()::add);
        table = new Table(
                "scan",
                "The measures at each point",
                Stream.concat(grid.names().stream(), measures.stream()).toList());
    }

    @Override
    public int blocks() {
        return grid.size();
    }

    @Override
    public Point compute(int block, Workers workers) {
        TimedExperiment experiment = scan.getExperiment();
        Findings inner = Runner.findings(
                source,
                experiment,
                request,
                grid.apply(block, values).with(experiment.getSettings()),
                workers,
                BlockStore.NONE);
        inner.warnings().forEach(workers.monitor()::warn);
        return new Point(measures.stream()
                .mapToDouble(measure -> Runner.measure(inner, measure, scan))
                .toArray());
    }

    @Override
    public void absorb(int block, Point point) {
        table.add(grid.point(block), point.measures());
    }

    @Override
    public void finish() {
        findings.tables().add(table);
        for (String measure : measures) {
            var range = Arrays.stream(table.numbers(measure)).summaryStatistics();
            findings.measures().put("min." + measure, range.getMin());
            findings.measures().put("max." + measure, range.getMax());
            findings.headlines()
                    .add(measure + ": from " + Numbers.rounded(range.getMin(), 4) + " to "
                            + Numbers.rounded(range.getMax(), 4) + " over " + grid.size() + " points");
        }
        if (grid.names().size() == 2) {
            measures.forEach(this::plotPlane);
            return;
        }
        // Measures of one kind, such as auc.L and auc.z, share a plot.
        measures.stream()
                .collect(Collectors.groupingBy(
                        measure -> measure.split("\\.")[0], LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, alike) -> findings.plots()
                        .add(curves(
                                kind,
                                alike.size() == 1 ? alike.get(0) : kind,
                                alike.stream()
                                        .map(measure -> Series.of(
                                                measure,
                                                Series.Style.MARKED,
                                                alike.indexOf(measure),
                                                grid.axis(0),
                                                table.numbers(measure)))
                                        .toList())));
    }

    private void plotPlane(String measure) {
        double[] x = grid.axis(0);
        double[] y = grid.axis(1);
        double[] all = table.numbers(measure);
        double[][] plane = IntStream.range(0, x.length)
                .mapToObj(i -> Arrays.copyOfRange(all, i * y.length, (i + 1) * y.length))
                .toArray(double[][]::new);
        findings.plots()
                .add(new Plot(
                        "map-" + measure,
                        measure,
                        "",
                        Plot.Axis.of(grid.names().get(0)),
                        Plot.Axis.of(grid.names().get(1)),
                        List.of(),
                        new Plot.Heat(measure, x, y, plane)));
        if (y.length <= MOST_CURVES) {
            findings.plots()
                    .add(curves(
                            measure,
                            measure,
                            IntStream.range(0, y.length)
                                    .mapToObj(j -> Series.of(
                                            grid.names().get(1) + " = " + Numbers.rounded(y[j], 4),
                                            Series.Style.MARKED,
                                            j,
                                            x,
                                            Arrays.stream(plane)
                                                    .mapToDouble(row -> row[j])
                                                    .toArray()))
                                    .toList()));
        }
    }

    private Plot curves(String name, String label, List<Series> series) {
        var range = Arrays.stream(grid.axis(0)).summaryStatistics();
        double middle = Arrays.stream(grid.axis(0)).sorted().toArray()[(int) range.getCount() / 2];
        boolean geometric = range.getMin() > 0 && range.getMax() > 20 * range.getMin() && middle < range.getMax() / 4;
        return new Plot(
                "scan-" + name,
                label + " against " + grid.names().get(0),
                "",
                new Plot.Axis(grid.names().get(0), geometric),
                Plot.Axis.of(label),
                series,
                null);
    }

    @Override
    public Class<Point> blockType() {
        return Point.class;
    }
}
