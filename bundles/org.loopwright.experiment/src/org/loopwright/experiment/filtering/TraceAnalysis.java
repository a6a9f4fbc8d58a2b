package org.loopwright.experiment.filtering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.GoodnessOfFit;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.experiment.recorded.Cell;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.decision.Confusion;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Filtering;
import org.loopwright.model.LoopwrightPackage.Literals;

/** The likelihoods of recorded cells, with a verdict for each. */
public final class TraceAnalysis implements Analysis<TraceAnalysis.Filtered> {
    private static final int MOST_SHOWN = 8;
    private static final int MANY = 1_000;

    private final RecordedCells recorded;
    private final Setup setup;
    private final DetectorSetup detecting;
    private final List<int[]> batches;
    private final int[] truths;
    private final GoodnessOfFit goodness;
    private final Confusion confusion;

    /** The time between output rows; infinite if each cell has one row, at its end. */
    private final double step;

    private final boolean plotted;
    private final Table course;
    private final Table verdicts;
    private final List<Series> curves = new ArrayList<>();
    private final Map<String, Integer> tally = new TreeMap<>();

    /** Some cells, in order. */
    record Filtered(List<Likelihoods> cells) {}

    /** @param plotted whether there is a report, for which the cells are followed over time even if no step is given */
    public TraceAnalysis(Filtering experiment, Context context, boolean plotted) {
        this.plotted = plotted;
        recorded = new RecordedCells(experiment, context);
        setup = recorded.setup;
        detecting = new DetectorSetup(
                experiment.getDetection(),
                DetectorSetup.Choice.of(experiment, setup.request),
                recorded.workload(),
                setup);
        detecting.warnOfNoDifference();
        int[] all = IntStream.range(0, recorded.cells.size()).toArray();
        // A few cells may be slow ones, and then each should have a thread or a shard to itself.
        batches = all.length < MANY
                ? Arrays.stream(all).mapToObj(cell -> new int[] {cell}).toList()
                : RecordedCells.inBatches(all);
        truths = recorded.truths();
        goodness = new GoodnessOfFit(detecting);
        confusion = new Confusion(detecting.hypotheses.size());
        List<String> labels = recorded.isLabelled() ? List.of("condition") : List.of();
        List<String> columns = joined(
                List.of("time"),
                ofPair("L", "J0", "J1", "posterior", "L_se"),
                List.of("solver", "error"),
                detecting.columns(),
                labels,
                recorded.isBatch() || !detecting.isPair() ? List.of("cell", "verdict") : List.of());
        boolean fits = (double) truths.length * setup.times.length * columns.size() <= Limits.OUTPUT_CELLS;
        step = setup.values.number(
                experiment,
                Literals.TIMED_EXPERIMENT__STEP,
                plotted && fits ? setup.times[1] : Double.POSITIVE_INFINITY);
        if (Double.isFinite(step)) {
            setup.checkTableSize((double) truths.length * setup.times.length, columns.size());
        }
        course = new Table("timecourse", "The likelihoods over time", columns);
        verdicts = new Table(
                "verdicts",
                "Each history at its end",
                joined(
                        List.of("cell"),
                        ofPair("L", "posterior"),
                        List.of("verdict", "solver", "error", "lost"),
                        detecting.columns(),
                        labels));
    }

    private List<String> ofPair(String... columns) {
        return detecting.isPair() ? List.of(columns) : List.of();
    }

    @SafeVarargs
    private static List<String> joined(List<String>... parts) {
        return Stream.of(parts).flatMap(List::stream).toList();
    }

    /** Returns the times at which a cell is worked out. Those that are plotted have more of them than the table may show. */
    private double[] times(int cell) {
        double end = recorded.end(cell);
        double between = Double.isInfinite(step) && plotted && cell < MOST_SHOWN ? setup.times[1] : step;
        return end > 0 && Double.isFinite(between) ? TimeGrid.of(end, between) : new double[] {end};
    }

    @Override
    public Class<Filtered> blockType() {
        return Filtered.class;
    }

    @Override
    public int blocks() {
        return batches.size();
    }

    @Override
    public void prepare() {
        detecting.detector();
    }

    @Override
    public Filtered compute(int block, Workers workers) {
        Detector detector = (detecting.isPair()
                        ? detecting.detector()
                        : detecting.detector().withoutMeans())
                .withResiduals()
                .preparedFor(recorded.histories(batches.get(block)), workers.monitor());
        return new Filtered(Arrays.stream(batches.get(block))
                .mapToObj(cell -> detector.likelihoods(
                        recorded.histories.get(cell),
                        times(cell),
                        Thresholds.NONE,
                        RandomStreams.of(setup.seed, recorded.cells.get(cell).name(), 0)
                                .nextLong(),
                        workers))
                .toList());
    }

    @Override
    public void absorb(int block, Filtered filtered) {
        for (int i = 0; i < filtered.cells.size(); i++) {
            absorbCell(batches.get(block)[i], filtered.cells.get(i));
        }
    }

    private void absorbCell(int index, Likelihoods found) {
        Cell cell = recorded.cells.get(index);
        double[] times = times(index);
        int last = times.length - 1;
        Ratio ratio = found.ratio();
        String solver = detecting.note(found.quality());
        List<Object> label = recorded.isLabelled() ? List.of(cell.label()) : List.of();
        for (int t = Double.isFinite(step) ? 0 : last; t <= last; t++) {
            List<Object> row = new ArrayList<>(List.of(
                    times[t],
                    ifPair(
                            ratio.values()[t],
                            ratio.meanUnderNull()[t],
                            ratio.meanUnderAlternative()[t],
                            Ratio.posterior(ratio.values()[t], detecting.prior()),
                            ratio.standardError()[t]),
                    solver,
                    ratio.error(),
                    detecting.numbers(found, t)));
            row.addAll(label);
            row.addAll(
                    course.columns().contains("verdict")
                            ? List.of(cell.name(), detecting.verdict(found, t))
                            : List.of());
            course.add(row.toArray());
        }
        String verdict = detecting.verdict(found, last);
        verdicts.add(Stream.concat(
                        Stream.of(
                                cell.name(),
                                ifPair(ratio.last(), Ratio.posterior(ratio.last(), detecting.prior())),
                                verdict,
                                solver,
                                ratio.error(),
                                ratio.lost(),
                                detecting.numbers(found, last)),
                        label.stream())
                .toArray());
        tally.merge(verdict, 1, Integer::sum);
        goodness.add(found, truths[index]);
        if (truths[index] >= 0) {
            confusion.add(truths[index], found.likeliest(last, detecting.priors));
        }
        if (detecting.isPair()) {
            setup.findings.measures().put(recorded.isBatch() ? "L." + cell.name() : "L", ratio.last());
        }
        if (index < MOST_SHOWN) {
            plot(cell, times, found);
        }
    }

    private double[] ifPair(double... numbers) {
        return detecting.isPair() ? numbers : new double[0];
    }

    private void plot(Cell cell, double[] times, Likelihoods found) {
        if (!detecting.isPair()) {
            setup.findings
                    .plots()
                    .add(PosteriorPlot.of(
                            cell.name().isEmpty() ? "trace" : cell.name(), times, found, detecting, setup));
            return;
        }
        Ratio ratio = found.ratio();
        curves.add(Series.line(recorded.isBatch() ? cell.name() : "L", curves.size(), times, ratio.values()));
        if (!recorded.isBatch()) {
            setup.findings
                    .plots()
                    .add(setup.plot(
                            "J",
                            "What each hypothesis infers",
                            "",
                            "Expected " + detecting.tracked(),
                            List.of(
                                    Series.line("J0", 2, times, ratio.meanUnderNull()),
                                    Series.line("J1", 3, times, ratio.meanUnderAlternative()))));
        }
    }

    @Override
    public void finish() {
        Findings findings = setup.findings;
        findings.tables().addAll(List.of(course, verdicts));
        if (detecting.isPair()) {
            findings.plots()
                    .add(
                            0,
                            setup.plot(
                                    "L",
                                    "Log-likelihood ratio",
                                    "Above 0, the record so far is likelier under '"
                                            + detecting.hypotheses.get(1).getName() + "'."
                                            + (truths.length > MOST_SHOWN
                                                    ? " These are the first " + MOST_SHOWN + " of "
                                                            + Numbers.count(truths.length) + " cells."
                                                    : ""),
                                    "L",
                                    curves));
        }
        findings.headlines().add(answer());
        if (Double.isFinite(confusion.accuracy())) {
            findings.headlines()
                    .add("The verdict agrees with the label for " + Numbers.rounded(100 * confusion.accuracy(), 3)
                            + "% of the cells, as the mean over conditions.");
        }
        goodness.report(setup, "Check the rates and the readout, or estimate them.");
        detecting.reportQuality();
    }

    private String answer() {
        if (recorded.isBatch()) {
            return "The verdicts on the " + (truths.length == 1 ? "cell" : Numbers.count(truths.length) + " cells")
                    + " are: "
                    + tally.entrySet().stream()
                            .map(entry -> Numbers.count(entry.getValue()) + " " + entry.getKey())
                            .collect(Collectors.joining(", "))
                    + ".";
        }
        return "The verdict at time " + Numbers.brief(recorded.end(0)) + " is " + String.join("", tally.keySet())
                + (detecting.isPair()
                        ? ", with L = "
                                + Numbers.rounded(setup.findings.measures().get("L"), 4) + "."
                        : ".");
    }
}
