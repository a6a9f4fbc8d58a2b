package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;

/** Shared launch files on the command line. */
class LaunchFileTest {
    /** As the workbench stores it. Released files look like this, so it must not be changed. */
    private static final String STORED = """
            <?xml version="1.0" encoding="UTF-8" standalone="no"?>
            <launchConfiguration type="org.loopwright.launch.simulation">
                <stringAttribute key="org.loopwright.launch.model" value="${workspace_loc:/Old name/study.loop}"/>
                <stringAttribute key="org.loopwright.launch.experiment" value="response"/>
                <stringAttribute key="org.loopwright.launch.runs" value="3"/>
                <stringAttribute key="org.loopwright.launch.seed" value="7"/>
                <stringAttribute key="org.loopwright.launch.threads" value="1"/>
                <stringAttribute key="org.loopwright.launch.output" value="out"/>
                <stringAttribute key="org.loopwright.launch.action" value="run"/>
            </launchConfiguration>
            """;

    @TempDir
    Path folder = Path.of("");

    private Path launch(String text) {
        if (!Files.exists(folder.resolve("study.loop"))) {
            Outcome.of("new c1-ffl", folder.resolve("study.loop")).succeeded();
        }
        Path file = folder.resolve("shared.launch");
        SafeFiles.write(file, text);
        return file;
    }

    private void assertSameTables(String flags) throws IOException {
        Outcome.of(
                        "run",
                        folder.resolve("study.loop"),
                        "--experiment response",
                        flags,
                        "--out",
                        folder.resolve("direct"))
                .succeeded();
        List<Path> tables = SafeFiles.list(folder.resolve("direct/response")).stream()
                .filter(file -> file.toString().endsWith(".csv"))
                .toList();
        assertFalse(tables.isEmpty());
        for (Path table : tables) {
            assertEquals(
                    Files.readString(table),
                    Files.readString(folder.resolve("out/response").resolve(table.getFileName())));
        }
    }

    @Test
    void aStoredFileRunsInAMovedProject() throws IOException {
        Outcome.of("run", launch(STORED)).succeeded();
        assertSameTables("--runs 3 --seed 7");
    }

    @Test
    void flagsWinOverTheFile() throws IOException {
        Outcome.of("run", launch(STORED), "--seed 8").succeeded();
        assertSameTables("--runs 3 --seed 8");
    }

    @Test
    void shardsMergeIntoTheSameTables() throws IOException {
        Outcome.of("run", launch(STORED), "--shard 2/2").succeeded();
        Outcome.of(
                        "run",
                        launch(STORED.replace(
                                "\"run\"/>",
                                "\"shard\"/><stringAttribute key='org.loopwright.launch.shards' value='2'/>")))
                .succeeded();
        Outcome.of("run", launch(STORED.replace("\"run\"", "\"merge\""))).succeeded();
        assertSameTables("--runs 3 --seed 7");
    }

    @Test
    void theExampleRuns() {
        Outcome.of("run", Outcome.EXAMPLES.resolve("first-look.launch"), "--out", folder)
                .succeeded();
        assertTrue(Files.exists(folder.resolve("first-look/summary.json")));
    }

    @Test
    void aStoredTableIsFilteredAsOnTheCommandLine() throws IOException {
        Path study = Files.copy(Outcome.EXAMPLES.resolve("persistence.loop"), folder.resolve("study.loop"));
        Path cells = Files.writeString(folder.resolve("cells.csv"), "time,other,bound\n0,1,0\n4,1,1\n30,0,0\n50,0,0\n");
        String stored = """
                <launchConfiguration type="org.loopwright.launch.filtering">
                    <stringAttribute key="org.loopwright.launch.model" value="study.loop"/>
                    <stringAttribute key="org.loopwright.launch.experiment" value="first-look"/>
                    <stringAttribute key="org.loopwright.launch.trace" value="cells.csv"/>
                    <stringAttribute key="org.loopwright.launch.columns" value="Z_bound=bound"/>
                </launchConfiguration>
                """;
        Outcome.of("run", launch(stored)).succeeded();
        Outcome.of(
                        "run",
                        study,
                        "--experiment first-look --column Z_bound=bound --trace",
                        cells,
                        "--out",
                        folder.resolve("direct"))
                .succeeded();
        assertEquals(
                Files.readString(folder.resolve("direct/first-look/plots.json")),
                Files.readString(folder.resolve("results/first-look/plots.json")));
    }

    @Test
    void aBadFileGetsOneMessage() {
        Outcome.of("run", launch("text")).failed(2, "shared.launch", "not a launch file");
        Outcome.of("run", launch("<!DOCTYPE a [<!ENTITY e SYSTEM 'study.loop'>]><a>&e;</a>"))
                .failed(2, "DOCTYPE");
        Outcome.of("run", launch(STORED.replace("\"3\"", "\"few\""))).failed(2, "runs", "'few'");
        Outcome.of("run", launch(STORED.replace(".seed", ".sead"))).failed(2, "sead");
        Outcome.of("run", launch(STORED.replace(".simulation", ".other"))).failed(2, "launch types");
    }
}
