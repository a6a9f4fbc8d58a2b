package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.design.Finals.Scored;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Picture;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.synthesis.Criterion;
import org.loopwright.synthesis.ErrorRates;
import org.loopwright.synthesis.Robustness;
import org.loopwright.synthesis.stepping.Outcomes;

/** Turns what a design found into measures, sentences, tables, plots and studies. */
final class DesignReport {
    private static final int MOST_POINTS = 300;

    private final DesignProblem problem;
    private final Criterion criterion;
    private final Findings findings;

    DesignReport(DesignProblem problem) {
        this.problem = problem;
        criterion = problem.criterion;
        findings = problem.setup.findings;
    }

    void addWinner(Scored<?> winner) {
        ErrorRates rates = winner.rates();
        ErrorRates balanced = criterion.balanced().best(winner.outcomes().outputs());
        findings.measures().put("balanced_error", balanced.balanced());
        findings.measures().put("miss_rate", rates.misses());
        findings.measures().put("false_positive_rate", rates.falsePositives());
        findings.measures().put("threshold", (double) rates.threshold());
        findings.measures().put("molecules", winner.outcomes().cost());
        findings.fitted().forEach((name, value) -> findings.measures().put("fitted." + name, value));
        findings.facts().put("motif", winner.name());
        findings.facts().put("runs", winner.runs());
        findings.facts().put("budget", problem.budget);
        findings.facts().put("intervals", Map.of("balanced_error", ends(balanced.balancedInterval())));
        findings.headlines()
                .add("The best circuit found (" + winner.name() + ") has a " + score(rates) + ", and makes "
                        + Numbers.rounded(winner.outcomes().cost(), 3) + " of the " + Numbers.brief(problem.budget)
                        + " molecules allowed.");
        findings.headlines()
                .add("It says yes when " + output(winner) + " ends at " + rates.threshold()
                        + " or more, and then misses "
                        + percent(rates.misses()) + " of the positive runs and accepts "
                        + percent(rates.falsePositives())
                        + " of the negative ones, in " + Numbers.count(winner.runs()) + " fresh runs of each input.");
        if (criterion.isNearChance(rates)) {
            findings.warnings()
                    .add("The best circuit is hardly better than a guess. Check that the inputs differ in what it reads"
                            + " before the end time, and that the budget is not too small.");
        }
        if (criterion.falsePositiveRate().orElse(1) * rates.negatives() < 10) {
            findings.warnings().add("So few runs hardly measure that false-positive rate. Raise 'runs'.");
        }
        addInputs(winner);
    }

    private static List<Double> ends(double[] interval) {
        return List.of(interval[0], interval[1]);
    }

    private static String output(Scored<?> circuit) {
        return circuit.study().circuit.getOutput().getName();
    }

    private String score(ErrorRates rates) {
        double[] interval = criterion.interval(rates);
        OptionalDouble allowed = criterion.falsePositiveRate();
        return problem.errorName() + " of " + brief(criterion.error(rates)) + " (95% interval " + brief(interval[0])
                + " to " + brief(interval[1]) + ")"
                + (allowed.isPresent() ? " at " + percent(allowed.getAsDouble()) + " false positives" : "");
    }

    private static String brief(double rate) {
        return Numbers.rounded(rate, rate < 0.1 ? 2 : 3);
    }

    private static String percent(double share) {
        return Numbers.rounded(100 * share, share < 0.99 ? 2 : 3) + "%";
    }

    private void addInputs(Scored<?> winner) {
        Outcomes outcomes = winner.outcomes();
        int threshold = winner.rates().threshold();
        var table = new Table(
                "inputs",
                "The best circuit under each input",
                "input",
                "truth",
                "called_positive",
                "output_mean",
                "molecules");
        int highest =
                Math.max(threshold, Arrays.stream(outcomes.outputs()).max().orElseThrow()) + 1;
        double[] counts = IntStream.rangeClosed(0, MOST_POINTS)
                .mapToDouble(point -> Math.rint((double) highest * point / MOST_POINTS))
                .distinct()
                .toArray();
        List<Series> curves = new ArrayList<>();
        for (int input = 0; input < outcomes.inputs(); input++) {
            int own = input;
            String name = problem.conditions.get(input).name();
            int truth = criterion.truths().get(input);
            table.add(
                    name,
                    List.of("negative", "unscored", "positive").get(truth + 1),
                    criterion.accepted(outcomes.outputs(), input, threshold),
                    outcomes.outputs(input).average().orElseThrow(),
                    outcomes.cost(input));
            double[] shares = Arrays.stream(counts)
                    .map(count -> criterion.accepted(outcomes.outputs(), own, (int) count))
                    .toArray();
            curves.add(Series.of(name, truth > 0 ? Series.Style.LINE : Series.Style.DASHED, input, counts, shares));
        }
        curves.add(Series.line("threshold", Series.BLACK, new double[] {threshold, threshold}, new double[] {0, 1}));
        findings.tables().add(table);
        findings.plots()
                .add(Plot.of(
                        "decision",
                        "How the best circuit sets the inputs apart",
                        "Positive inputs are solid and the others dashed. Where a curve crosses the threshold, it gives the share of runs that are called positive.",
                        "Molecules of " + output(winner) + " at the end time",
                        "Share of runs with at least so many",
                        curves));
    }

    /** @param gallery the circuits as they were ranked, of which the first became the winner */
    void addGallery(Scored<?> winner, List<? extends Scored<?>> gallery) {
        var table = new Table(
                "ranking",
                "The circuits, on the exact runs that ranked them",
                "rank",
                "motif",
                errorColumn(),
                "low",
                "high",
                "threshold",
                "molecules",
                "runs",
                "file");
        for (int index = 0; index < gallery.size(); index++) {
            Scored<?> ranked = gallery.get(index);
            String file = index == 0 ? FoundStudy.CIRCUIT : "rank-" + (index + 1);
            table.add(
                    index + 1,
                    ranked.name(),
                    criterion.error(ranked.rates()),
                    criterion.interval(ranked.rates()),
                    ranked.rates().threshold(),
                    ranked.outcomes().cost(),
                    ranked.runs(),
                    file + ".loop");
            Scored<?> shown = index == 0 ? winner : ranked;
            String caption = "It has a " + score(shown.rates()) + " when " + output(shown) + " must reach "
                    + shown.rates().threshold() + ", and makes "
                    + Numbers.rounded(shown.outcomes().cost(), 3) + " molecules.";
            FoundStudy study = shown.study();
            study.study.setDescription("Ranked " + (index + 1) + " by the design '" + problem.design.getName() + "'.");
            study.circuit.setDescription(capital(shown.name()) + ". " + caption);
            findings.files().put(file + ".loop", study.text());
            findings.pictures()
                    .add(new Picture(file, index + 1 + ". " + capital(shown.name()), caption, study.circuit));
        }
        findings.tables().add(table);
        if (gallery.size() > 1) {
            ErrorRates second = gallery.get(1).rates();
            findings.headlines()
                    .add("The runner-up (" + gallery.get(1).name() + ") has a " + score(second)
                            + (criterion.interval(second)[0] <= criterion.interval(winner.rates())[1]
                                    ? ", so the two are too close to call."
                                    : "."));
        }
    }

    private String errorColumn() {
        return problem.errorName().replace(' ', '_');
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    void addIdeal(IdealDetector ideal) {

        findings.measures()
                .put(
                        "ideal_error",
                        ideal.score().map(IdealDetector.Score::balanced).orElse(Double.NaN));
        if (ideal.score().isEmpty()) {
            findings.headlines().add("The ideal detector is not worked out. " + ideal.obstacle());
            return;
        }
        IdealDetector.Score score = ideal.score().get();
        findings.headlines()
                .add("The ideal detector, which sees every change of " + String.join(" and ", problem.readNames())
                        + ", has a " + score(score.rates()) + ", in " + Numbers.count(score.runs())
                        + " runs of each input.");
    }

    void addBudgets(BudgetCurves curves, IdealDetector ideal) {
        var table = new Table(
                "budgets", "The error at other budgets, by the fast simulation", "shape", "budget", errorColumn());
        List<Series> series = new ArrayList<>();
        double[] budgets = curves.budgets();
        double least = 0.5 / problem.checking().runs() / problem.conditions.size();
        for (int shape = 0; shape < curves.names().size(); shape++) {
            double[] errors = curves.errors().get(shape);
            for (int at = 0; at < budgets.length; at++) {
                table.add(curves.names().get(shape), budgets[at], errors[at]);
            }
            double[] shown =
                    Arrays.stream(errors).map(error -> Math.max(error, least)).toArray();
            series.add(Series.of(curves.names().get(shape), Series.Style.MARKED, shape, budgets, shown));
        }
        ideal.score()
                .map(score -> criterion.error(score.rates()))
                .filter(error -> error > 0)
                .ifPresent(error -> series.add(Series.dashed(
                        "ideal detector",
                        Series.BLACK,
                        new double[] {budgets[0], budgets[budgets.length - 1]},
                        new double[] {error, error})));
        findings.tables().add(table);
        findings.plots()
                .add(new Plot(
                        "budgets",
                        "The error against the budget",
                        "Each shape is tuned again at each budget, and scored by the fast simulation on "
                                + Numbers.count(problem.checking().runs())
                                + " runs of each input that the tuning did not see. No mistake at all is drawn at "
                                + brief(least) + ".",
                        new Plot.Axis("Budget (molecules)", true),
                        new Plot.Axis(capital(problem.errorName()), true),
                        series,
                        null));
    }

    void addRobustness(Robustness robustness) {
        var table = new Table(
                "robustness",
                "The best circuit's " + problem.errorName() + " with one parameter off by 20%, by the fast simulation",
                "parameter",
                "low",
                "high",
                "low_same_threshold",
                "high_same_threshold");
        table.add("none", robustness.nominal(), robustness.nominal(), Double.NaN, Double.NaN);
        robustness
                .singles()
                .forEach(single -> table.add(
                        single.parameter(),
                        single.low().retuned(),
                        single.high().retuned(),
                        single.low().fixed(),
                        single.high().fixed()));
        findings.tables().add(table);
        double surviving = robustness.surviving(criterion);
        findings.measures().put("robustness", surviving);
        String touchiest = robustness.singles().stream()
                .max(Comparator.comparingDouble(
                        single -> Math.max(single.low().retuned(), single.high().retuned())))
                .map(single -> " The " + single.parameter() + " matters most.")
                .orElse("");
        findings.headlines()
                .add("With every parameter off by 20%, " + percent(surviving)
                        + " of its lead over guessing survives: the "
                        + problem.errorName() + " is "
                        + brief(robustness.joint().retuned())
                        + " on average if the threshold is chosen again, and the balanced error "
                        + brief(robustness.joint().fixed()) + " if it is not." + touchiest);
    }
}
