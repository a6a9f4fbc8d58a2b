package org.loopwright.experiment;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.recorded.TraceOptions;
import org.loopwright.model.Estimation;
import org.loopwright.model.Experiment;
import org.loopwright.model.FilterKind;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;

/**
 * What to run, and what to change from the study's own choices. A null leaves the experiment's choice as it is.
 *
 * @param experiments the names of the experiments; none for all
 * @param inputs the names of the inputs; none for all
 * @param overrides an expression for each parameter to set, in order
 */
public record Request(
        List<String> experiments,
        List<String> inputs,
        Map<String, String> overrides,
        @Nullable Integer runs,
        @Nullable Long seed,
        @Nullable FilterKind filter,
        @Nullable Integer particles,
        TraceOptions trace) {
    /** Everything, as the study has it. */
    public static final Request ALL = new Request(List.of(), List.of(), Map.of(), null, null, null, null);

    /** Makes a request that leaves the recorded cells to the experiments. */
    public Request(
            List<String> experiments,
            List<String> inputs,
            Map<String, String> overrides,
            @Nullable Integer runs,
            @Nullable Long seed,
            @Nullable FilterKind filter,
            @Nullable Integer particles) {
        this(experiments, inputs, overrides, runs, seed, filter, particles, TraceOptions.NONE);
    }

    public Request withTrace(TraceOptions other) {
        return new Request(experiments, inputs, overrides, runs, seed, filter, particles, other);
    }

    public Request {
        if (runs != null && (runs < 1 || runs > Limits.RUNS)) {
            throw new InputException(
                    "The number of runs must be from 1 to " + Numbers.count(Limits.RUNS) + ", but is " + runs + ".");
        }
        if (particles != null && (particles < 2 || particles > Limits.PARTICLES)) {
            throw new InputException("The number of particles must be from 2 to " + Numbers.count(Limits.PARTICLES)
                    + ", but is " + particles + ".");
        }
    }

    int runsOf(TimedExperiment experiment) {
        return either(runs, experiment.getRuns());
    }

    public long seedOf(Experiment experiment) {
        return either(seed, experiment.getSeed());
    }

    public int particlesOf(int own) {
        return either(particles, own);
    }

    /** Asking for a number of particles is asking for the particle filter. */
    public FilterKind filterOf(FilterKind own) {
        return Objects.requireNonNullElse(filter, particles == null ? own : FilterKind.PARTICLE);
    }

    private static <T> T either(@Nullable T asked, T own) {
        return asked == null ? own : asked;
    }

    public Request withSeed(long other) {
        return new Request(experiments, inputs, overrides, runs, other, filter, particles, trace);
    }

    /** Returns the request for a fit that another experiment needs, which keeps its own inputs and runs. */
    public Request forPrerequisite() {
        return new Request(List.of(), List.of(), overrides, null, seed, filter, particles);
    }

    /** Tells whether its tables are for the experiment: one that works on recorded cells, or can and is asked for by name. */
    public boolean givesCellsTo(Experiment experiment) {
        return !trace.files().isEmpty()
                && experiment instanceof RecordedExperiment
                && (experiment instanceof Estimation
                        || Features.hasRecording(experiment)
                        || experiments.contains(experiment.getName()));
    }
}
