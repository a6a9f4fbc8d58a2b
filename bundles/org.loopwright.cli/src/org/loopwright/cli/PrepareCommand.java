package org.loopwright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Has Java archive the classes that the usual commands load. The launcher hands it that archive from then on. */
@Command(
        description =
                "Make later commands start sooner. Run it once after unpacking or moving Loopwright, or updating Java.",
        footer = {
            "",
            "./loopwright in a checkout does this after each build. It changes no result.",
            "",
            "Example:",
            "  loopwright prepare"
        })
final class PrepareCommand extends Subcommand {
    /** The launcher knows this name too. */
    private static final String ARCHIVE = "classes.jsa";

    /** Short commands that between them use most of what long ones do. They are run in an empty folder. */
    private static final List<String> PRACTICE = List.of(
            "run @persistence.loop --experiment first-look --experiment response",
            "run @time-lapse.loop --experiment decision --runs 40",
            "llr @doses.loop --trace @doses.csv",
            "llr @persistence.loop --trace @trace.csv --until 100 --step 50",
            "convert @two-state-gene.loop gene.xml",
            "simulate gene.xml --until 10 --step 1");

    @Option(names = "--practise", hidden = true)
    private boolean practises;

    @Override
    public Integer call() throws InterruptedException {
        Path home = Installation.home()
                .orElseThrow(() -> new InputException(
                        "This command needs the launcher for Linux or macOS. All the others work without it."));
        if (practises) {
            return practise(home.resolve("examples"));
        }
        Path archive = home.resolve("configuration").resolve(ARCHIVE);
        try {
            Path folder = Files.createTempDirectory(archive.getParent(), "prepare");
            try {
                Files.deleteIfExists(archive);
                record(folder);
                Files.move(folder.resolve(ARCHIVE), archive, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                SafeFiles.deleteTree(folder);
            }
        } catch (IOException e) {
            throw new InputException(
                    archive
                            + " cannot be written. Ask the owner of that folder to run this, or do without: commands then start a little later.");
        }
        terminal().print("Wrote " + archive + "\n");
        return 0;
    }

    private static void record(Path folder) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(Installation.commandLine());
        words.addAll(List.of("prepare", "--practise"));
        var builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .merge("JAVA_OPTS", "-XX:ArchiveClassesAtExit=" + ARCHIVE, (own, more) -> own + " " + more);
        if (builder.start().waitFor() != 0 || !Files.exists(folder.resolve(ARCHIVE))) {
            throw new AnalysisException(
                    "This Java cannot archive its classes, or the examples are missing. Loopwright works without, and starts a little later.");
        }
    }

    private static int practise(Path examples) {
        return PRACTICE.stream()
                .mapToInt(line -> Main.run(
                        Terminal.system(),
                        Stream.of(line.split(" "))
                                .map(word -> word.startsWith("@")
                                        ? examples.resolve(word.substring(1)).toString()
                                        : word)
                                .toArray(String[]::new)))
                .max()
                .orElseThrow();
    }
}
