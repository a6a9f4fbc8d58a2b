package org.loopwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.batch.Job;
import org.loopwright.experiment.Request;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a run does and where its results go. */
final class JobOptions {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--experiment",
            paramLabel = "NAME",
            order = 1,
            description = "Run this experiment (default: all). Repeatable.")
    private List<String> experiments = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "NAME",
            order = 2,
            description = "Use this true input (default: all). Repeatable.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 3,
            description = "The folder for the results (default: results).")
    private Path out = Path.of("results");

    @Option(names = "--runs", paramLabel = "N", order = 51, description = "Runs for each input.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", order = 52, description = "The seed of all random numbers.")
    private @Nullable Long seed;

    @Mixin
    private FilterOptions filter = new FilterOptions();

    Job job() {
        return new Job(
                model.file,
                new Request(experiments, inputs, model.overrides, runs, seed, filter.filter, filter.particles),
                out);
    }
}
