package org.loopwright.report;

import java.util.List;
import org.loopwright.base.Markup;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Result;

/** Writes expectations in the form that CI servers read: a suite for each experiment, a case for each expectation. */
final class JUnitXml {
    static final String SIGNATURE = "<!-- Made by Loopwright -->";

    private JUnitXml() {}

    static String of(Report report) {
        var out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + SIGNATURE + "\n");
        out.append("<testsuites")
                .append(counts(
                        report.title(),
                        report.results().stream()
                                .flatMap(result -> result.checks().stream())
                                .toList()));
        for (Result result : report.results().stream()
                .filter(result -> !result.checks().isEmpty())
                .toList()) {
            out.append("  <testsuite").append(counts(result.name(), result.checks()));
            for (Check check : result.checks()) {
                out.append("    <testcase classname=\"" + Markup.escape(result.name()) + "\" name=\""
                        + Markup.escape(check.demand()) + "\"");
                out.append(
                        check.passed()
                                ? "/>\n"
                                : ">\n      <failure message=\"" + Markup.escape(check.outcome()) + "\">"
                                        + Markup.escape(explanation(check, result, report))
                                        + "</failure>\n    </testcase>\n");
            }
            out.append("  </testsuite>\n");
        }
        return out.append("</testsuites>\n").toString();
    }

    /** Returns the body of a failure, which is all that some servers show of it. */
    private static String explanation(Check check, Result result, Report report) {
        return check.outcome() + "\nExperiment " + result.name() + " of "
                + report.model().getFileName() + ", seed " + result.seed() + ".";
    }

    private static String counts(String name, List<Check> checks) {
        return " name=\"" + Markup.escape(name) + "\" tests=\"" + checks.size() + "\" failures=\""
                + checks.stream().filter(check -> !check.passed()).count() + "\" errors=\"0\">\n";
    }
}
