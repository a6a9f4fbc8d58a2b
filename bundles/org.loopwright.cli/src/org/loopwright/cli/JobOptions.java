package org.loopwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.batch.Job;
import org.loopwright.experiment.Request;
import org.loopwright.launch.LaunchFile;
import org.loopwright.model.FilterKind;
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
    private @Nullable Path out;

    @Option(names = "--runs", paramLabel = "N", order = 51, description = "Runs for each input.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", order = 52, description = "The seed of all random numbers.")
    private @Nullable Long seed;

    @Mixin
    private FilterOptions filter = new FilterOptions();

    @Mixin
    private TableOptions table = new TableOptions();

    @Mixin
    private ForceOption force = new ForceOption();

    /** Returns the launch file, if one was given in place of a study. */
    Optional<LaunchFile> launch() {
        return LaunchFile.isOne(model.file) ? Optional.of(LaunchFile.read(model.file)) : Optional.empty();
    }

    Path out() {
        return Objects.requireNonNullElseGet(
                out, () -> launch().map(LaunchFile::output).orElse(Path.of("results")));
    }

    /** Returns the job, in which the options win over a launch file. */
    Job job() {
        Optional<LaunchFile> launch = launch();
        Request stored = launch.map(LaunchFile::request).orElse(Request.ALL);
        Map<String, String> overrides = new LinkedHashMap<>(stored.overrides());
        overrides.putAll(model.overrides);
        boolean filterChosen = filter.filter != null || filter.particles != null;
        boolean particlesChosen = filter.particles != null || filterChosen && filter.filter != FilterKind.PARTICLE;
        return new Job(
                launch.map(LaunchFile::model).orElse(model.file),
                new Request(
                        experiments.isEmpty() ? stored.experiments() : experiments,
                        inputs.isEmpty() ? stored.inputs() : inputs,
                        overrides,
                        runs == null ? stored.runs() : runs,
                        seed == null ? stored.seed() : seed,
                        filterChosen ? filter.filter : stored.filter(),
                        particlesChosen ? filter.particles : stored.particles(),
                        table.options().over(stored.trace())),
                out(),
                force.given);
    }
}
