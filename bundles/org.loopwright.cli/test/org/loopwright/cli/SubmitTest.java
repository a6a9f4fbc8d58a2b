package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The submit command against a real Slurm. */
class SubmitTest {
    @TempDir
    Path folder = Path.of("");

    private static Outcome submit(Cluster cluster, Path study, Path out, String... passed) throws Exception {
        Stream<String> words = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "submit",
                study.toString(),
                "--experiment",
                "decision",
                "--runs",
                "120",
                "--set",
                "k_induced=2 * 0.25",
                "--shards",
                "3",
                "--out",
                out.toString(),
                "--");
        return cluster.call(Stream.concat(words, Stream.of(passed)).toArray(String[]::new));
    }

    @Test
    void arrayAndMergeGiveTheLocalResultsAndOnlyMissingShardsAreSentAgain() throws Exception {
        assumeTrue(Cluster.canStart(), "Slurm and munge are not installed, or this is not root.");
        Path study = Files.copy(Outcome.EXAMPLES.resolve("two-state-gene.loop"), folder.resolve("it's $(a) gene.loop"));
        Path out = folder.resolve("100% `mine`");
        Outcome.of("run", study, "--experiment decision --runs 120 --set k_induced=0.5 --out", folder.resolve("local"))
                .succeeded();
        Map<String, String> local = new Results(folder.resolve("local")).files();
        try (var cluster = new Cluster(folder.resolve("slurm"))) {
            cluster.start();
            Outcome refused = submit(cluster, study, out, "--partition=none");
            assertEquals(1, refused.status());
            assertTrue(refused.out().contains("sbatch refused") && refused.out().contains("partition"), refused.out());

            assertTrue(submit(cluster, study, out, "--hold", "--comment=passed on")
                    .succeeded()
                    .out()
                    .contains("Sent 3 of 3"));
            assertTrue(cluster.call("squeue", "--noheader", "--format=%k").out().contains("passed on"));
            assertTrue(submit(cluster, study, out).out().contains("Slurm still has job"));
            cluster.call("scontrol", "release", "name=loopwright-shard").succeeded();
            cluster.call("scontrol", "release", "name=loopwright-merge").succeeded();
            cluster.awaitEmptyQueue();
            assertEquals(local, new Results(out).files());

            Files.delete(out.resolve(".shards/2-of-3.shard"));
            Files.delete(out.resolve("report.html"));
            assertTrue(
                    submit(cluster, study, out, "--array=%1").succeeded().out().contains("Sent 1 of 3"));
            cluster.awaitEmptyQueue();
            assertEquals(local, new Results(out).files());
        }
    }
}
