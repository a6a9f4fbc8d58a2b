package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.likelihood.Ensemble.Statistic;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.decision.Proportion;
import org.loopwright.inference.decision.Scores;
import org.loopwright.inference.decision.Scores.Rates;
import org.loopwright.model.Decision;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Truth;
import org.loopwright.model.meaning.Features;

/** Reports how well each statistic decides at the end time. Inputs with the same right answer are pooled. */
final class DecisionReport {
    private static final int THRESHOLDS = 40;
    private static final double EXACT = 1e-5;

    private static final List<String> RATES =
            List.of("threshold", "tpr", "tpr_low", "tpr_high", "fpr", "fpr_low", "fpr_high");

    private final Setup setup;
    private final Findings findings;
    private final Decision decision;
    private final List<Ensemble> ensembles;
    private final double prior;
    private final Table points = new Table(
            "operating-points",
            "Chosen thresholds, with 95% intervals",
            Stream.concat(Stream.of("statistic", "rule"), RATES.stream()).toList());
    private final Table areas = new Table(
            "auc", "Area under the ROC curve, with its 95% interval", "statistic", "auc", "auc_low", "auc_high");
    private final Table roc = new Table("roc", "The ROC curve", "statistic", "threshold", "fpr", "tpr");
    private final List<Series> rocCurves = new ArrayList<>();

    DecisionReport(Setup setup, Decision decision, List<Ensemble> ensembles, double prior) {
        this.setup = setup;
        this.decision = decision;
        this.ensembles = ensembles;
        this.prior = prior;
        findings = setup.findings;
    }

    void add(List<Statistic> statistics) {
        double[] thresholds = thresholds(statistics);
        var table = new Table(
                "rates",
                "Rates at each threshold, with 95% intervals",
                Stream.concat(Stream.of("statistic"), RATES.stream()).toList());
        boolean positives = has(Truth.POSITIVE);
        boolean negatives = has(Truth.NEGATIVE);
        List<Series> hits = new ArrayList<>();
        List<Series> alarms = new ArrayList<>();
        for (Statistic statistic : statistics) {
            var scores = new Scores(
                    pooled(statistic, Truth.POSITIVE),
                    pooled(statistic, Truth.NEGATIVE),
                    statistic == Statistic.L ? solverError() : 0);
            List<Rates> rates = Arrays.stream(thresholds).mapToObj(scores::at).toList();
            rates.forEach(at -> table.add(statistic.label, numbers(at)));
            hits.add(curve(
                    statistic,
                    thresholds,
                    rates.stream().map(Rates::truePositive).toList()));
            alarms.add(curve(
                    statistic,
                    thresholds,
                    rates.stream().map(Rates::falsePositive).toList()));
            if (positives && negatives) {
                score(statistic, scores);
            }
        }
        findings.tables().add(table);
        String caption = "Deciding for H1 if the statistic is at or above the threshold at time "
                + Numbers.brief(setup.until) + ". The bands are 95% intervals.";
        if (positives) {
            findings.plots()
                    .add(Plot.of("true-positives", "True positives", caption, "Threshold", "True-positive rate", hits));
        }
        if (negatives) {
            findings.plots()
                    .add(Plot.of(
                            "false-positives", "False positives", caption, "Threshold", "False-positive rate", alarms));
        }
        if (positives && negatives) {
            findings.tables().addAll(List.of(points, areas, roc));
            findings.plots()
                    .add(
                            0,
                            Plot.of(
                                    "roc",
                                    "ROC curves",
                                    "Curves that coincide hide one another.",
                                    "False-positive rate",
                                    "True-positive rate",
                                    rocCurves));
        } else {
            setup.monitor()
                    .warn(
                            "The ROC curve and the chosen thresholds are left out: they need an input whose truth is positive and one whose truth is negative.");
        }
    }

    /** Returns how far an exact solver may have parted two values of L that are truly tied. */
    private double solverError() {
        return ensembles.stream()
                .flatMapToDouble(ensemble ->
                        Arrays.stream(ensemble.ends(end -> end.quality().error())))
                .filter(error -> error < EXACT)
                .max()
                .orElse(0);
    }

    private boolean has(Truth truth) {
        return ensembles.stream().anyMatch(ensemble -> ensemble.condition.truth() == truth);
    }

    private double[] pooled(Statistic statistic, Truth truth) {
        return ensembles.stream()
                .filter(ensemble -> ensemble.condition.truth() == truth)
                .flatMapToDouble(ensemble -> Arrays.stream(ensemble.ends(statistic.end)))
                .toArray();
    }

    private double[] thresholds(List<Statistic> statistics) {
        double[] given = setup.values.numbers(decision, Literals.DECISION__THRESHOLDS);
        if (given.length > 0) {
            return Arrays.stream(given).sorted().toArray();
        }
        var range = statistics.stream()
                .flatMapToDouble(statistic ->
                        ensembles.stream().flatMapToDouble(ensemble -> Arrays.stream(ensemble.ends(statistic.end))))
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = Math.min(0, range.getMin());
        double high = Math.max(1, range.getMax());
        double step = Double.parseDouble(Numbers.rounded((high - low) / THRESHOLDS, 1));
        return IntStream.rangeClosed((int) Math.floor(low / step), (int) Math.floor(high / step) + 1)
                .mapToDouble(i -> Double.parseDouble(Numbers.rounded(i * step, 10)))
                .toArray();
    }

    private static Series curve(Statistic statistic, double[] thresholds, List<Proportion> shares) {
        return Series.line(
                        statistic.label,
                        statistic.colour,
                        thresholds,
                        shares.stream().mapToDouble(Proportion::value).toArray())
                .between(
                        shares.stream().mapToDouble(Proportion::low).toArray(),
                        shares.stream().mapToDouble(Proportion::high).toArray());
    }

    private void score(Statistic statistic, Scores scores) {
        Scores.Area area = scores.area();
        areas.add(statistic.label, area.value(), area.low(), area.high());
        findings.measures().put("auc." + statistic.label, area.value());
        List<Rates> curve = scores.curve();
        curve.forEach(at -> roc.add(
                statistic.label,
                at.threshold(),
                at.falsePositive().value(),
                at.truePositive().value()));
        rocCurves.add(Series.of(
                statistic.label + " (area " + Numbers.rounded(area.value(), 3) + ")",
                rocCurves.size() % 2 == 0 ? Style.LINE : Style.DASHED,
                statistic.colour,
                curve.stream().mapToDouble(at -> at.falsePositive().value()).toArray(),
                curve.stream().mapToDouble(at -> at.truePositive().value()).toArray()));
        double limit = setup.values.number(decision, Literals.DECISION__FALSE_POSITIVE_RATE);
        Rates chosen = scores.forFalsePositiveRate(limit);
        if (chosen.falsePositive().runs() * limit < 1) {
            setup.monitor()
                    .warn("A false-positive rate of " + Numbers.brief(limit) + " cannot be seen in "
                            + chosen.falsePositive().runs() + " negative runs. Use more runs.");
        }
        point(statistic, "false-positive rate", "", chosen);
        findings.headlines()
                .add(
                        statistic == Statistic.L || statistic == Statistic.Z
                                ? 0
                                : findings.headlines().size(),
                        (statistic == Statistic.L
                                        ? "The ideal detector (L)"
                                        : statistic == Statistic.Z ? "The circuit (z)" : statistic.label)
                                + " detects "
                                + Numbers.rounded(100 * chosen.truePositive().value(), 3)
                                + "% of the positive cases with "
                                + Numbers.rounded(100 * chosen.falsePositive().value(), 3)
                                + "% false alarms, at the threshold " + Numbers.rounded(chosen.threshold(), 4)
                                + "; its ROC area is " + Numbers.rounded(area.value(), 4) + ".");
        if (Features.isGiven(decision, Literals.DECISION__COST_LIMIT)) {
            Rates affordable = scores.forAlarmShare(
                    setup.values.number(decision, Literals.DECISION__COST_LIMIT)
                            / setup.values.number(decision, Literals.DECISION__COST),
                    prior);
            point(statistic, "cost limit", "budget.", affordable);
            findings.measures()
                    .put(
                            "budget.utility." + statistic.label,
                            affordable.truePositive().value()
                                    * prior
                                    * setup.values.number(decision, Literals.DECISION__UTILITY));
        }
    }

    private void point(Statistic statistic, String rule, String prefix, Rates rates) {
        points.add(statistic.label, rule, numbers(rates));
        findings.measures().put(prefix + "threshold." + statistic.label, rates.threshold());
        findings.measures()
                .put(prefix + "tpr." + statistic.label, rates.truePositive().value());
        findings.measures()
                .put(prefix + "fpr." + statistic.label, rates.falsePositive().value());
    }

    private static double[] numbers(Rates rates) {
        Proportion hit = rates.truePositive();
        Proportion alarm = rates.falsePositive();
        return new double[] {
            rates.threshold(), hit.value(), hit.low(), hit.high(), alarm.value(), alarm.low(), alarm.high()
        };
    }

    static List<Measure> measures(Statistic statistic, Decision decision) {
        String name = statistic.label;
        List<Measure> measures = new ArrayList<>(List.of(
                Measure.of("The area under the ROC curve", "auc", name),
                Measure.of("The threshold that keeps within the false-positive rate", "threshold", name),
                Measure.of("The true-positive rate at that threshold", "tpr", name),
                Measure.of("The false-positive rate at that threshold", "fpr", name)));
        if (Features.isGiven(decision, Literals.DECISION__COST_LIMIT)) {
            measures.addAll(List.of(
                    Measure.of("The threshold that keeps within the cost limit", "budget.threshold", name),
                    Measure.of("The true-positive rate within the cost limit", "budget.tpr", name),
                    Measure.of("The false-positive rate within the cost limit", "budget.fpr", name),
                    Measure.of("The mean gain within the cost limit", "budget.utility", name)));
        }
        return measures;
    }
}
