package org.loopwright.experiment.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.likelihood.Ensemble.Statistic;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.decision.Proportion;
import org.loopwright.inference.decision.Thresholds;

/** Reports the sequential tests: Wald's two thresholds on L, and one threshold on the others. */
final class SequentialReport {
    private static final int CURVE_POINTS = 500;

    private final Setup setup;
    private final List<Ensemble> ensembles;
    private final Thresholds thresholds;
    private final double level;
    private final Table table = new Table(
            "sequential",
            "Sequential tests: the share of runs with each outcome, and the time taken",
            "statistic",
            "input",
            "H1",
            "H1_low",
            "H1_high",
            "H0",
            "H0_low",
            "H0_high",
            "open",
            "time_mean",
            "time_10",
            "time_median",
            "time_90");

    SequentialReport(Setup setup, List<Ensemble> ensembles, Thresholds thresholds, double level) {
        this.setup = setup;
        this.ensembles = ensembles;
        this.thresholds = thresholds;
        this.level = level;
    }

    void add(List<Statistic> statistics) {
        Findings findings = setup.findings;
        findings.facts()
                .put(
                        "sequentialThresholds",
                        new TreeMap<>(
                                Map.of("lower", thresholds.lower(), "upper", thresholds.upper(), "single", level)));
        findings.tables().add(table);
        String caption = "L stops at " + Numbers.rounded(thresholds.lower(), 3) + " or "
                + Numbers.rounded(thresholds.upper(), 3)
                + (statistics.size() > 1 ? "; the others only ever decide for H1, at " + Numbers.rounded(level, 3) : "")
                + ".";
        for (Ensemble ensemble : ensembles) {
            var line = new StringJoiner(", ", ensemble.name() + ": share decided for H1 in sequence: ", "");
            List<double[]> times = statistics.stream()
                    .map(statistic -> add(statistic, ensemble, line))
                    .toList();
            double end = Math.min(
                    setup.until,
                    1.05 * times.stream().flatMapToDouble(Arrays::stream).max().orElse(setup.until));
            findings.headlines().add(line.toString());
            findings.plots()
                    .add(setup.plot(
                            "decision-times-" + ensemble.name(),
                            "Time to a decision, " + ensemble.name(),
                            caption,
                            "Share of runs decided",
                            IntStream.range(0, times.size())
                                    .mapToObj(i -> distribution(statistics.get(i), times.get(i), end))
                                    .toList()));
        }
    }

    /** Returns the sorted times of the runs that decided. */
    private double[] add(Statistic statistic, Ensemble ensemble, StringJoiner line) {
        double[] times = Arrays.stream(ensemble.ends(statistic.time))
                .filter(time -> !Double.isNaN(time))
                .sorted()
                .toArray();
        int against = statistic == Statistic.L
                ? (int) Arrays.stream(ensemble.ends(end -> end.verdict().sign()))
                        .filter(sign -> sign < 0)
                        .count()
                : 0;
        var yes = new Proportion(times.length - against, setup.runs);
        var no = new Proportion(against, setup.runs);
        double mean = Arrays.stream(times).average().orElse(Double.NaN);
        table.add(
                statistic.label,
                ensemble.name(),
                yes.value(),
                yes.low(),
                yes.high(),
                no.value(),
                no.low(),
                no.high(),
                (double) (setup.runs - times.length) / setup.runs,
                mean,
                quantile(times, 0.1),
                quantile(times, 0.5),
                quantile(times, 0.9));
        String key = statistic.label + "." + ensemble.name();
        setup.findings.measures().put("decided_H1." + key, yes.value());
        setup.findings.measures().put("decided_H0." + key, no.value());
        setup.findings.measures().put("time." + key, mean);
        line.add(statistic.label + " " + Numbers.rounded(yes.value(), 3));
        return times;
    }

    private static double quantile(double[] sorted, double share) {
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    private Series distribution(Statistic statistic, double[] times, double end) {
        int stride = 1 + times.length / CURVE_POINTS;
        int[] picked = IntStream.range(0, times.length)
                .filter(i -> (times.length - 1 - i) % stride == 0)
                .toArray();
        double[] x = new double[picked.length + 2];
        double[] y = new double[x.length];
        for (int i = 0; i < picked.length; i++) {
            x[i + 1] = times[picked[i]];
            y[i + 1] = (picked[i] + 1.0) / setup.runs;
        }
        x[x.length - 1] = end;
        y[x.length - 1] = (double) times.length / setup.runs;
        return Series.of(statistic.label, Series.Style.STEPS, statistic.colour, x, y);
    }

    static List<Measure> measures(Statistic statistic, Object input) {
        return List.of(
                Measure.of(
                        "The share of runs in which the sequential test chose H1",
                        "decided_H1",
                        statistic.label,
                        input),
                Measure.of(
                        "The share of runs in which the sequential test chose H0",
                        "decided_H0",
                        statistic.label,
                        input),
                Measure.of("The mean time that the sequential test took", "time", statistic.label, input));
    }
}
