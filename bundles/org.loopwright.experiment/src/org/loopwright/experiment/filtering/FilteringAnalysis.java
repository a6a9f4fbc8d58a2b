package org.loopwright.experiment.filtering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.experiment.detection.PathwayTrial.Outcome;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.model.Detection;
import org.loopwright.model.Filtering;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Names;

/** Single simulated histories in detail. The plots show the first run of each input. */
final class FilteringAnalysis implements Analysis<Outcome> {
    private static final List<String> INFERRED = List.of("J0", "J1", "L", "posterior", "L_tilde", "L_hat", "L_se");
    private static final int MOST_SPECIES_SHOWN = 6;

    private final Setup setup;
    private final DetectorSetup detecting;
    private final Optional<Approximation> approximation;
    private final List<PathwayTrial> trials;

    private final Table course;
    private final Table ends;
    /** The first run of each input. */
    private final Map<String, Outcome> firstRuns = new LinkedHashMap<>();

    FilteringAnalysis(Filtering experiment, Setup setup) {
        this.setup = setup;
        List<Condition> conditions = setup.conditions(setup.values);
        detecting = DetectorSetup.simulating(
                experiment.getDetection(), DetectorSetup.Choice.of(experiment, setup.request), setup);
        approximation = detecting.approximation();
        trials = conditions.stream()
                .map(condition -> new PathwayTrial(condition, detecting, approximation, setup))
                .toList();
        List<String> columns = new ArrayList<>(detecting.isPair() ? INFERRED : List.of());
        trials.get(0)
                .species()
                .forEach(name -> columns.add(
                        INFERRED.contains(name) || name.equals("input") || name.equals("run")
                                ? name + "-count"
                                : name));
        columns.addAll(detecting.columns());
        ends = new Table(
                "runs",
                "Each run at the end time",
                Stream.of(
                                List.of("input", "run"),
                                detecting.isPair() ? List.of("L", "L_tilde", "L_hat", "posterior") : List.<String>of(),
                                List.of("solver", "error", "lost"),
                                detecting.columns(),
                                List.of("verdict"))
                        .flatMap(List::stream)
                        .toList());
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
        detecting.detector();
    }

    @Override
    public Outcome compute(int block, Workers workers) {
        return trials.get(block / setup.runs)
                .run(block % setup.runs + 1, Thresholds.NONE, Double.POSITIVE_INFINITY, true, workers);
    }

    @Override
    public void absorb(int block, Outcome outcome) {
        String input = trials.get(block / setup.runs).condition.name();
        int run = block % setup.runs + 1;
        Likelihoods found = outcome.likelihoods();
        Ratio ratio = found.ratio();
        for (int t = 0; t < setup.times.length; t++) {
            course.add(
                    input,
                    run,
                    setup.times[t],
                    ifPair(
                            ratio.meanUnderNull()[t],
                            ratio.meanUnderAlternative()[t],
                            ratio.values()[t],
                            Ratio.posterior(ratio.values()[t], detecting.prior()),
                            outcome.tilde()[t],
                            outcome.hat()[t],
                            ratio.standardError()[t]),
                    outcome.counts().get(t),
                    detecting.numbers(found, t));
        }
        int end = setup.times.length - 1;
        double posterior = Ratio.posterior(ratio.last(), detecting.prior());
        ends.add(
                input,
                run,
                ifPair(ratio.last(), outcome.tilde()[end], outcome.hat()[end], posterior),
                detecting.note(found.quality()),
                ratio.error(),
                ratio.lost(),
                detecting.numbers(found, end),
                detecting.verdict(found, end));
        if (run > 1) {
            return;
        }
        firstRuns.put(input, outcome);
        double[] posteriors = found.posteriors(end, detecting.priors);
        var line = new StringJoiner(", ", input + ": ", "");
        if (detecting.isPair()) {
            setup.findings.measures().put("L." + input, ratio.last());
            setup.findings.measures().put("posterior." + input, posterior);
            line.add("L = " + Numbers.rounded(ratio.last(), 4) + " at time " + Numbers.brief(setup.until));
        }
        for (int h = 0; h < posteriors.length; h++) {
            setup.findings.measures().put("P." + detecting.hypotheses.get(h).getName() + "." + input, posteriors[h]);
            line.add("P(" + detecting.hypotheses.get(h).getName() + ") = " + Numbers.rounded(posteriors[h], 3));
        }
        setup.findings.headlines().add(line.toString());
    }

    private double[] ifPair(double... numbers) {
        return detecting.isPair() ? numbers : new double[0];
    }

    private String answer() {
        return "From one run of each input up to time " + Numbers.brief(setup.until) + ", the ideal detector answers "
                + firstRuns.entrySet().stream()
                        .map(run -> "'" + detecting.verdict(run.getValue().likelihoods(), setup.times.length - 1)
                                + "' for the input '" + run.getKey() + "'")
                        .collect(Collectors.joining(", "))
                + ".";
    }

    @Override
    public void finish() {
        Findings findings = setup.findings;
        findings.headlines().add(0, answer());
        detecting.reportQuality();
        findings.tables().addAll(List.of(ends, course));
        Detection detection = detecting.detection;
        List<Species> shown = detection.getInducer() != null
                ? List.of(detection.getInducer())
                : detection.getPathway().getSpecies().stream()
                        .filter(species -> !detection.getObserved().contains(species))
                        .limit(MOST_SPECIES_SHOWN)
                        .toList();
        for (Species species : shown) {
            int column = detection.getPathway().getSpecies().indexOf(species);
            findings.plots()
                    .add(across(
                            "hidden-" + species.getName(),
                            "Hidden: " + species.getName(),
                            "The detector does not see this.",
                            "Molecules",
                            run -> setup.overTime(t -> run.counts().get(t)[column])));
        }
        firstRuns.forEach(this::reportHistory);
        if (detecting.isPair()) {
            plotRatio();
        } else {
            findings.plots()
                    .addAll(
                            0,
                            firstRuns.entrySet().stream()
                                    .map(run -> PosteriorPlot.of(
                                            run.getKey(),
                                            setup.times,
                                            run.getValue().likelihoods(),
                                            detecting,
                                            setup))
                                    .toList());
        }
    }

    private void plotRatio() {
        List<Plot> plots = setup.findings.plots();
        String favoured = "'" + detecting.hypotheses.get(1).getName() + "'";
        plots.add(
                0,
                across(
                        "L",
                        "Log-likelihood ratio",
                        "Above 0, the history so far is likelier under " + favoured + ".",
                        "L",
                        run -> run.likelihoods().ratio().values()));
        plots.add(
                1,
                across(
                        "posterior",
                        "Probability of " + favoured,
                        "From a prior of " + Numbers.brief(detecting.prior()) + ".",
                        "Probability",
                        run -> Arrays.stream(run.likelihoods().ratio().values())
                                .map(ratio -> Ratio.posterior(ratio, detecting.prior()))
                                .toArray()));
        firstRuns.forEach(this::plotMeans);
        plots.add(across(
                "weight-log",
                "Weight of a change: ln(J1 / J0)",
                "",
                "ln(J1 / J0)",
                run -> setup.overTime(t -> Math.log(
                        run.likelihoods().means()[1][t] / run.likelihoods().means()[0][t]))));
        plots.add(across(
                "weight-difference",
                "Weight of a wait: J1 - J0",
                "",
                "J1 - J0",
                run -> setup.overTime(
                        t -> run.likelihoods().means()[1][t] - run.likelihoods().means()[0][t])));
    }

    private Plot across(String name, String title, String caption, String y, Function<Outcome, double[]> curve) {
        List<Series> series = new ArrayList<>();
        firstRuns.forEach((input, run) -> series.add(Series.line(input, series.size(), setup.times, curve.apply(run))));
        return setup.plot(name, title, caption, y, series);
    }

    private void reportHistory(String input, Outcome run) {
        List<String> names =
                detecting.detection.getObserved().stream().map(Names::of).toList();
        double[] times = run.history().times();
        List<double[]> values = List.of(run.history().values());
        var trace = new Table(
                "trace-" + input,
                "What was observed, " + input,
                Stream.concat(Stream.of("time"), names.stream()).toList());
        IntStream.range(0, times.length)
                .forEach(row -> trace.add(
                        times[row],
                        values.stream().mapToDouble(column -> column[row]).toArray()));
        setup.findings.tables().add(trace);
        boolean sampled = detecting.detection.getSampling() != null;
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

    private void plotMeans(String input, Outcome run) {
        List<Series> series = new ArrayList<>(List.of(
                Series.line("J0", 2, setup.times, run.likelihoods().means()[0]),
                Series.line("J1", 3, setup.times, run.likelihoods().means()[1])));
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
                        "Expected " + detecting.tracked(),
                        series));
    }

    @Override
    public Class<Outcome> blockType() {
        return Outcome.class;
    }
}
