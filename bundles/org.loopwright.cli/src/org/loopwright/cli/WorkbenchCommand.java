package org.loopwright.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Opens the workbench, in a process of its own, since it needs the OSGi framework. */
@Command(
        description = "Open the graphical workbench.",
        footer = {"", "Example:", "  loopwright workbench examples/persistence.loop"})
final class WorkbenchCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A study to open.")
    private @Nullable Path file;

    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            description = "The folder for projects and settings (default: loopwright-workspace in your home).")
    private @Nullable Path workspace;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String system = System.getProperty("os.name");
        List<String> words = new ArrayList<>(Installation.java());
        Path study = file;
        if (study != null) {
            SafeFiles.read(study);
            words.add("-Dloopwright.open=" + study.toAbsolutePath().normalize());
        }
        if (system.equals("Linux")
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .allMatch(name -> System.getenv().getOrDefault(name, "").isEmpty())) {
            throw new InputException(
                    "The workbench needs a display, and DISPLAY is not set. The other commands need none.");
        }
        Installation.requireToolkit(system, System.getProperty("os.arch"), Installation.classPath());
        // SWT is native code, of which later versions of Java warn unless it is allowed.
        words.addAll(Runtime.version().feature() >= 22 ? List.of("--enable-native-access=ALL-UNNAMED") : List.of());
        words.addAll(system.startsWith("Mac") ? List.of("-XstartOnFirstThread") : List.of());
        words.addAll(List.of(
                // Sirius's diagram editor does not open without AWT's clipboard.
                "-Djava.awt.headless=" + !Installation.hasSirius(),
                "-jar",
                Installation.equinoxLauncher().toString()));
        Path data = workspace;
        words.addAll(
                data == null
                        ? List.of()
                        : List.of("-data", data.toAbsolutePath().toString()));
        Process process = new ProcessBuilder(words).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        return process.waitFor() == 0 ? 0 : Main.FAILED;
    }
}
