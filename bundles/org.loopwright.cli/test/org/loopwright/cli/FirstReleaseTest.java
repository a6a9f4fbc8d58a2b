package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.SafeFiles;
import org.loopwright.model.io.StudyFiles;

/** The examples of the first release still open, and give every column and measure that they gave. */
class FirstReleaseTest {
    private static final Path FROZEN = Path.of("test-data/first-release");

    @TempDir
    Path folder = Path.of("");

    /** Checks the lines of promised.txt that start with the prefix, against the names that are now given. */
    private static void assertKept(String prefix, Function<String, Collection<String>> given) {
        List<List<String>> promises = Results.text(FROZEN.resolve("promised.txt"))
                .lines()
                .filter(line -> line.startsWith(prefix))
                .map(line -> List.of(line.split(" ")))
                .toList();
        assertFalse(promises.isEmpty());
        for (List<String> promise : promises) {
            Set<String> missing = new TreeSet<>(promise.subList(1, promise.size()));
            missing.removeAll(given.apply(promise.get(0)));
            assertEquals(Set.of(), missing, promise.get(0));
        }
    }

    private static List<String> columns(String table) {
        return List.of(table.lines().findFirst().orElseThrow().split(","));
    }

    private Collection<String> written(String name) {
        Path file = folder.resolve(name);
        if (name.endsWith(".csv")) {
            return columns(Results.text(file));
        }
        JsonObject summary = new Results(file.getParent()).summary();
        return (name.endsWith("measures") ? summary.getAsJsonObject("measures") : summary).keySet();
    }

    /** Returns a copy whose fits and scans do less of the same work. */
    private Path lightened(Path study) {
        Path copy = folder.resolve(study.getFileName());
        SafeFiles.write(
                copy,
                Results.text(study)
                        .replace("\"loop:Fit\"", "\"loop:Fit\" starts=\"1\"")
                        .replaceAll("(<sweeps [^>]*range\\([^,]*,[^,]*), \\d+\\)", "$1, 2)")
                        .replaceAll(
                                "<free parameter=\"(\\w+)\"[^>]*>",
                                "<free parameter='$1' lower='$1 * 0.999' upper='$1 * 1.001'/>")
                        .replace("until=\"3000\"", "until=\"200\"")
                        .replace("values=\"2, 4, 10, 50\"", "values=\"2\""));
        return copy;
    }

    @ParameterizedTest
    @CsvSource({"persistence,''", "design,''", "cascade,--particles 300", "time-lapse,''", "two-state-gene,''"})
    void experimentsGiveTheirColumnsAndMeasures(String example, String options) {
        Path study = FROZEN.resolve(example + ".loop");
        Outcome.of("validate", study).succeeded();
        assertArrayEquals(SafeFiles.read(study), StudyFiles.bytes(StudyFiles.load(study)));
        // Two runs may well miss an expectation, which is status 1.
        Outcome outcome =
                Outcome.of("run", lightened(study), "--runs 2 --threads 1", options, "--out", folder.resolve(example));
        assertTrue(outcome.out().contains("Report: "), outcome.err());
        assertKept(example + "/", this::written);
    }

    @Test
    void commandsAndTheLaunchFileGiveTheirColumns() {
        Path study = FROZEN.resolve("persistence.loop");
        assertKept(
                "llr ",
                name -> columns(Outcome.of("llr", study, "--until 100 --step 50 --trace", FROZEN.resolve("trace.csv"))
                        .succeeded()
                        .out()));
        assertKept(
                "simulate ",
                name -> columns(Outcome.of("simulate", study, "--until 10 --step 5 --runs 2")
                        .succeeded()
                        .out()));
        Outcome.of("run", FROZEN.resolve("first-look.launch"), "--out", folder.resolve("persistence"))
                .succeeded();
        assertKept("persistence/first-look/", this::written);
    }
}
