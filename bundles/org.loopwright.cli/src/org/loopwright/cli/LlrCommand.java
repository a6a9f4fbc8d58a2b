package org.loopwright.cli;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.report.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the ratio of recorded histories. */
@Command(
        description = "Print the log-likelihood ratio of a recorded trace, as CSV.",
        footer = {
            "",
            "A trace has a time column, and a column for each observed species. Its first row gives the counts",
            "at the start, and each later row the counts from then on. A column 'cell' makes it a batch.",
            "",
            "Example:",
            "  loopwright llr examples/persistence.loop --trace examples/trace.csv --until 800 --step 50"
        })
final class LlrCommand extends Subcommand {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--trace",
            required = true,
            paramLabel = "FILE",
            order = 1,
            description = "The table of what was observed.")
    private Path trace = Path.of("");

    @Mixin
    private SpanOptions span = new SpanOptions();

    @Option(
            names = "--detection",
            paramLabel = "NAME",
            order = 20,
            description = "The detection problem, if the study has several.")
    private String detection = "";

    @Mixin
    private FilterOptions filter = new FilterOptions();

    @Option(names = "--seed", paramLabel = "N", order = 62, description = "The particle filter's seed.")
    private @Nullable Long seed;

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Override
    public Integer call() {
        var request = new Request(List.of(), List.of(), model.overrides, null, seed, filter.filter, filter.particles);
        terminal()
                .print(Csv.of(StandaloneAnalyses.ratio(
                        Source.load(model.file), detection, trace, span.span(), request, threads.workers(terminal()))));
        return 0;
    }
}
