package org.loopwright.experiment.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.experiment.result.Table;
import org.loopwright.fitting.Fitter;
import org.loopwright.fitting.Solution;
import org.loopwright.fitting.Unknown;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.FeedForwardLoop;

/** Reports a fit: its parameters, its residuals, and how the output follows the target. */
final class FitReport {
    private static final int MOST_SHOWN = 6;
    /** An error above this percentage of the target's peak is plain to the eye. */
    private static final double POOR_PERCENT = 10;

    private static final double LEAST_PERCENT = 0.01;

    private final FitModel model;
    private final Solution solution;
    private final List<FitCase> checks;
    private final String swept;
    private final boolean measured;
    /** The rates at which a computed target decays in the cases, if it does. */
    private final double[] leaks;

    private final String ratioName;
    private final String targetName;
    private final Setup setup;
    private final Findings findings;
    private final Map<FitCase, double[]> outputs = new IdentityHashMap<>();

    /** @param swept the name of the first swept parameter, or empty */
    FitReport(FitModel model, Solution solution, List<FitCase> checks, String swept, Target target) {
        this.model = model;
        this.solution = solution;
        this.checks = checks;
        this.swept = swept;
        measured = target == Target.DATA;
        leaks = model.cases.stream()
                .mapToDouble(one -> measured
                        ? 0
                        : model.condition(one, solution.values())
                                .values()
                                .number(model.circuit.getOutput(), Literals.NODE__DECAY))
                .filter(leak -> leak > 0)
                .distinct()
                .sorted()
                .toArray();
        ratioName = target == Target.MEAN_L ? "mean L" : "mean L_hat";
        targetName = measured ? "the data" : leaks.length > 0 ? "leaky " + ratioName : ratioName;
        setup = model.setup;
        findings = setup.findings;
    }

    void add() {
        double[] before = model.current();
        reportParameters(before);
        var residuals = new Table(
                "residuals",
                "The output and the target; cases marked check were not fitted",
                "case",
                "use",
                "time",
                "target",
                "z",
                "residual",
                "z_before");
        double squaresBefore = 0;
        for (FitCase one : Stream.concat(model.cases.stream(), checks.stream()).toList()) {
            double[] output = model.output(one, solution.values(), setup.monitor());
            double[] earlier = outputBefore(one, before);
            outputs.put(one, output);
            boolean check = checks.contains(one);
            for (int t = 0; t < output.length; t++) {
                residuals.add(
                        one.label(),
                        check ? "check" : "fit",
                        one.times()[t],
                        one.target()[t],
                        output[t],
                        output[t] - one.target()[t],
                        earlier[t]);
                squaresBefore += check ? 0 : Math.pow(earlier[t] - one.target()[t], 2);
            }
        }
        double rmsBefore = Math.sqrt(squaresBefore
                / model.cases.stream().mapToInt(one -> one.times().length).sum());
        findings.tables().add(residuals);
        findings.measures().put("rms_before", rmsBefore);
        findings.headlines().add(0, answer(rmsBefore));
        explainTarget();
        warnOfShortfalls(before, rmsBefore);
        plotCourses();
        plotEnds();
    }

    private String answer(double rmsBefore) {
        double peak = model.cases.stream().mapToDouble(FitCase::peak).max().orElseThrow();
        double percent = 100 * solution.rms() / peak;
        return "The fitted circuit " + (percent > POOR_PERCENT ? "misses " : "follows ") + targetName
                + " with an RMS error of " + Numbers.rounded(solution.rms(), 4)
                + ", which is " + (percent < LEAST_PERCENT ? "under " + LEAST_PERCENT : Numbers.rounded(percent, 2))
                + "% of the highest value"
                + (Double.isNaN(rmsBefore)
                        ? "."
                        : "; the study's own values give " + Numbers.rounded(rmsBefore, 4) + ".");
    }

    private void explainTarget() {
        if (leaks.length > 0) {
            String memory = Numbers.rounded(1 / leaks[leaks.length - 1], 3)
                    + (leaks.length > 1 ? " to " + Numbers.rounded(1 / leaks[0], 3) : "");
            String output = model.circuit.getOutput().getName();
            findings.headlines()
                    .add("The output " + output + " decays, so the target is not " + ratioName
                            + " itself: it leaks at the same rate, and forgets evidence after "
                            + (StudyTables.timeUnit(model.circuit).isEmpty()
                                    ? "a time of about " + memory
                                    : "about " + memory + " " + StudyTables.timeUnit(model.circuit))
                            + ". To follow " + ratioName + " itself, set the decay of " + output + " to 0.");
        }
        List<String> negative = model.cases.stream()
                .filter(one -> !measured && one.target()[one.target().length - 1] < -solution.rms() / 2)
                .map(FitCase::label)
                .toList();
        if (!negative.isEmpty()) {
            findings.headlines()
                    .add(
                            "Part of the error cannot be fitted away: the target ends below 0, where no count can follow, for "
                                    + negative.get(0)
                                    + (negative.size() > 1 ? " and " + (negative.size() - 1) + " more." : "."));
        }
    }

    private void warnOfShortfalls(double[] before, double rmsBefore) {
        findings.facts().put("converged", solution.converged());
        if (!solution.converged()) {
            findings.warnings()
                    .add("The fit was still improving after " + Fitter.ITERATIONS
                            + " steps, and these are the best values that it reached."
                            + " Apply them and fit again to go on, or free fewer parameters, or narrow their bounds.");
        }
        List<String> outside = IntStream.range(0, before.length)
                .filter(i -> model.unknowns.get(i).clamp(before[i]) != before[i])
                .mapToObj(i -> model.unknowns.get(i).name())
                .toList();
        if (!outside.isEmpty() && rmsBefore < solution.rms()) {
            findings.warnings()
                    .add("The study's own values fit better, but are outside the bounds of "
                            + String.join(" and ", outside) + ". Widen those bounds to allow them.");
        }
    }

    /** The study's own values may be mere placeholders, with which the circuit does not run. */
    private double[] outputBefore(FitCase one, double[] before) {
        try {
            return model.output(one, before, setup.monitor());
        } catch (AnalysisException | InputException unusable) {
            return Arrays.stream(one.times()).map(time -> Double.NaN).toArray();
        }
    }

    private void reportParameters(double[] before) {
        var table =
                new Table("parameters", "Fitted parameters", "parameter", "value", "before", "lower", "upper", "note");
        var line = new StringJoiner(", ", "The fitted values are ", ".")
                .setEmptyValue("Every free parameter is set, so none was fitted.");
        findings.measures().put("rms", solution.rms());
        for (int i = 0; i < before.length; i++) {
            Unknown unknown = model.unknowns.get(i);
            double value = solution.values()[i];
            boolean confounded = solution.confounded().stream().anyMatch(group -> group.contains(unknown.name()));
            table.add(
                    unknown.name(),
                    value,
                    before[i],
                    unknown.lower(),
                    unknown.upper(),
                    solution.atBound().contains(unknown.name()) ? "at a bound" : confounded ? "not determined" : "");
            findings.fitted().put(unknown.name(), value);
            findings.measures().put("fitted." + unknown.name(), value);
            line.add(unknown.name() + " = " + Numbers.rounded(value, 4));
        }
        findings.tables().add(table);
        findings.headlines().add(line.toString());
        findings.facts().put("atBound", solution.atBound());
        findings.facts().put("confounded", solution.confounded());

        if (!solution.atBound().isEmpty()) {
            findings.headlines().add("A bound holds back " + String.join(", ", solution.atBound()) + ".");
        }
        for (List<String> group : solution.confounded()) {
            setup.monitor()
                    .warn(
                            group.size() == 1
                                    ? group.get(0) + " has no effect on the output, so its fitted value means nothing."
                                    : "The data cannot tell " + String.join(" and ", group)
                                            + " apart: they can change together with no effect. Hold one of them.");
        }
        FeedForwardLoop.in(model.circuit)
                .forEach(
                        loop -> findings.facts().putIfAbsent("loop", loop.type().title()));
    }

    private void plotCourses() {
        List<FitCase> pool = checks.isEmpty() ? model.cases : checks;
        int count = Math.min(MOST_SHOWN, pool.size());
        List<Series> courses = new ArrayList<>();
        List<Series> gaps = new ArrayList<>();
        Style style = measured ? Style.DOTS : Style.DASHED;
        for (int i = 0; i < count; i++) {
            FitCase one = pool.get(count == 1 ? 0 : i * (pool.size() - 1) / (count - 1));
            double[] output = outputs.get(one);
            courses.addAll(List.of(
                    Series.line(one.label(), i, one.times(), output),
                    Series.of("", style, i, one.times(), one.target())));
            gaps.add(Series.line(
                    one.label(),
                    i,
                    one.times(),
                    IntStream.range(0, output.length)
                            .mapToDouble(t -> output[t] - one.target()[t])
                            .toArray()));
        }
        // A series with no points gives the target its place in the legend.
        courses.add(Series.of(targetName, style, Series.BLACK, new double[0], new double[0]));
        String unused = checks.isEmpty() ? "" : " The fit did not use these cases.";
        findings.plots()
                .add(setup.plot(
                        "fit",
                        "The circuit against " + targetName,
                        "Solid: the circuit's output. " + (measured ? "Dots: " : "Dashed: ") + targetName + "."
                                + unused,
                        "Output",
                        courses));
        findings.plots()
                .add(setup.plot(
                        "residuals", "Residuals", "The output minus " + targetName + "." + unused, "Residual", gaps));
    }

    /** Plots the last values against the swept parameter, if each of its values has one case. */
    private void plotEnds() {
        if (model.cases.size() < 2
                || model.cases.stream().mapToDouble(FitCase::level).distinct().count() < model.cases.size()) {
            return;
        }
        List<FitCase> all = Stream.concat(
                        model.cases.stream(),
                        checks.stream()
                                .filter(one -> one.label().startsWith(swept + " = ")
                                        && !one.label().contains(",")))
                .sorted(Comparator.comparingDouble(FitCase::level))
                .toList();
        double[] levels = all.stream().mapToDouble(FitCase::level).toArray();
        findings.plots()
                .add(Plot.of(
                        "end-values",
                        "At time " + Numbers.brief(setup.until),
                        "",
                        swept,
                        "Output",
                        List.of(
                                Series.of(
                                        "the circuit",
                                        Style.MARKED,
                                        0,
                                        levels,
                                        all.stream()
                                                .mapToDouble(one -> outputs.get(one)[one.times().length - 1])
                                                .toArray()),
                                Series.dashed(
                                        targetName,
                                        Series.BLACK,
                                        levels,
                                        all.stream()
                                                .mapToDouble(one -> one.target()[one.times().length - 1])
                                                .toArray()))));
    }
}
