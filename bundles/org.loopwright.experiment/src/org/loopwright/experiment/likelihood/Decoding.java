package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.ConfusionReport;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Input;
import org.loopwright.model.Likelihood;
import org.loopwright.model.Scenario;
import org.loopwright.model.meaning.Names;

/** How well the ideal detector tells the hypotheses apart over time, from the runs of the inputs that are like them. */
final class Decoding {
    private final DetectorSetup detecting;
    private final Setup setup;

    /** For each input, the place of its hypothesis, or -1. */
    private final int[] truths;

    private final List<Sums> byHypothesis = new ArrayList<>();

    /**
     * Moments over some runs.
     *
     * @param right whether the call was right, at each time
     * @param information the logarithm to base 2 of the true hypothesis's posterior over its prior, at each time
     * @param calls whether each hypothesis was called at the end
     */
    record Summary(Moments.Summary right, Moments.Summary information, Moments.Summary calls) {}

    /** Collects a {@link Summary}. */
    final class Sums {
        private final Moments right = new Moments(setup.times.length);
        private final Moments information = new Moments(setup.times.length);
        private final Moments calls = new Moments(detecting.priors.length);

        void add(int input, Likelihoods found) {
            int truth = truths[input];
            if (truth < 0) {
                return;
            }
            double[] logPriors = Arrays.stream(detecting.priors).map(Math::log).toArray();
            right.add(setup.overTime(t -> share(found, t, truth)));
            information.add(setup.overTime(t -> {
                double[] logs = found.logsAt(t);
                Arrays.setAll(logs, h -> logs[h] + logPriors[h]);
                return (found.logs()[truth][t] - Logs.sum(logs)) / Math.log(2);
            }));
            calls.add(IntStream.range(0, logPriors.length)
                    .mapToDouble(h -> share(found, found.times() - 1, h))
                    .toArray());
        }

        Summary summary() {
            return new Summary(right.summary(), information.summary(), calls.summary());
        }

        private double runs() {
            return calls.summary().count();
        }
    }

    Decoding(Likelihood experiment, DetectorSetup detecting, List<Condition> conditions, Setup setup) {
        this.detecting = detecting;
        this.setup = setup;
        Map<String, Hypothesis> likes = likes(experiment);
        truths = conditions.stream()
                .mapToInt(condition -> likes.containsKey(condition.name())
                        ? detecting.hypotheses.indexOf(likes.get(condition.name()))
                        : -1)
                .toArray();
        detecting.hypotheses.forEach(hypothesis -> byHypothesis.add(new Sums()));
    }

    /** Returns the hypothesis of each input that is one, or is like one and changes nothing of it. */
    private static Map<String, Hypothesis> likes(Likelihood experiment) {
        Map<String, Hypothesis> likes = new HashMap<>();
        for (Scenario scenario : Condition.scenarios(experiment)) {
            if (scenario instanceof Hypothesis hypothesis) {
                likes.put(Names.of(scenario), hypothesis);
            } else if (scenario instanceof Input input
                    && input.getLike() != null
                    && input.eContents().isEmpty()) {
                likes.put(Names.of(scenario), input.getLike());
            }
        }
        return likes;
    }

    static List<Measure> measures(Likelihood experiment) {
        return experiment.getDetection() == null
                        || !likes(experiment).values().containsAll(Names.hypotheses(experiment.getDetection()))
                ? List.of()
                : List.of(
                        Measure.of("The share of runs that the ideal detector calls rightly", "accuracy"),
                        Measure.of("The information that a history holds about the hypothesis", "bits"));
    }

    private double share(Likelihoods found, int time, int hypothesis) {
        int[] calls = found.likeliest(time, detecting.priors);
        return Arrays.stream(calls).anyMatch(call -> call == hypothesis) ? 1.0 / calls.length : 0;
    }

    void absorb(int input, Summary summary) {
        if (truths[input] >= 0) {
            Sums sums = byHypothesis.get(truths[input]);
            sums.right.merge(summary.right);
            sums.information.merge(summary.information);
            sums.calls.merge(summary.calls);
        }
    }

    /** Puts its findings first, if every hypothesis was run, and tells whether it did. */
    boolean report() {
        if (byHypothesis.stream().anyMatch(sums -> sums.runs() == 0)) {
            return false;
        }
        double[] accuracy = mean(sums -> sums.right);
        double[] accuracyError = error(sums -> sums.right);
        double[] bits = mean(sums -> sums.information);
        double[] bitsError = error(sums -> sums.information);
        var table = new Table(
                "decoding",
                "What the ideal detector gets over time",
                "time",
                "accuracy",
                "accuracy_se",
                "bits",
                "bits_se");
        IntStream.range(0, bits.length)
                .forEach(t -> table.add(setup.times[t], accuracy[t], accuracyError[t], bits[t], bitsError[t]));
        int last = bits.length - 1;
        Findings findings = setup.findings;
        findings.tables().add(table);
        findings.measures().put("accuracy", accuracy[last]);
        findings.measures().put("bits", bits[last]);
        double most = -Arrays.stream(detecting.priors)
                        .map(prior -> prior * Math.log(prior))
                        .sum()
                / Math.log(2);
        findings.headlines()
                .add(
                        0,
                        "By time " + Numbers.brief(setup.until) + " the ideal detector calls "
                                + Numbers.rounded(100 * accuracy[last], 3) + "% of cells rightly (standard error "
                                + Numbers.rounded(100 * accuracyError[last], 2) + "), and a cell's history holds "
                                + Numbers.rounded(bits[last], 3) + " of at most " + Numbers.rounded(most, 3)
                                + " bits (standard error " + Numbers.rounded(bitsError[last], 2) + ").");
        String caption = "No decoder can get more from this pathway. The band is one standard error.";
        double[][] shares = byHypothesis.stream()
                .map(sums -> IntStream.range(0, byHypothesis.size())
                        .mapToDouble(sums.calls::mean)
                        .toArray())
                .toArray(double[][]::new);
        var confusion = new ConfusionReport(
                detecting.hypotheses,
                shares,
                byHypothesis.stream().mapToDouble(Sums::runs).toArray());
        findings.tables()
                .add(confusion.table("confusion", "The share of each hypothesis's runs that got each verdict"));
        findings.plots()
                .addAll(
                        0,
                        List.of(
                                setup.plot(
                                        "accuracy",
                                        "Accuracy of the ideal detector",
                                        caption,
                                        "Share called rightly",
                                        List.of(Series.line("", 0, setup.times, accuracy)
                                                .within(accuracyError))),
                                setup.plot(
                                        "bits",
                                        "Information about the hypothesis",
                                        caption,
                                        "Bits",
                                        List.of(Series.line("", 0, setup.times, bits)
                                                .within(bitsError))),
                                confusion.plot("confusion", "Verdicts at time " + Numbers.brief(setup.until))));
        return true;
    }

    private double[] mean(Function<Sums, Moments> part) {
        return setup.overTime(t -> IntStream.range(0, byHypothesis.size())
                .mapToDouble(h ->
                        detecting.priors[h] * part.apply(byHypothesis.get(h)).mean(t))
                .sum());
    }

    private double[] error(Function<Sums, Moments> part) {
        double[] runs = byHypothesis.stream().mapToDouble(Sums::runs).toArray();
        return setup.overTime(t -> Math.sqrt(IntStream.range(0, runs.length)
                .mapToDouble(h -> Math.pow(
                                detecting.priors[h]
                                        * part.apply(byHypothesis.get(h)).deviation(t),
                                2)
                        / runs[h])
                .sum()));
    }
}
