package org.loopwright.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.recorded.TraceOptions;

/** Submitting to a mock of Slurm, which answers as the manual pages of sbatch, squeue and scontrol say. */
class SlurmTest {
    private static final Path GENE = Path.of("../../examples/two-state-gene.loop");

    @TempDir
    Path folder = Path.of("");

    private final List<List<String>> sent = new ArrayList<>();
    private String cluster = "";
    private String configuration = "MaxArraySize            = 1001\n";
    private int arraySize = 1001;
    private boolean queued;

    private String answer(List<String> words) {
        if (words.get(0).equals("scontrol")) {
            return configuration;
        }
        if (words.get(0).equals("squeue")) {
            boolean here = option(words, "clusters").equals(cluster);
            return queued && here ? "CLUSTER: " + cluster + "\n101\n101\n" : "7\n";
        }
        if (Stream.of(option(words, "array").replaceFirst("%.*", "").split("[-,]"))
                .anyMatch(task -> !task.isEmpty() && Integer.parseInt(task) >= arraySize)) {
            throw new AnalysisException("sbatch refused: Invalid job array specification");
        }
        sent.add(words);
        return "sbatch: a site's greeting\n" + (100 + sent.size()) + (cluster.isEmpty() ? "" : ";" + cluster) + "\n";
    }

    /** The last one given counts. */
    private static String option(List<String> words, String name) {
        return words.stream()
                .filter(word -> word.startsWith("--" + name + "="))
                .map(word -> word.substring(name.length() + 3))
                .reduce("", (earlier, later) -> later);
    }

    private List<String> options(String name) {
        return sent.stream().map(words -> option(words, name)).toList();
    }

    private Slurm.Submission submit(Request request, int shards, String... options) {
        return new Slurm(new Job(GENE, request, folder.resolve("out")), shards, this::answer)
                .submit(List.of("echo"), List.of(options));
    }

    /** Returns the words that a task of the script would give to Loopwright. */
    private String runTask(int script, int task) throws Exception {
        var shell =
                new ProcessBuilder("sh", sent.get(script).get(sent.get(script).size() - 1));
        shell.environment().put("SLURM_ARRAY_TASK_ID", "" + task);
        return new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    @Test
    void jobsOnAnotherClusterAreJoinedAndLookedForThere() {
        cluster = "west";
        assertEquals("102", submit(Request.ALL, 3, "-M", "east,west").mergeJob());
        assertEquals(List.of("east,west", "west"), options("clusters"));
        assertEquals("afterok:101", options("dependency").get(1));
        queued = true;
        String message =
                assertThrows(InputException.class, () -> submit(Request.ALL, 3)).getMessage();
        assertTrue(message.endsWith("scancel --clusters=west 101"), message);
        queued = false;
        assertEquals(List.of("103"), submit(Request.ALL, 3).arrayJobs());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--array=1-2000%50", "--array 1-2000%50", "-a 1-2000%50", "-a1-2000%50", "--arr=1-2000%50"})
    void usersArrayGivesOnlyItsLimit(String option) {
        Slurm.Submission submission = submit(Request.ALL, 3, (option + " --time=5").split(" "));
        assertEquals(List.of("1-3%50", ""), options("array"));
        assertEquals(List.of("5", "5"), options("time"));
        assertFalse(sent.toString().contains("1-2000"));
        assertTrue(submission.notes().get(0).contains("--shards"));
    }

    @Test
    void moreShardsThanAnArrayHoldsGoInSeveralThatKeepTheLimit() throws Exception {
        arraySize = 5;
        configuration = "MaxArraySize            = 5\n";
        submit(Request.ALL, 10, "--array=%2");
        assertEquals(List.of("1-4%2", "1-4%2", "1-2%2", ""), options("array"));
        assertEquals(List.of("", "afterany:101", "afterany:102", "afterok:101:102:103"), options("dependency"));
        assertTrue(runTask(0, 4).endsWith("--shard 4/10"));
        assertTrue(runTask(2, 2).endsWith("--shard 10/10"));
    }

    @Test
    void limitThatTheClusterHidesIsNamedWhenItRefuses() {
        arraySize = 5;
        configuration = "";
        String message = assertThrows(AnalysisException.class, () -> submit(Request.ALL, 10))
                .getMessage();
        assertTrue(message.contains("MaxArraySize") && message.contains("fewer --shards"), message);
    }

    @Test
    void tablesArePassedOnAndBelongToTheJob() throws Exception {
        Path table = Files.writeString(folder.resolve("it's.csv"), "t,mRNA\n0,0\n1,1\n");
        Path relative = Path.of("").toAbsolutePath().relativize(table);
        Function<Path, Request> request =
                file -> new Request(List.of("first-look"), List.of(), Map.of(), null, null, null, null)
                        .withTrace(new TraceOptions(List.of(file.toString()), Map.of("time", "t")));
        submit(request.apply(relative), 2);
        assertTrue(runTask(0, 1).contains("--trace=" + relative.toAbsolutePath() + " --time=t "));

        Path out = folder.resolve("out");
        new Job(GENE, request.apply(relative.toAbsolutePath()), out).runShard(1, 2, new Workers(1, Monitor.NONE));
        assertEquals(List.of(2), submit(request.apply(relative), 2).shards());
        Files.writeString(table, "t,mRNA\n0,0\n2,1\n");
        String message = assertThrows(InputException.class, () -> submit(request.apply(relative), 2))
                .getMessage();
        assertTrue(message.contains("mismatched shard 1/2"), message);
    }
}
