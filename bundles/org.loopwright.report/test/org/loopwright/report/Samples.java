package org.loopwright.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;

/** Small results, made by hand. */
final class Samples {
    private static final double[] TIMES = {0, 1, 2};

    private Samples() {}

    static Plot plot(String name, String series) {
        return Plot.of(name, "Plot " + name, "", "Time", "Value", List.of(Series.line(series, 0, TIMES, TIMES)));
    }

    static Result result(String name, double rate, Check... checks) {
        var findings = new Findings();
        findings.headlines().addAll(List.of("L ends at 4.", "A lesser finding."));
        findings.notes().add("The plain solver ran.");
        findings.plots().addAll(List.of(plot("first", "L"), plot("second", "L_hat"), plot("third", "L_hat")));
        var runs = new Table("runs", "Each run", "run", "L", "solver", "error");
        runs.add(1, 4.25, "plain", 1e-9);
        findings.tables().add(runs);
        return new Result(name, "filtering", "", 7, Map.of("k", rate), findings, List.of(checks));
    }

    static Report report(Result... results) {
        var picture = new Report.Figure("winner", "The winner", "Two genes.", "<svg>winner</svg>");
        var outline = new Report.Outline(
                List.of(new Report.Figure("gene", "Pathway gene", "", "<svg>gene</svg>")),
                List.of(),
                Map.of("k", new Report.Legend("1/min", "Decay <fast>")));
        return new Report(
                "A study",
                "",
                Path.of("study.loop"),
                "abc",
                outline,
                Stream.of(results)
                        .map(result -> new Report.Section(
                                result, List.of(picture), Glossary.ofDetection(List.of("brief", "lasting"))))
                        .toList());
    }
}
