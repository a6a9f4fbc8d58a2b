package org.loopwright.cli;

import org.loopwright.experiment.Shortcuts;
import picocli.CommandLine.Option;

/** The options that give the output times. */
final class SpanOptions {
    @Option(names = "--until", required = true, paramLabel = "T", order = 10, description = "The end time.")
    private double until;

    @Option(names = "--step", required = true, paramLabel = "DT", order = 11, description = "The time between rows.")
    private double step;

    Shortcuts.Span span() {
        return new Shortcuts.Span(until, step);
    }
}
