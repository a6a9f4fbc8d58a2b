package org.loopwright.cli;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.report.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the ratio of recorded histories. */
@Command(
        description = "Print the likelihoods of recorded cells under each hypothesis, and their ratio, as CSV.",
        footer = {
            "",
            "A trace has a time column, and a column for each observed species. Its first row gives the counts",
            "at the start, and each later row the counts from then on. A column 'cell' makes it a batch.",
            "",
            "Examples:",
            "  loopwright llr examples/persistence.loop --trace examples/trace.csv --until 800 --step 50",
            "  loopwright llr examples/doses.loop --trace examples/doses.csv"
        })
final class LlrCommand extends Subcommand {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private TableOptions table = new TableOptions();

    @Option(
            names = "--until",
            paramLabel = "T",
            order = 10,
            description = "The end time (default: the end of each cell's record).")
    private double until = Double.NaN;

    @Option(
            names = "--step",
            paramLabel = "DT",
            order = 11,
            description = "The time between rows (default: one row for each cell).")
    private double step = Double.NaN;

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
        if (table.options().files().isEmpty()) {
            throw new InputException(
                    "Name the table of recorded cells with --trace FILE. See 'loopwright llr --help'.");
        }
        var request = new Request(
                List.of(), List.of(), model.overrides, null, seed, filter.filter, filter.particles, table.options());
        terminal()
                .print(Csv.of(StandaloneAnalyses.ratio(
                        Source.load(model.file),
                        detection,
                        new StandaloneAnalyses.Span(until, step),
                        request,
                        threads.workers(terminal()))));
        return 0;
    }
}
