package org.loopwright.cli;

import picocli.CommandLine.Option;

/** The option that lets a command replace what it would otherwise leave alone. */
final class ForceOption {
    @Option(
            names = "--force",
            order = 80,
            description = "Replace files even if they are read-only, or Loopwright did not write them.")
    boolean given;
}
