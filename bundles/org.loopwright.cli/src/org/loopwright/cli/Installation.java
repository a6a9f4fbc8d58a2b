package org.loopwright.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;

/** Where the running product is, for the commands that start it again. */
final class Installation {
    private Installation() {}

    /** Returns this Java, with the user's options for it. */
    static List<String> java() {
        return Stream.concat(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
                                .filter(option -> !option.isEmpty()))
                .toList();
    }

    /** Returns the words that start the command line from any folder. */
    static List<String> commandLine() {
        String home = System.getProperty("loopwright.home", "");
        if (!home.isEmpty()) {
            return List.of(Path.of(home, "loopwright").toAbsolutePath().toString());
        }
        return Stream.concat(
                        java().stream(),
                        Stream.of(
                                "-cp",
                                classPath().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                                Main.class.getName()))
                .toList();
    }

    static Path equinoxLauncher() {
        return classPath()
                .filter(entry -> String.valueOf(entry.getFileName()).startsWith("org.eclipse.equinox.launcher_"))
                .findFirst()
                .orElseThrow(() -> new AnalysisException(
                        "The workbench is not part of this installation. Unpack the product archive again."));
    }

    static boolean hasSirius() {
        return classPath().anyMatch(entry -> String.valueOf(entry.getFileName()).startsWith("org.eclipse.sirius_"));
    }

    private static Stream<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath());
    }
}
