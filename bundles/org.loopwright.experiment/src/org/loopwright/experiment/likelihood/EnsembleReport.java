package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.likelihood.Ensemble.Course;
import org.loopwright.experiment.likelihood.Ensemble.Statistic;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;

/** Reports how L, its approximations and a circuit's output compare over time, and where the output's noise is from. */
final class EnsembleReport {
    private final Setup setup;
    private final boolean paired;
    private final Findings findings;
    private final List<Statistic> statistics;
    private final Table ends =
            new Table("statistics", "At the end time", "input", "statistic", "mean", "sd", "rms_from_L");
    private final Table course = new Table(
            "timecourse",
            "Means and standard deviations over time",
            "input",
            "time",
            "L-mean",
            "L-sd",
            "L_tilde-mean",
            "L_tilde-sd",
            "L_hat-mean",
            "L_hat-sd",
            "z-mean",
            "z-sd",
            "L_hat-ode",
            "L_tilde-rms",
            "L_hat-rms",
            "z-variance-input",
            "z-variance-circuit");

    /** @param paired whether z and L come from one history */
    EnsembleReport(Setup setup, List<Statistic> statistics, boolean paired) {
        this.paired = paired;
        this.setup = setup;
        this.statistics = statistics;
        findings = setup.findings;
        findings.tables().addAll(List.of(ends, course));
    }

    void add(Ensemble ensemble, double[] meanHat) {
        String input = ensemble.name();
        double[] own = ensemble.mean(Course.TWINS_HALF_GAP_SQUARED);
        double[] spread = ensemble.deviation(Course.TWINS_MEAN);
        double[] shared = setup.overTime(t -> spread[t] * spread[t] - own[t] / 2);
        double[] tildeGap = ensemble.rootMean(Course.TILDE_GAP_SQUARED);
        double[] hatGap = ensemble.rootMean(Course.HAT_GAP_SQUARED);
        List<double[]> columns = new ArrayList<>();
        Stream.of(Statistic.values())
                .forEach(statistic ->
                        columns.addAll(List.of(ensemble.mean(statistic.course), ensemble.deviation(statistic.course))));
        columns.addAll(List.of(meanHat, tildeGap, hatGap, shared, own));
        IntStream.range(0, setup.times.length)
                .forEach(t -> course.add(
                        input,
                        setup.times[t],
                        columns.stream().mapToDouble(column -> column[t]).toArray()));
        summarise(ensemble, Map.of(Statistic.L_TILDE, last(tildeGap), Statistic.L_HAT, last(hatGap)));
        plotMeans(ensemble, meanHat);
        if (statistics.contains(Statistic.L_HAT)) {
            findings.measures().put("ode.L_hat." + input, last(meanHat));
            findings.plots()
                    .add(setup.plot(
                            "rms-" + input,
                            "Distance from L, " + input,
                            "The root mean square of the difference, over the runs.",
                            "RMS difference",
                            List.of(
                                    Series.line("L - L_hat", Statistic.L_HAT.colour, setup.times, hatGap),
                                    Series.line("L - L_tilde", Statistic.L_TILDE.colour, setup.times, tildeGap))));
        }
        if (statistics.contains(Statistic.Z) && setup.runs > 1) {
            reportNoise(input, shared, own);
        }
    }

    private void summarise(Ensemble ensemble, Map<Statistic, Double> gaps) {
        var line = new StringJoiner(", ", ensemble.name() + ": mean (sd) ", "");
        for (Statistic statistic : statistics) {
            double mean = last(ensemble.mean(statistic.course));
            double deviation = last(ensemble.deviation(statistic.course));
            String key = statistic.label + "." + ensemble.name();
            findings.measures().put("mean." + key, mean);
            findings.measures().put("sd." + key, deviation);
            if (gaps.containsKey(statistic)) {
                findings.measures().put("rms." + key, gaps.get(statistic));
            }
            ends.add(ensemble.name(), statistic.label, mean, deviation, gaps.getOrDefault(statistic, Double.NaN));
            line.add(statistic.label + " " + Numbers.rounded(mean, 4)
                    + (Double.isFinite(mean) ? " (" + Numbers.rounded(deviation, 3) + ")" : ""));
        }
        findings.headlines().add(line.toString());
    }

    private void plotMeans(Ensemble ensemble, double[] meanHat) {
        String input = ensemble.name();
        findings.plots()
                .add(setup.plot(
                        "one-run-" + input,
                        "One run, " + input,
                        statistics.contains(Statistic.Z) && !paired
                                ? "The circuit's run is independent of the pathway's."
                                : "",
                        "Log-likelihood ratio",
                        statistics.stream()
                                .map(statistic -> Series.line(
                                        statistic.label,
                                        statistic.colour,
                                        setup.times,
                                        ensemble.first(statistic.course)))
                                .toList()));
        List<Series> means = new ArrayList<>();
        statistics.stream()
                .filter(statistic -> statistic != Statistic.L_TILDE)
                .forEach(statistic -> means.add(
                        Series.line(statistic.label, statistic.colour, setup.times, ensemble.mean(statistic.course))
                                .within(ensemble.deviation(statistic.course))));
        if (statistics.contains(Statistic.L_HAT)) {
            means.add(Series.dashed("L_hat by rate equations", Series.BLACK, setup.times, meanHat));
        }
        findings.plots()
                .add(setup.plot(
                        "means-" + input,
                        "Means, " + input,
                        "Of " + setup.runs + " runs, with bands of one standard deviation.",
                        "Log-likelihood ratio",
                        means));
    }

    private void reportNoise(String input, double[] shared, double[] own) {
        findings.measures().put("noise.input." + input, last(shared));
        findings.measures().put("noise.circuit." + input, last(own));
        // The standard error of the covariance of two normal variables.
        double[] error = setup.overTime(t -> Math.hypot(shared[t] + own[t], shared[t]) / Math.sqrt(setup.runs - 1));
        String estimate = last(shared) < 2 * last(error)
                ? "below " + Numbers.rounded(Math.max(0, last(shared)) + 2 * last(error), 2)
                        + " (too small for these runs to measure)"
                : Numbers.rounded(last(shared), 3) + " (standard error " + Numbers.rounded(last(error), 2) + ")";
        findings.headlines()
                .add(input + ": variance of z from the input " + estimate + ", from the circuit's reactions "
                        + Numbers.rounded(last(own), 3));
        findings.plots()
                .add(setup.plot(
                        "noise-" + input,
                        "Where z's noise comes from, " + input,
                        "From two copies of the circuit that share one input. The band is one standard error.",
                        "Variance of z",
                        List.of(
                                Series.line("the input", 4, setup.times, shared).within(error),
                                Series.line("the circuit's reactions", Statistic.Z.colour, setup.times, own))));
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    static List<Measure> measures(List<Statistic> statistics, Object input) {
        List<Measure> measures = new ArrayList<>();
        for (Statistic statistic : statistics) {
            measures.add(Measure.of("The mean at the end time", "mean", statistic.label, input));
            measures.add(Measure.of("The standard deviation at the end time", "sd", statistic.label, input));
        }
        if (statistics.contains(Statistic.L_HAT)) {
            Stream.of(Statistic.L_TILDE, Statistic.L_HAT)
                    .forEach(statistic -> measures.add(
                            Measure.of("The root mean square difference from L", "rms", statistic.label, input)));
            measures.add(Measure.of("L_hat by the rate equations", "ode.L_hat", input));
        }
        if (statistics.contains(Statistic.Z)) {
            measures.add(Measure.of("The variance of z that comes from the input", "noise.input", input));
            measures.add(
                    Measure.of("The variance of z that comes from the circuit's reactions", "noise.circuit", input));
        }
        return measures;
    }
}
