package org.loopwright.cli;

import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.FilterKind;
import picocli.CommandLine.Option;

/** The options that choose the filter. */
final class FilterOptions {
    @Option(
            names = "--filter",
            paramLabel = "KIND",
            order = 60,
            description =
                    "exact (picks its own solver), plain (the reference solver), particle, or gaussian (approximate, for samples of large counts).")
    @Nullable
    FilterKind filter;

    @Option(
            names = "--particles",
            paramLabel = "N",
            order = 61,
            description = "Use the particle filter, with N particles a hypothesis (default: 5000).")
    @Nullable
    Integer particles;
}
