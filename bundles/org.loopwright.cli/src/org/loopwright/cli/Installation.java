package org.loopwright.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;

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

    /** Returns the product's folder, if the launcher for Linux and macOS has named it. */
    static Optional<Path> home() {
        return Optional.of(System.getProperty("loopwright.home", ""))
                .filter(home -> !home.isEmpty())
                .map(home -> Path.of(home).toAbsolutePath());
    }

    /** Returns the words that start the command line from any folder. */
    static List<String> commandLine() {
        Optional<Path> home = home();
        if (home.isPresent()) {
            return List.of(home.get().resolve("loopwright").toString());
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

    /** Throws unless the window toolkit here is the one for this machine. The other commands need only Java. */
    static void requireToolkit(String system, String processor, Stream<Path> jars) {
        String toolkit = system.startsWith("Mac")
                ? "cocoa.macosx"
                : system.startsWith("Windows") ? "win32.win32" : "gtk." + system.toLowerCase(Locale.ROOT);
        String platform = toolkit + "." + processor.replace("amd64", "x86_64");
        if (jars.anyMatch(jar -> String.valueOf(jar.getFileName()).startsWith("org.eclipse.swt." + platform + "_"))) {
            return;
        }
        boolean built = platform.matches("(gtk.linux|cocoa.macosx).(x86_64|aarch64)|win32.win32.x86_64");
        throw new InputException(
                (built ? "This copy of the workbench is not the one for " : "The workbench is not supported on ")
                        + system + " with a Java for " + processor + ". "
                        + (built
                                ? "Unpack the archive for this machine."
                                : "It runs on Linux and macOS (x86_64 or 64-bit ARM) and on Windows (x86_64).")
                        + " The other commands work here.");
    }

    static boolean hasSirius() {
        return classPath().anyMatch(entry -> String.valueOf(entry.getFileName()).startsWith("org.eclipse.sirius_"));
    }

    static Stream<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath());
    }
}
