package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.cli.Outcome.PERSISTENCE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.SafeFiles;

/** The llr command against reference histories, and on traces that are wrong. */
class LlrTest {
    private static final Path REFERENCE = Outcome.ROOT.resolve("bundles/org.loopwright.cli/test-data/reference");
    private static final Path GENE = Outcome.EXAMPLES.resolve("two-state-gene.loop");

    @TempDir
    Path folder = Path.of("");

    private static Outcome llr(String name, String options) {
        return Outcome.of(
                "llr", PERSISTENCE, "--trace", REFERENCE.resolve(name).resolve("trace.csv"), "--step 50", options);
    }

    private static void assertMatches(String name, Outcome outcome, double tolerance, String... columns) {
        for (String column : columns) {
            double[] actual = outcome.column(column);
            double[] expected =
                    Outcome.column(Results.text(REFERENCE.resolve(name).resolve("expected.csv")), column);
            assertArrayEquals(expected, Arrays.copyOfRange(actual, 1, actual.length), tolerance, column);
        }
    }

    private Outcome gene(String trace) {
        SafeFiles.write(folder.resolve("trace.csv"), trace);
        return Outcome.of("llr", GENE, "--until 10 --step 5 --trace", folder.resolve("trace.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "short-persistent, --until 800",
        "short-transient, --until 800",
        "short-transient, --until 800 --filter plain",
        "three-promoters, --until 800 --set N=3",
        "long-persistent, --until 3000 --set g_minus=0.0125 --set d1=inf",
        "long-transient, --until 3000 --set g_minus=0.0125 --set d1=inf"
    })
    void matchesTheReference(String name, String options) {
        Outcome outcome = llr(name, options);
        assertMatches(name, outcome, 1e-5, "time", "L", "J0", "J1");
        assertArrayEquals(new double[3], Arrays.copyOf(outcome.column("L"), 3), "The hypotheses agree up to 100.");
    }

    @Test
    void otherParametersAgreeWithThePlainSolver() {
        String options =
                "--until 800 --set M=45 --set N=2 --set d0=37.5 --set d1=410 --set k_minus=0.9 --set V=1.5 --set pre_on=160";
        Outcome plain = llr("short-persistent", options + " --filter plain");
        Outcome fast = llr("short-persistent", options);
        assertFalse(fast.out().contains("plain"));
        Stream.of("L", "J0", "J1")
                .forEach(column -> assertArrayEquals(plain.column(column), fast.column(column), 1e-5));
    }

    @Test
    void tenTimesTheInducerGivesThePlainSolversRatio() {
        // By --filter plain, which takes minutes over these 52,000 states.
        Outcome outcome = llr("short-persistent", "--until 800 --set f_plus=0.37");
        assertEquals(3.1297220, outcome.last("L"), 1e-6);
        assertEquals(92.7194806, outcome.column("J1")[8], 1e-6);
    }

    @Test
    void hugeHiddenCountIsRefusedWithItsSize() {
        llr("short-persistent", "--until 800 --set f_plus=1e4")
                .failed(2, "hidden states", "count of S", "--filter particle");
    }

    @Test
    void particlesFollowTheExactRatio() {
        Outcome outcome = llr("short-persistent", "--until 800 --filter particle --particles 5000");
        assertMatches("short-persistent", outcome, 0.3, "L");
        assertTrue(outcome.last("L_se") > 0.01 && outcome.last("L_se") < 0.3);
    }

    @Test
    void eachCellOfABatchGetsItsOwnRatioAndVerdict() {
        double quiet = gene("time,mRNA\n0,0\n").last("L");
        Outcome batch = gene("cell,time,mRNA\n=a,0,0\nb,0,0\nb,0.3,1\nb,0.7,2\nb,1.5,3\nb,8.1,4\nb,8.4,5\n");
        assertEquals(quiet, batch.column("L")[2]);
        assertTrue(batch.out().contains(",'=a,basal\n") && batch.out().endsWith(",b,induced\n"), batch.out());
    }

    @Test
    void evenlySpacedTraceGetsAWarning() {
        assertTrue(gene("time,mRNA\n0,0\n2,1\n4,1\n6,2\n8,1\n10,1\n")
                .succeeded()
                .err()
                .contains("give it a sampling"));
    }

    @Test
    void wrongTracesAreRefusedAtTheirLine() {
        gene("time,mRNA\n0,0\n1,1\n2,3\n").failed(2, "trace.csv:4", "impossible", "mRNA = 1 to mRNA = 3");
        gene("time,mRNA\n0,4\n").failed(2, "trace.csv:2", "starts with mRNA = 4");
        gene("time,mRNA\n0,0\n1,-1\n").failed(2, "trace.csv:3", "whole number");
        gene("time,mRNA\n0,0\n2,1\n1,2\n").failed(2, "trace.csv:4");
        gene("time,protein\n0,0\n").failed(2, "trace.csv", "mRNA");
    }
}
