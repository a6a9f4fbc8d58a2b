package org.loopwright.experiment.filtering;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.observation.History;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Detection;
import org.loopwright.model.Filtering;
import org.loopwright.tables.TimeTable;

/** The ratio of the recorded histories in a file, with a verdict for each cell. */
public final class TraceAnalysis implements Analysis<Ratio> {
    private static final int MOST_SHOWN = 8;

    private final Setup setup;
    private final DetectorSetup detecting;
    private final List<String> cells;
    private final List<History> histories = new ArrayList<>();
    private final boolean batch;
    private final Table course;
    private final Table verdicts = new Table(
            "verdicts", "Each history at the end time", "cell", "L", "posterior", "verdict", "solver", "error", "lost");
    private final List<Series> curves = new ArrayList<>();
    private final Map<String, Integer> tally = new TreeMap<>();

    public TraceAnalysis(Filtering experiment, Path file, Setup setup) {
        this.setup = setup;
        Detection detection = experiment.getDetection();
        TimeTable table = TimeTable.read(file, setup.source.study().getTimeUnit());
        Map<String, List<TimeTable.Row>> byCell = table.rowsByCell();
        cells = List.copyOf(byCell.keySet());
        batch = !cells.equals(List.of(""));
        byCell.values().forEach(rows -> histories.add(history(file, table, rows, detection)));
        if (detection.getSampling() == null && histories.stream().anyMatch(History::looksSampled)) {
            setup.monitor()
                    .warn(
                            "The rows of " + file.getFileName() + " are evenly spaced, like samples, but detection '"
                                    + detection.getName()
                                    + "' takes them as every change at its exact time. If they are samples, give it a sampling.");
        }
        detecting = new DetectorSetup(experiment, batch, setup);
        List<String> columns =
                new ArrayList<>(List.of("time", "L", "J0", "J1", "posterior", "L_se", "solver", "error"));
        columns.addAll(batch ? List.of("cell", "verdict") : List.of());
        setup.checkTableSize((double) cells.size() * setup.times.length, columns.size());
        course = new Table("timecourse", "The ratio over time", columns);
    }

    private static History history(Path file, TimeTable table, List<TimeTable.Row> rows, Detection detection) {
        int[] columns = detection.getObserved().stream()
                .mapToInt(species -> table.column(species.getName()))
                .toArray();
        double[] times = table.times(rows);
        List<History.Row> observations = new ArrayList<>();
        for (TimeTable.Row row : rows) {
            double[] values = Arrays.stream(columns)
                    .mapToDouble(column -> table.number(row, column) + 0.0)
                    .toArray();
            for (int i = 0; i < values.length && detection.getSampling() == null; i++) {
                if (!(values[i] >= 0 && values[i] == Math.rint(values[i]))) {
                    throw table.fault(
                            row,
                            detection.getObserved().get(i).getName() + " is "
                                    + (Double.isNaN(values[i]) ? "missing" : Numbers.brief(values[i]))
                                    + ", but a count is a whole number from 0. If these are noisy or missed samples, give the detection problem a sampling.");
                }
            }
            observations.add(new History.Row(times[observations.size()], values, row.line()));
        }
        return new History(file.toString(), observations);
    }

    @Override
    public int blocks() {
        return histories.size();
    }

    @Override
    public void prepare() {
        detecting.detector();
    }

    @Override
    public Ratio compute(int block, Workers workers) {
        return detecting
                .detector()
                .filter(
                        histories.get(block),
                        setup.times,
                        Thresholds.NONE,
                        RandomStreams.of(setup.seed, cells.get(block), 0).nextLong(),
                        workers);
    }

    @Override
    public void absorb(int block, Ratio ratio) {
        double[] ratios = ratio.values();
        Ratio.Quality quality = ratio.quality();
        String solver = detecting.note(quality);
        String cell = cells.get(block);
        for (int t = 0; t < ratios.length; t++) {
            double[] numbers = {
                setup.times[t],
                ratios[t],
                ratio.meanUnderNull()[t],
                ratio.meanUnderAlternative()[t],
                Ratio.posterior(ratios[t], detecting.prior),
                ratio.standardError()[t]
            };
            course.add(
                    batch
                            ? new Object[] {numbers, solver, quality.error(), cell, verdict(ratios[t])}
                            : new Object[] {numbers, solver, quality.error()});
        }
        double last = ratios[ratios.length - 1];
        verdicts.add(
                cell,
                last,
                Ratio.posterior(last, detecting.prior),
                verdict(last),
                solver,
                quality.error(),
                quality.lost());
        tally.merge(verdict(last), 1, Integer::sum);
        setup.findings.measures().put(batch ? "L." + cell : "L", last);
        if (curves.size() < MOST_SHOWN) {
            curves.add(Series.line(batch ? cell : "L", curves.size(), setup.times, ratios));
        }
        if (!batch) {
            setup.findings
                    .plots()
                    .add(setup.plot(
                            "J",
                            "What each hypothesis infers",
                            "",
                            "Expected " + detecting.tracked(),
                            List.of(
                                    Series.line("J0", 2, setup.times, ratio.meanUnderNull()),
                                    Series.line("J1", 3, setup.times, ratio.meanUnderAlternative()))));
        }
    }

    /** Returns the likelier hypothesis. */
    private String verdict(double ratio) {
        double posterior = Ratio.posterior(ratio, detecting.prior);
        return posterior == 0.5
                ? "undecided"
                : (posterior > 0.5 ? detecting.detection.getAlternative() : detecting.detection.getNullHypothesis())
                        .getName();
    }

    @Override
    public void finish() {
        Findings findings = setup.findings;
        findings.tables().addAll(List.of(course, verdicts));
        findings.plots()
                .add(
                        0,
                        setup.plot(
                                "L",
                                "Log-likelihood ratio",
                                cells.size() > MOST_SHOWN
                                        ? "The first " + MOST_SHOWN + " of " + cells.size() + " cells."
                                        : "",
                                "L",
                                curves));
        findings.headlines()
                .add(
                        batch
                                ? "Verdicts: "
                                        + tally.entrySet().stream()
                                                .map(entry -> entry.getValue() + " " + entry.getKey())
                                                .collect(Collectors.joining(", "))
                                : "L = " + Numbers.rounded(findings.measures().get("L"), 4) + " at time "
                                        + Numbers.brief(setup.until) + "; verdict " + String.join("", tally.keySet()));
        detecting.reportQuality();
    }

    @Override
    public Class<Ratio> blockType() {
        return Ratio.class;
    }
}
