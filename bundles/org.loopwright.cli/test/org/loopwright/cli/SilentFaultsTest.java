package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;

/** Inputs that invite a wrong number, each with its right one. */
class SilentFaultsTest {
    private static final Path CASES = Path.of("test-data/cases");

    @TempDir
    Path folder = Path.of("");

    private static Outcome llr(String name, String study, String trace, String options) {
        return Outcome.of(
                "llr",
                CASES.resolve(name).resolve(study),
                "--trace",
                CASES.resolve(name).resolve(trace),
                options);
    }

    private static double[] expected(String name, String column) {
        return Outcome.column(Results.text(CASES.resolve(name).resolve("expected.csv")), column);
    }

    private static void warns(Outcome outcome, String part) {
        assertTrue(
                (outcome.succeeded().err() + outcome.out())
                        .lines()
                        .anyMatch(line -> line.startsWith("warning: ") && line.contains(part)),
                outcome.err());
    }

    private Results run(String name, String options) {
        Outcome.of("run", CASES.resolve(name).resolve("model.loop"), "--out", folder, options)
                .succeeded();
        return new Results(folder.resolve("e"));
    }

    @ParameterizedTest
    @CsvSource({"bistable-missed-mode,exact", "bistable-missed-mode,plain", "bistable-zero,exact", "bistable-zero,plain"
    })
    void aDistantModeIsFound(String name, String filter) {
        Outcome outcome = llr(name, "model.loop", "trace.csv", "--until 40 --step 10 --filter " + filter);
        for (String column : List.of("L", "J0", "J1")) {
            assertArrayEquals(expected(name, column), outcome.column(column), 1e-5, column);
        }
    }

    @Test
    void particlesThatMissAModeSaySo() {
        warns(llr("bistable-zero", "model.loop", "trace.csv", "--particles 500 --filter particle"), "particle");
    }

    @ParameterizedTest
    @CsvSource({"gaussian,200,84.893780", "gaussian,250,107.952039", "exact,632,886.325276"})
    void farTailsKeepTheirDigits(String study, String trace, double ratio) {
        assertEquals(
                ratio, llr("sampled-tail", study + ".loop", trace + ".csv", "").last("L"), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "plain", "particle", "gaussian"})
    void aHypothesisMaySetTheReadout(String filter) {
        double each = 2 - Math.log(2);
        assertArrayEquals(
                new double[] {0, each, 2 * each},
                llr("readout-setting", "model.loop", "trace.csv", "--until 2 --step 1 --filter " + filter)
                        .column("L"),
                1e-6);
    }

    /** L is n ln 2 - 3 for a Poisson count n, so the rule is to call H1 from 7 on. */
    @Test
    void aThresholdDoesNotSplitTiedValues() {
        Results results = run("threshold-ties", "");
        double threshold = results.measure("threshold.L");
        assertTrue(threshold > 6 * Math.log(2) - 3 + 1e-6 && threshold < 7 * Math.log(2) - 3, "" + threshold);
        assertEquals(
                Arrays.stream(results.column("runs.csv", "H0", "L"))
                                .filter(ratio -> ratio >= threshold)
                                .count()
                        / 4000.0,
                results.measure("fpr.L"),
                1e-12);
        assertEquals(0.033509, results.measure("fpr.L"), 0.01);
        assertEquals(0.393697, results.measure("tpr.L"), 0.03);
    }

    @Test
    void cellsMayStartInTheirStationaryState() {
        Path study = folder.resolve("stationary.loop");
        SafeFiles.write(
                study,
                Results.text(CASES.resolve("stationary-start/model.loop"))
                        .replace("<detections ", "<detections start='stationary' "));
        assertArrayEquals(
                expected("stationary-start", "L"),
                Outcome.of("llr", study, "--trace", CASES.resolve("stationary-start/trace.csv"))
                        .column("L"),
                1e-5);
    }

    @ParameterizedTest
    @CsvSource({"late3.csv,120", "allmissing.csv,8"})
    void noDataGiveNoVerdict(String trace, int until) {
        Outcome outcome = llr("verdict-from-no-data", "lapse.loop", trace, "--until " + until + " --step " + until);
        warns(outcome, "Cell 'a' has nothing to go on");
        assertEquals(
                2,
                outcome.out()
                        .lines()
                        .filter(line -> line.endsWith(",a,undecided"))
                        .count());
    }

    @Test
    void unusedRowsAreCounted() {
        warns(llr("verdict-from-no-data", "lapse.loop", "secs.csv", "--until 8"), "2 rows lie after the end time");
    }

    @Test
    void aRecordEndsAtItsLastRow() {
        assertEquals(
                2.0754,
                llr("past-end-of-record", "gene.loop", "short_cell.csv", "").last("L"),
                1e-4);
        warns(
                llr("past-end-of-record", "gene.loop", "short_cell.csv", "--until 120"),
                "last row long before the end time");
    }

    @Test
    void theTimeBeforeTheFirstRowIsNotWatched() {
        Outcome outcome = llr("past-end-of-record", "gene.loop", "late_cont.csv", "--until 610 --step 305");
        warns(outcome, "first row after time 0");
        assertEquals(0, outcome.column("L")[1]);
    }

    @ParameterizedTest
    @CsvSource({"formula_nolaw,formula", "hillnolaw,exponent", "hillnolaw,threshold"})
    void anAttributeWithNoEffectIsReported(String study, String attribute) {
        warns(
                Outcome.of("validate", CASES.resolve("ignored-law-attributes/" + study + ".loop")),
                "'" + attribute + "' has no effect");
    }

    @Test
    void aMisspeltMeasureStopsOnlyItsExperimentAndBeforeItRuns() {
        Path study = CASES.resolve("late-measure-typo/measure.loop");
        Outcome.of("run", study, "--experiment decision --runs 1000000 --out", folder)
                .failed(2, "Did you mean 'tpr.L'?");
        Outcome.of("run", study, "--experiment first-look --out", folder).succeeded();
    }

    @Test
    void identicalHypothesesAreReported() {
        Path study = Outcome.study(folder, """
<pathways name="p"><species name="X"/><reactions name="r" rate="1"><products species="X"/></reactions></pathways>
<hypotheses name="a"/><hypotheses name="b"/>
<detections name="d" pathway="p" observed="X" nullHypothesis="a" alternative="b"/>
<experiments xsi:type="loop:Filtering" name="e" detection="d" until="2"/>""");
        warns(Outcome.of("run", study, "--out", folder.resolve("out")), "'a' and 'b'");
    }

    @Test
    void theCircuitSeesTheHistoryThatTheFilterSees() {
        Results results = run("z-not-paired", "--runs 600");
        assertEquals(
                0.28,
                new PearsonsCorrelation()
                        .correlation(results.column("runs.csv", "H1", "L"), results.column("runs.csv", "H1", "z")),
                0.15);
    }

    @Test
    void anInputNodeFollowsTheSpeciesOfItsName() {
        Outcome.of("run", CASES.resolve("circuit-unwired/model.loop"), "--experiment z --runs 40 --out", folder)
                .succeeded();
        var results = new Results(folder.resolve("z"));
        assertTrue(results.measure("mean.z.induced") > 2 * results.measure("mean.z.basal"));
    }
}
