package org.loopwright.cli;

import org.loopwright.experiment.StandaloneAnalyses;
import picocli.CommandLine.Option;

/** The options that give the output times. */
final class SpanOptions {
    @Option(names = "--until", required = true, paramLabel = "T", order = 10, description = "The end time.")
    private double until;

    @Option(names = "--step", required = true, paramLabel = "DT", order = 11, description = "The time between rows.")
    private double step;

    StandaloneAnalyses.Span span() {
        return new StandaloneAnalyses.Span(until, step);
    }
}
