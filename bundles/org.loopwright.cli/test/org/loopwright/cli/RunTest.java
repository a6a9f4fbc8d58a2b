package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;

/** Whole runs: their files, their shards, and bad input. */
class RunTest {
    private static final Path GENE = Outcome.EXAMPLES.resolve("two-state-gene.loop");
    private static final String QUICK = "--runs 130 --set k_induced=0.5";

    @TempDir
    Path folder = Path.of("");

    private Outcome run(Path study, String out, String options) {
        return Outcome.of("run", study, "--experiment decision --out", folder.resolve(out), options);
    }

    private Map<String, String> files(String out) throws IOException {
        return new Results(folder.resolve(out)).files();
    }

    private Path edited(String from, String to) {
        SafeFiles.write(folder.resolve("edited.loop"), Results.text(GENE).replace(from, to));
        return folder.resolve("edited.loop");
    }

    @Test
    void threadsAndShardsChangeNoByte() throws IOException {
        run(GENE, "one", QUICK + " --threads 1").succeeded();
        run(GENE, "two", QUICK + " --threads 2").succeeded();
        Stream.of(3, 1, 2)
                .forEach(shard ->
                        run(GENE, "parts", QUICK + " --shard " + shard + "/3").succeeded());
        Outcome.of("merge", folder.resolve("parts")).succeeded();
        assertEquals(files("one"), files("two"));
        assertEquals(files("one"), files("parts"));
        run(GENE, "two", QUICK + " --seed 2").succeeded();
        assertNotEquals(files("one").get("decision/runs.csv"), files("two").get("decision/runs.csv"));
    }

    @Test
    void runDependsOnNeitherTheOtherInputsNorTheNumberOfRuns() throws IOException {
        run(GENE, "all", QUICK).succeeded();
        run(GENE, "few", QUICK + " --input basal --runs 7");
        assertTrue(files("all")
                .get("decision/runs.csv")
                .contains(files("few").get("decision/runs.csv").split("\n", 2)[1]));
    }

    @Test
    void mergeNamesMissingAndMismatchedShards() throws IOException {
        Path study = edited("Two-state", "A two-state");
        Path out = folder.resolve("parts");
        Outcome.of("merge", out).failed(2, "no shards");
        Stream.of(1, 3)
                .forEach(shard ->
                        run(study, "parts", "--runs 8 --shard " + shard + "/4").succeeded());
        Outcome.of("merge", out).failed(2, "missing shards 2/4, 4/4");
        run(study, "parts", "--runs 8 --shard 2/4 --seed 9").succeeded();
        Outcome.of("merge", out).failed(2, "mismatched shard 2/4", "options");
        Stream.of(2, 4)
                .forEach(shard ->
                        run(study, "parts", "--runs 8 --shard " + shard + "/4").succeeded());
        Path last = out.resolve(".shards/4-of-4.shard");
        byte[] whole = Files.readAllBytes(last);
        Files.write(last, Arrays.copyOf(whole, whole.length - 5));
        Outcome.of("merge", out).failed(2, "4-of-4.shard", "damaged");
        Files.write(last, whole);
        edited("Two-state", "Another");
        Outcome.of("merge", out).failed(2, "has changed");
        run(study, "parts", "--shard 5/4").failed(2, "no shard 5/4");
    }

    @Test
    void badInputLeavesEarlierResultsAsTheyWere() throws IOException {
        run(GENE, "out", QUICK).succeeded();
        Map<String, String> before = files("out");
        run(folder.resolve("absent.loop"), "out", "").failed(2, "absent.loop", "no such file");
        run(edited("</pathways>", ""), "out", "").failed(2, "edited.loop:", "malformed");
        run(edited("rate=\"k_m\"", "rate=\"k_mm\""), "out", "")
                .failed(2, "edited.loop:23", "'transcription'", "Did you mean 'k_m'");
        run(edited("observed=\"mRNA\"", "observed=\"RNA\""), "out", "").failed(2, "'RNA'", "Did you mean 'mRNA'");
        run(GENE, "out", "--set d_m=-1").failed(2, "two-state-gene.loop:27", "'decay'", "negative");
        run(GENE, "out", "--set k_induced=-1").failed(2, "'switch_on'", "negative");
        run(GENE, "out", "--set kon=1").failed(2, "no parameter 'kon'");
        run(GENE, "out", "--experiment decisions").failed(2, "Did you mean 'decision'");
        run(GENE, "out", "--input none").failed(2, "no input 'none'");
        run(GENE, "out", "--runs 0").failed(2, "runs");
        run(GENE, "out", "--apply").failed(2, "needs a fit");
        assertEquals(before, files("out"));
    }

    @Test
    void newResultsReplaceOursAndSpareTheUsers() throws IOException {
        run(GENE, "out", QUICK).succeeded();
        SafeFiles.write(folder.resolve("out/decision/notes.txt"), "mine");
        run(GENE, "out", QUICK + " --input induced").succeeded();
        assertEquals("mine", files("out").get("decision/notes.txt"));
        assertFalse(files("out").containsKey("decision/roc.csv"));
        SafeFiles.write(folder.resolve("other/decision/runs.csv"), "mine");
        run(GENE, "other", QUICK).failed(2, "holds no earlier results");
    }

    @Test
    void detectionFallsAsSamplesThinOut() {
        Outcome.of(
                        "run",
                        Outcome.EXAMPLES.resolve("time-lapse.loop"),
                        "--experiment intervals --runs 100 --out",
                        folder)
                .succeeded();
        double[] areas = new Results(folder.resolve("intervals")).column("scan.csv", "", "auc.L");
        assertTrue(
                areas[0] > 0.95 && areas[0] > areas[5] && areas[5] > areas[7] && areas[7] < 0.85,
                Arrays.toString(areas));
    }

    @Test
    void cascadeIsRefusedByTheExactFilterAndRunByParticles() {
        Path cascade = Outcome.EXAMPLES.resolve("cascade.loop");
        Outcome.of("run", cascade, "--filter exact --out", folder)
                .failed(2, "cascade.loop:", "hidden states", "--filter particle");
        Outcome.of("run", cascade, "--particles 1000 --out", folder).succeeded();
        var results = new Results(folder.resolve("first-look"));
        assertTrue(results.measure("L.lasting") > 0 && results.measure("L.brief") < 0 && results.measure("error") > 0);
    }

    @Test
    void everyExampleIsValidAndEveryCommandHasAnExample() throws IOException {
        for (Path example : SafeFiles.list(Outcome.EXAMPLES)) {
            if (example.toString().endsWith(".loop")) {
                assertEquals("", Outcome.of("validate", example).succeeded().err());
            }
        }
        for (String command : "run llr simulate validate convert diagram new workbench submit merge".split(" ")) {
            assertTrue(
                    Outcome.of(command, "--help").succeeded().out().contains("  loopwright " + command + " "), command);
        }
        String version = Outcome.of("--version").out().strip().replace("Loopwright ", "");
        assertTrue(Results.text(Outcome.ROOT.resolve("pom.xml")).contains("<version>" + version + "-SNAPSHOT<"));
    }

    @Test
    void progressBarShowsTheTimeLeftAndIsCleared() throws InterruptedException {
        var err = new StringWriter();
        var terminal = new Terminal(new StringWriter(), err, true);
        terminal.progress("Running", 0);
        Thread.sleep(150);
        terminal.progress("Running", 0.5);
        terminal.close();
        assertTrue(err.toString().matches("(?s).*\rRunning \\[#{12}-{12}]  50% 0:\\d\\d left\r +\r"), err.toString());
    }
}
