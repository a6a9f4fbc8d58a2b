package org.loopwright.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study, and the values to give its parameters. */
final class ModelOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "The study's file.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            order = 50,
            description =
                    "Give a parameter this value, over an experiment's own. It may be inf or an expression. Repeatable.")
    Map<String, String> overrides = new LinkedHashMap<>();
}
