package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.compile.Exposure;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.Approximation;
import org.loopwright.inference.History;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.Thresholds;
import org.loopwright.model.Detection;
import org.loopwright.model.Filtering;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Names;

/** Single simulated histories in detail. The plots show the first run of each input. */
final class FilteringAnalysis implements Analysis {
    private static final List<String> INFERRED = List.of("J0", "J1", "L", "posterior", "L_tilde", "L_hat", "L_se");
    private static final int MOST_SPECIES_SHOWN = 6;

    private final Setup setup;
    private final Inquiry inquiry;
    private final Optional<Approximation> approximation;
    private final List<Trial> trials;
    private final List<String> columns = new ArrayList<>();
    private final Table course;
    private final Table ends = new Table(
            "runs",
            "Each run at the end time",
            "input",
            "run",
            "L",
            "L_tilde",
            "L_hat",
            "posterior",
            "solver",
            "error",
            "lost");
    /** For each input, the first run: its columns, and then the times and values of its history. */
    private final Map<String, List<double[]>> firstRuns = new LinkedHashMap<>();

    FilteringAnalysis(Filtering experiment, Setup setup) {
        this.setup = setup;
        List<Exposure> exposures = setup.exposures(setup.values);
        inquiry = new Inquiry(experiment, true, setup);
        approximation = inquiry.approximation();
        trials = exposures.stream()
                .map(exposure -> new Trial(exposure, inquiry, approximation, setup))
                .toList();
        columns.addAll(INFERRED);
        trials.get(0)
                .compiled
                .amounts()
                .keySet()
                .forEach(name -> columns.add(
                        INFERRED.contains(name) || name.equals("input") || name.equals("run")
                                ? name + "-count"
                                : name));
        setup.checkTableSize((double) blocks() * setup.times.length, columns.size());
        course = new Table(
                "timecourse",
                "Each run over time",
                Stream.concat(Stream.of("input", "run", "time"), columns.stream())
                        .toList());
    }

    @Override
    public int blocks() {
        return trials.size() * setup.runs;
    }

    @Override
    public void prepare() {
        inquiry.detector();
    }

    @Override
    public List<double[]> compute(int block, Workers workers) {
        Trial.Outcome outcome = trials.get(block / setup.runs)
                .run(block % setup.runs + 1, Thresholds.NONE, Double.POSITIVE_INFINITY, true, workers);
        Ratio ratio = outcome.ratio();
        List<double[]> parts = new ArrayList<>(List.of(
                ratio.meanUnderNull(),
                ratio.meanUnderAlternative(),
                ratio.values(),
                setup.overTime(t -> Ratio.posterior(ratio.values()[t], inquiry.prior)),
                outcome.tilde(),
                outcome.hat(),
                ratio.standardError()));
        IntStream.range(0, columns.size() - INFERRED.size())
                .forEach(species ->
                        parts.add(setup.overTime(t -> outcome.counts().get(t)[species])));
        List<History.Row> rows = outcome.history().rows();
        parts.add(rows.stream().mapToDouble(History.Row::time).toArray());
        IntStream.range(0, inquiry.question.observed().size())
                .forEach(i -> parts.add(
                        rows.stream().mapToDouble(row -> row.values()[i]).toArray()));
        parts.add(Inquiry.quality(ratio));
        return parts;
    }

    @Override
    public void absorb(int block, List<double[]> parts) {
        String input = trials.get(block / setup.runs).exposure.name();
        int run = block % setup.runs + 1;
        for (int t = 0; t < setup.times.length; t++) {
            int row = t;
            course.add(
                    input,
                    run,
                    setup.times[t],
                    parts.subList(0, columns.size()).stream()
                            .mapToDouble(column -> column[row])
                            .toArray());
        }
        double[] last = Stream.of("L", "L_tilde", "L_hat", "posterior")
                .mapToDouble(name -> parts.get(columns.indexOf(name))[setup.times.length - 1])
                .toArray();
        double[] quality = parts.get(parts.size() - 1);
        ends.add(input, run, last, inquiry.note(quality), quality[1], quality[2]);
        if (run == 1) {
            firstRuns.put(input, parts);
            setup.findings.measures().put("L." + input, last[0]);
            setup.findings.measures().put("posterior." + input, last[3]);
            setup.findings
                    .headlines()
                    .add(input + ": L = " + Numbers.rounded(last[0], 4) + " at time " + Numbers.brief(setup.until)
                            + "; P(H1) = " + Numbers.rounded(last[3], 3));
        }
    }

    @Override
    public void finish() {
        Findings findings = setup.findings;
        inquiry.reportQuality();
        findings.tables().addAll(List.of(ends, course));
        Detection detection = inquiry.detection;
        List<Species> shown = detection.getInducer() != null
                ? List.of(detection.getInducer())
                : detection.getPathway().getSpecies().stream()
                        .filter(species -> !detection.getObserved().contains(species))
                        .limit(MOST_SPECIES_SHOWN)
                        .toList();
        for (Species species : shown) {
            int column = INFERRED.size() + detection.getPathway().getSpecies().indexOf(species);
            findings.plots()
                    .add(across(
                            "hidden-" + species.getName(),
                            "Hidden: " + species.getName(),
                            "The detector does not see this.",
                            "Molecules",
                            parts -> parts.get(column)));
        }
        firstRuns.forEach(this::reportHistory);
        firstRuns.forEach(this::plotMeans);
        findings.plots()
                .add(across(
                        "weight-log",
                        "Weight of a change: ln(J1 / J0)",
                        "",
                        "ln(J1 / J0)",
                        parts -> setup.overTime(t -> Math.log(parts.get(1)[t] / parts.get(0)[t]))));
        findings.plots()
                .add(across(
                        "weight-difference",
                        "Weight of a wait: J1 - J0",
                        "",
                        "J1 - J0",
                        parts -> setup.overTime(t -> parts.get(1)[t] - parts.get(0)[t])));
        findings.plots()
                .add(across(
                        "L",
                        "Log-likelihood ratio",
                        "Above 0, the history so far is likelier under H1.",
                        "L",
                        parts -> parts.get(2)));
        findings.plots()
                .add(across(
                        "posterior",
                        "Probability of H1",
                        "From a prior of " + Numbers.brief(inquiry.prior) + ".",
                        "Probability",
                        parts -> parts.get(3)));
    }

    private Plot across(String name, String title, String caption, String y, Function<List<double[]>, double[]> curve) {
        List<Series> series = new ArrayList<>();
        firstRuns.forEach(
                (input, parts) -> series.add(Series.line(input, series.size(), setup.times, curve.apply(parts))));
        return setup.plot(name, title, caption, y, series);
    }

    private void reportHistory(String input, List<double[]> parts) {
        List<String> names =
                inquiry.detection.getObserved().stream().map(Names::of).toList();
        double[] times = parts.get(columns.size());
        List<double[]> values = parts.subList(columns.size() + 1, parts.size() - 1);
        var trace = new Table(
                "trace-" + input,
                "What was observed, " + input,
                Stream.concat(Stream.of("time"), names.stream()).toList());
        IntStream.range(0, times.length)
                .forEach(row -> trace.add(
                        times[row],
                        values.stream().mapToDouble(column -> column[row]).toArray()));
        setup.findings.tables().add(trace);
        boolean sampled = inquiry.detection.getSampling() != null;
        List<Series> series = new ArrayList<>();
        for (double[] column : values) {
            int colour = values.size() == 1 ? List.copyOf(firstRuns.keySet()).indexOf(input) : series.size();
            series.add(
                    sampled
                            ? Series.of(names.get(series.size()), Style.MARKED, colour, times, column)
                            : Series.of(
                                    names.get(series.size()),
                                    Style.STEPS,
                                    colour,
                                    extended(times, setup.until),
                                    extended(column, column[column.length - 1])));
        }
        setup.findings
                .plots()
                .add(setup.plot(
                        "observed-" + input,
                        "Observed, " + input,
                        "All that the detector sees.",
                        sampled ? "Reading" : "Molecules",
                        series));
    }

    private static double[] extended(double[] values, double last) {
        return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(last)).toArray();
    }

    private void plotMeans(String input, List<double[]> parts) {
        List<Series> series = new ArrayList<>(List.of(
                Series.line("J0", 2, setup.times, parts.get(0)), Series.line("J1", 3, setup.times, parts.get(1))));
        approximation.ifPresent(known -> IntStream.range(0, 2)
                .forEach(i -> series.add(Series.dashed(
                        "X_" + i,
                        2 + i,
                        setup.times,
                        setup.overTime(t -> known.level(i).at(setup.times[t]))))));
        setup.findings
                .plots()
                .add(setup.plot(
                        "J-" + input,
                        "What each hypothesis infers, " + input,
                        approximation.isPresent()
                                ? "Dashed: the steady levels that the approximations use in their place."
                                : "",
                        "Expected " + inquiry.tracked(),
                        series));
    }
}
