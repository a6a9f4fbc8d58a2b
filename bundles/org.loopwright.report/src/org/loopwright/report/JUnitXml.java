package org.loopwright.report;

import java.util.List;
import org.loopwright.base.Markup;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Result;

/** Writes expectations in the form that CI servers read: a suite for each experiment, a case for each expectation. */
final class JUnitXml {
    private JUnitXml() {}

    static String of(Report report) {
        var out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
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
                                : ">\n      <failure message=\"" + Markup.escape(check.outcome())
                                        + "\"/>\n    </testcase>\n");
            }
            out.append("  </testsuite>\n");
        }
        return out.append("</testsuites>\n").toString();
    }

    private static String counts(String name, List<Check> checks) {
        return " name=\"" + Markup.escape(name) + "\" tests=\"" + checks.size() + "\" failures=\""
                + checks.stream().filter(check -> !check.passed()).count() + "\" errors=\"0\">\n";
    }
}
