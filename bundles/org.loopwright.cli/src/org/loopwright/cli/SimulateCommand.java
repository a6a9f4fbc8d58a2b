package org.loopwright.cli;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.model.Method;
import org.loopwright.report.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the time course of a pathway or circuit. */
@Command(
        description = "Print the mean and standard deviation of each species over time, as CSV.",
        footer = {
            "",
            "Examples:",
            "  loopwright simulate examples/persistence.loop --until 800 --step 10 --input H0",
            "  loopwright simulate examples/persistence.loop --circuit loop --method ode --until 800 --step 50"
        })
final class SimulateCommand extends Subcommand {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private SpanOptions span = new SpanOptions();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            order = 20,
            description = "ssa (exact, the default), tau (tau-leaping) or ode (rate equations).")
    private Method method = Method.SSA;

    @Option(
            names = {"--pathway", "--circuit"},
            paramLabel = "NAME",
            order = 21,
            description = "The pathway or circuit, if the study has several.")
    private String network = "";

    @Option(
            names = "--input",
            paramLabel = "NAME",
            order = 22,
            description = "A hypothesis or an experiment's input to apply (default: each input's own signal).")
    private @Nullable String input;

    @Option(
            names = "--show",
            paramLabel = "A,[B],k",
            order = 23,
            description =
                    "The columns: a species' amount, its concentration in brackets, or a parameter, variable or compartment (default: every species).")
    private List<String> show = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", order = 51, description = "Runs (default: 100).")
    private @Nullable Integer runs;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 52,
            description = "The seed of all random numbers (default: 1).")
    private @Nullable Long seed;

    @Mixin
    private SbmlOptions sbml = new SbmlOptions();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Override
    public Integer call() {
        String chosen = input;
        var request = new Request(
                List.of(), chosen == null ? List.of() : List.of(chosen), model.overrides, runs, seed, null, null);
        terminal()
                .print(Csv.of(StandaloneAnalyses.simulate(
                        sbml.load(model.file, terminal()),
                        network,
                        method,
                        String.join(",", show),
                        span.span(),
                        request,
                        threads.workers(terminal()))));
        return 0;
    }
}
