package org.loopwright.experiment.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.ConfusionReport;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.recorded.Cell;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.decision.Confusion;
import org.loopwright.inference.decision.Proportion;
import org.loopwright.inference.hypotheses.Likelihoods;

/** Reports the calls on held-out cells: how often they were right, and whether they were as sure as they should be. */
final class ScoreReport {
    /** The edges of the bins of stated posteriors. The last bin holds the verdicts that claim to be all but certain. */
    private static final double[] BINS = {0, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 1};

    private final DetectorSetup detecting;
    private final double[] times;
    private final int[][] members;
    private final Setup setup;
    private final double[] equal;
    private final List<Confusion> model;
    private final List<Confusion> baseline;
    private final Table calls;
    private final int[] called = new int[BINS.length - 1];
    private final int[] right = new int[called.length];
    private final double[] stated = new double[called.length];

    ScoreReport(DetectorSetup detecting, double[] times, int[][] members, Setup setup) {
        this.detecting = detecting;
        this.times = times;
        this.members = members;
        this.setup = setup;
        equal = Stream.of(members).mapToDouble(own -> 1.0 / members.length).toArray();
        model = Arrays.stream(times)
                .mapToObj(time -> new Confusion(members.length))
                .toList();
        baseline = Arrays.stream(times)
                .mapToObj(time -> new Confusion(members.length))
                .toList();
        calls = new Table(
                "cells",
                "Each cell, by the fit that did not see it",
                Stream.of(List.of("cell", "condition", "fold"), detecting.columns(), List.of("verdict"))
                        .flatMap(List::stream)
                        .toList());
    }

    /** @param others the calls of logistic regression at each time */
    void add(Cell cell, int fold, int truth, Likelihoods found, List<int[]> others) {
        int last = times.length - 1;
        for (int t = 0; t <= last; t++) {
            model.get(t).add(truth, found.likeliest(t, equal));
            baseline.get(t).add(truth, others.get(t));
        }
        calls.add(cell.name(), cell.label(), fold, detecting.numbers(found, last), detecting.verdict(found, last));
        double[] posteriors = found.posteriors(last, detecting.priors);
        int call = Dense.indexOfMax(posteriors);
        int bin = IntStream.range(0, called.length)
                .filter(b -> posteriors[call] >= BINS[b])
                .max()
                .orElseThrow();
        called[bin]++;
        right[bin] += call == truth ? 1 : 0;
        stated[bin] += posteriors[call];
    }

    void finish(int folds) {
        Findings findings = setup.findings;
        Confusion own = model.get(times.length - 1);
        Confusion other = baseline.get(times.length - 1);
        findings.measures().put("accuracy", own.accuracy());
        findings.measures().put("bits", own.bits());
        findings.measures().put("accuracy.baseline", other.accuracy());
        findings.measures().put("bits.baseline", other.bits());
        findings.facts().put("folds", folds);
        findings.headlines()
                .add(
                        0,
                        "On cells that the fit did not see, the detector calls " + percent(own.accuracy())
                                + " rightly (standard error " + Numbers.rounded(100 * own.accuracyError(), 2)
                                + ") and gets " + Numbers.rounded(own.bits(), 3) + " bits; logistic regression gets "
                                + percent(other.accuracy()) + " and " + Numbers.rounded(other.bits(), 3)
                                + " bits, and chance " + percent(equal[0]) + ".");
        var scores = new Table(
                "scores",
                "Held-out scores over time",
                "time",
                "accuracy",
                "accuracy_se",
                "bits",
                "bits_se",
                "accuracy_baseline",
                "bits_baseline");
        for (int t = 0; t < times.length; t++) {
            scores.add(
                    times[t],
                    model.get(t).accuracy(),
                    model.get(t).accuracyError(),
                    model.get(t).bits(),
                    model.get(t).bitsError(),
                    baseline.get(t).accuracy(),
                    baseline.get(t).bits());
        }
        var confusion = new ConfusionReport(
                detecting.hypotheses,
                own.shares(),
                Stream.of(members).mapToDouble(cells -> cells.length).toArray());
        findings.tables()
                .addAll(List.of(
                        scores,
                        confusion.table(
                                "confusion", "The share of each condition's held-out cells that got each verdict"),
                        calls));
        findings.plots()
                .addAll(
                        0,
                        List.of(
                                overTime(
                                        scores,
                                        "accuracy",
                                        "Accuracy on held-out cells",
                                        "Share called rightly",
                                        folds),
                                confusion.plot("confusion", "Verdicts on held-out cells"),
                                overTime(scores, "bits", "Information in the verdicts", "Bits", folds),
                                calibration()));
    }

    private Plot overTime(Table scores, String measure, String title, String label, int folds) {
        return setup.plot(
                measure,
                title,
                "From the record up to each time, by " + folds
                        + "-fold cross-validation with equal weight for each condition. The band is one standard error.",
                label,
                List.of(
                        Series.line("the model", 0, times, scores.numbers(measure))
                                .within(scores.numbers(measure + "_se")),
                        Series.dashed("logistic regression", 1, times, scores.numbers(measure + "_baseline"))));
    }

    private Plot calibration() {
        var table = new Table(
                "calibration",
                "The stated posterior of the verdicts, and the share that was right",
                "from",
                "to",
                "cells",
                "stated",
                "right",
                "right_low",
                "right_high");
        for (int bin = 0; bin < called.length; bin++) {
            var share = new Proportion(right[bin], called[bin]);
            if (called[bin] > 0) {
                table.add(
                        BINS[bin],
                        BINS[bin + 1],
                        called[bin],
                        stated[bin] / called[bin],
                        share.value(),
                        share.low(),
                        share.high());
            }
        }
        setup.findings.tables().add(table);
        int top = called.length - 1;
        if (called[top] > 0) {
            String sure = "Of the " + Numbers.count(called[top]) + " verdicts stated above 99%, "
                    + (called[top] == right[top] ? "none" : Numbers.count(called[top] - right[top]))
                    + (called[top] - right[top] > 1 ? " were" : " was") + " wrong";
            setup.findings.headlines().add(sure + ".");
            if (new Proportion(right[top], called[top]).high() < BINS[top]) {
                setup.monitor().warn("The posteriors are surer than they should be. " + sure + ".");
            }
        }
        double[] diagonal = {equal[0], 1};
        return Plot.of(
                "calibration",
                "Are the posteriors honest?",
                "Held-out cells, grouped by the posterior of their verdict. Points below the diagonal are too sure. The band is a 95% interval.",
                "Stated posterior",
                "Share that was right",
                List.of(
                        Series.of("the model", Series.Style.MARKED, 0, table.numbers("stated"), table.numbers("right"))
                                .between(table.numbers("right_low"), table.numbers("right_high")),
                        Series.dashed("honest", Series.BLACK, diagonal, diagonal)));
    }

    private static String percent(double share) {
        return Numbers.rounded(100 * share, 3) + "%";
    }
}
