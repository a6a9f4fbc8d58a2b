package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.cli.Outcome.PERSISTENCE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example of Chou (2021) against the figures in docs/method/paper.md. */
class PaperTest {
    /** Standard errors within which a mean must lie; a true mean misses about once in 16,000 times. */
    private static final double Z = 4;

    @TempDir
    Path folder = Path.of("");

    private Results run(String experiment, String options) {
        Outcome outcome = Outcome.of("run", PERSISTENCE, "--experiment", experiment, "--out", folder, options)
                .succeeded();
        assertEquals("", outcome.err());
        return new Results(folder.resolve(experiment));
    }

    private static void assertMean(Results results, String key, double mean, double deviation, int runs) {
        // The reference is itself a mean of 2,000 runs, given to about three digits.
        assertEquals(
                mean, results.measure("mean." + key), Z * deviation * Math.sqrt(1.0 / runs + 1.0 / 2000) + 0.005, key);
        assertEquals(
                deviation,
                results.measure("sd." + key),
                Z * deviation * Math.sqrt(0.5 / runs + 0.5 / 2000) + 0.005,
                key);
    }

    @Test
    void firstLookTellsTheInputsApartAndItsTraceGivesTheSameRatio() {
        Results results = run("first-look", "");
        assertTrue(results.measure("L.persistent") > 0 && results.measure("L.transient") < 0);
        assertTrue(results.text("timecourse.csv")
                .startsWith("input,run,time,J0,J1,L,posterior,L_tilde,L_hat,L_se,S_pre,S,"));
        assertEquals(
                results.measure("L.persistent"),
                Outcome.of(
                                "llr",
                                PERSISTENCE,
                                "--until 800 --step 800 --trace",
                                results.folder().resolve("trace-persistent.csv"))
                        .last("L"),
                1e-6);
    }

    @Test
    void approximationsHaveTheirMeans() {
        Results results = run("approximation", "");
        assertTrue(results.text("runs.csv").startsWith("input,run,L,L_tilde,L_hat,"));
        Map.of(
                        "L.persistent",
                        List.of(55.0, 10.4),
                        "L_tilde.persistent",
                        List.of(56.2, 11.0),
                        "L_hat.persistent",
                        List.of(55.29, 1.29),
                        "L.strong",
                        List.of(63.7, 10.6),
                        "L_tilde.strong",
                        List.of(65.7, 11.3),
                        "L_hat.strong",
                        List.of(65.12, 1.17),
                        "L.transient",
                        List.of(-154.5, 30.4),
                        "L_tilde.transient",
                        List.of(-156.5, 30.5),
                        "L_hat.transient",
                        List.of(0.25, 0.09))
                .forEach((key, figures) -> assertMean(results, key, figures.get(0), figures.get(1), 100));
        assertEquals(55.882, results.measure("ode.L_hat.persistent"), 5e-4);
        assertEquals(65.261, results.measure("ode.L_hat.strong"), 5e-4);
        assertEquals(10.7, results.measure("rms.L_hat.persistent"), Z * 10.7 / Math.sqrt(200));
    }

    @Test
    void longSilencesUnderThreePromotersStayWithTheReducedSolver() {
        Results results = run("approximation", "--input transient --runs 5 --set N=3");
        assertEquals("{\"reduced\":5}", results.summary().get("solvers").toString());
    }

    @ParameterizedTest
    @CsvSource({"7.5, 5.2212", "30, 37.2745", "75, 46.1654"})
    void printedParametersGiveTheirOutput(double alpha, double output) {
        assertEquals(
                output,
                Outcome.of(
                                "simulate",
                                PERSISTENCE,
                                "--circuit loop --method ode --until 800 --step 100 --set alpha=" + alpha)
                        .last("z-mean"),
                5e-5);
    }

    @Test
    void fitFindsTheBestKnownCircuit() {
        Results results = run("fit", "");
        assertEquals(0.322, results.summary().get("rms").getAsDouble(), 5e-4);
        assertEquals(1.196, results.measure("rms_before"), 5e-4);
        assertEquals(229.01, results.parameter("K_yz"), 0.5);
        assertEquals("[\"n_yz\"]", results.summary().get("atBound").toString());
        assertEquals(38.7623, results.column("residuals.csv", "alpha = 30,check,800,", "target")[0], 5e-5);
    }

    @Test
    void decisionsHaveTheirRates() {
        Results results = run("decision", "--runs 200");
        assertEquals(0.124, results.measure("rms"), 5e-4);
        Map.of("L,30,", 0.995, "L,40,", 0.93, "L,50,", 0.68, "L,60,", 0.30, "L_hat,50,", 1.0, "L_hat,60,", 0.0)
                .forEach((row, rate) -> assertEquals(
                        rate,
                        results.column("rates.csv", row, "tpr")[0],
                        Z * Math.sqrt(rate * (1 - rate) / 200) + 0.005,
                        row));
        assertEquals(0, results.column("rates.csv", "L,10,", "fpr")[0]);
        assertTrue(results.column("sequential.csv", "L,transient", "H1_low")[0] <= 0.01 / 0.99);
        assertTrue(results.column("sequential.csv", "L,persistent", "H0_low")[0] <= 0.01 / 0.99);
    }

    @ParameterizedTest
    @CsvSource({
        "--set N=5, outnumber",
        "--set g_minus=2, not much faster",
        "--set d0=5, steady state",
        "--set pre_off=0, falls to 0"
    })
    void brokenAssumptionIsWarnedOf(String setting, String warning) {
        String err = Outcome.of(
                        "run",
                        PERSISTENCE,
                        "--experiment first-look --input persistent --set M=20 --set pre_on=30 --particles 100 --out",
                        folder,
                        setting)
                .succeeded()
                .err();
        assertTrue(err.contains(warning), err);
    }
}
