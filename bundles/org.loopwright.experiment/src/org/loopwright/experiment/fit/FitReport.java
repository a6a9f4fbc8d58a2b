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
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.experiment.result.Table;
import org.loopwright.fitting.Solution;
import org.loopwright.fitting.Unknown;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.FeedForwardLoop;

/** Reports a fit: its parameters, its residuals, and how the output follows the target. */
final class FitReport {
    private static final int MOST_SHOWN = 6;

    private final FitModel model;
    private final Solution solution;
    private final List<FitCase> checks;
    private final String swept;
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
        targetName = target == Target.DATA ? "the data" : target == Target.MEAN_L ? "mean L" : "mean L_hat";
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
        findings.headlines().add(1, "With the study's own values the RMS is " + Numbers.rounded(rmsBefore, 4));
        plotCourses();
        plotEnds();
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
        var line = new StringJoiner(
                ", ", "Fitted to " + targetName + " with RMS " + Numbers.rounded(solution.rms(), 4) + ": ", "");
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
            line.add(unknown.name() + " " + Numbers.rounded(value, 4));
        }
        findings.tables().add(table);
        findings.headlines().add(line.toString());
        findings.facts().put("atBound", solution.atBound());
        findings.facts().put("confounded", solution.confounded());

        if (!solution.atBound().isEmpty()) {
            findings.headlines().add("At a bound: " + String.join(", ", solution.atBound()));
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
        for (int i = 0; i < count; i++) {
            FitCase one = pool.get(count == 1 ? 0 : i * (pool.size() - 1) / (count - 1));
            double[] output = outputs.get(one);
            courses.addAll(List.of(
                    Series.line(one.label(), i, one.times(), output), Series.dashed("", i, one.times(), one.target())));
            gaps.add(Series.line(
                    one.label(),
                    i,
                    one.times(),
                    IntStream.range(0, output.length)
                            .mapToDouble(t -> output[t] - one.target()[t])
                            .toArray()));
        }
        String unused = checks.isEmpty() ? "" : " The fit did not use these cases.";
        findings.plots()
                .add(setup.plot(
                        "fit",
                        "The circuit against " + targetName,
                        "Solid: the circuit's output. Dashed: " + targetName + "." + unused,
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
