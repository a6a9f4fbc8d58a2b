package org.loopwright.experiment.estimation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Table;
import org.loopwright.fitting.Unknown;
import org.loopwright.fitting.likelihood.Estimate;

/**
 * Reports the estimated values, their intervals, and what the cells leave open.
 *
 * @param before the study's own values
 */
record EstimateReport(Estimate estimate, List<Unknown> unknowns, double[] before, int cells, Setup setup) {
    private static final int DIGITS = 7;
    private static final int MOST_LISTED = 10;

    void add(boolean profiled) {
        Findings findings = setup.findings;
        var table = new Table(
                "parameters",
                "Estimates, with 95% intervals " + (profiled ? "from profile likelihoods" : "from the curvature"),
                "parameter",
                "value",
                "interval_low",
                "interval_high",
                "before",
                "lower",
                "upper",
                "note");
        Map<String, List<Double>> intervals = new LinkedHashMap<>();
        var line = new StringJoiner(", ", "With 95% intervals: ", ".");
        for (int i = 0; i < before.length; i++) {
            Unknown unknown = unknowns.get(i);
            String name = unknown.name();
            double value = unknown.clamp(Double.parseDouble(Numbers.rounded(estimate.values()[i], DIGITS)));
            boolean open = estimate.confounded().stream().anyMatch(group -> group.contains(name));
            table.add(
                    name,
                    value,
                    estimate.lower()[i],
                    estimate.upper()[i],
                    before[i],
                    unknown.lower(),
                    unknown.upper(),
                    estimate.atBound().contains(name) ? "at a bound" : open ? "not determined" : "");
            findings.fitted().put(name, value);
            findings.measures().put("fitted." + name, value);
            intervals.put(name, List.of(estimate.lower()[i], estimate.upper()[i]));
            line.add(name + " " + Numbers.rounded(value, 3) + " (" + Numbers.rounded(estimate.lower()[i], 3) + " to "
                    + Numbers.rounded(estimate.upper()[i], 3) + ")");
        }
        double aic = 2 * before.length - 2 * estimate.logLikelihood();
        findings.tables().add(table);
        findings.measures().put("logLikelihood", estimate.logLikelihood());
        findings.measures().put("aic", aic);
        findings.facts().put("logLikelihood", estimate.logLikelihood());
        findings.facts().put("aic", aic);
        findings.facts().put("intervals", intervals);
        findings.facts().put("atBound", estimate.atBound());
        findings.facts().put("confounded", estimate.confounded());
        findings.facts().put("cells", cells);
        findings.headlines()
                .add(String.format(
                        Locale.ROOT,
                        "With %d free %s, the log-likelihood of the %s cells is %.2f, and the AIC %.1f.",
                        before.length,
                        before.length == 1 ? "value" : "values",
                        Numbers.count(cells),
                        estimate.logLikelihood(),
                        aic));
        if (before.length > 0 && before.length <= MOST_LISTED) {
            findings.headlines().add(line.toString());
        }
        warn();
    }

    private void warn() {
        if (!estimate.atBound().isEmpty()) {
            setup.findings.headlines().add("At a bound: " + String.join(", ", estimate.atBound()) + ".");
        }
        for (List<String> group : estimate.confounded()) {
            setup.monitor()
                    .warn(
                            group.size() == 1
                                    ? "The cells say next to nothing about " + group.get(0)
                                            + ", so its estimate means little. Hold it at a known value."
                                    : "The cells cannot tell " + String.join(" and ", group)
                                            + " apart: they can change together with next to no effect. Hold one of them at a known value.");
        }
    }
}
