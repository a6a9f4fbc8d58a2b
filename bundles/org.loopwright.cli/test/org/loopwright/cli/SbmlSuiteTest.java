package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public SBML files, which are read from ../shared/sbml where that folder is present. */
class SbmlSuiteTest {
    private static final Path SHARED = Outcome.ROOT.resolve("../shared/sbml");
    private static final int RUNS = 10_000;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(SHARED), "../shared/sbml is absent.");
    }

    @ParameterizedTest
    @ValueSource(
            ints = {1, 2, 3, 5, 6, 7, 9, 10, 12, 13, 15, 16, 18, 19, 20, 22, 23, 24, 26, 28, 30, 32, 33, 34, 36, 37, 39
            })
    void stochasticCase(int number) {
        String name = "%05d".formatted(number);
        Path folder = SHARED.resolve("stochastic-suite").resolve(name);
        String expected = Results.text(folder.resolve(name + "-results.csv"))
                .replace(" ", "")
                .strip();
        Outcome outcome =
                Outcome.of("simulate", folder.resolve(name + "-sbml-l3v2.xml"), "--until 50 --step 1 --runs " + RUNS);
        int misses = 0;
        for (String column : expected.lines().findFirst().orElseThrow().split(",")) {
            if (column.endsWith("-mean")) {
                misses += misses(outcome, expected, column.replace("-mean", ""), number != 3);
            }
        }
        // The suite's ranges are missed now and then by an exact sampler, and then at neighbouring times too.
        assertTrue(misses <= 3, misses + " misses");
    }

    private static int misses(Outcome outcome, String expected, String species, boolean checksVariance) {
        double[] means = Outcome.column(expected, species + "-mean");
        double[] deviations = Outcome.column(expected, species + "-sd");
        double[] ourMeans = outcome.column(species + "-mean");
        double[] ourDeviations = outcome.column(species + "-sd");
        int misses = 0;
        for (int t = 0; t < means.length; t++) {
            if (deviations[t] == 0) {
                assertArrayEquals(new double[] {means[t], 0}, new double[] {ourMeans[t], ourDeviations[t]}, 1e-9);
            } else {
                double z = Math.sqrt(RUNS) * (ourMeans[t] - means[t]) / deviations[t];
                double y = Math.sqrt(RUNS / 2.0) * (Math.pow(ourDeviations[t] / deviations[t], 2) - 1);
                misses += Math.abs(z) >= 3 || checksVariance && Math.abs(y) >= 5 ? 1 : 0;
            }
        }
        return misses;
    }

    private static Outcome biomodel(String number, String options) {
        return Outcome.of("simulate", SHARED.resolve("biomodels/BIOMD0000000" + number + ".xml"), "--runs 1", options);
    }

    /** Counts the rises from near the bottom of the range to above its middle. */
    private static int cycles(double[] course) {
        var range = Arrays.stream(course).summaryStatistics();
        int cycles = 0;
        boolean low = false;
        for (double value : course) {
            double share = (value - range.getMin()) / (range.getMax() - range.getMin());
            cycles += low && share > 0.5 ? 1 : 0;
            low = share < 0.15 || low && share <= 0.5;
        }
        return cycles;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "ssa"})
    void oscillatorsOscillate(String method) {
        assertTrue(cycles(biomodel("012", "--until 1500 --step 5 --method " + method)
                        .column("PX-mean"))
                >= 4);
        assertTrue(cycles(biomodel("035", "--until 200 --step 0.5 --method " + method)
                        .column("R-mean"))
                >= 6);
    }

    @Test
    void schloeglsModelVisitsBothOfItsStates() {
        double[] x = biomodel("485", "--until 20000 --step 10").column("X-mean");
        long low = Arrays.stream(x).filter(count -> count < 20).count();
        long high = Arrays.stream(x).filter(count -> count > 60).count();
        assertTrue(low > 0.05 * x.length && high > 0.05 * x.length && low + high > 0.9 * x.length, low + " " + high);
    }

    @Test
    void coherentLoopIgnoresItsShortPulse() {
        double[] z = biomodel("316", "--until 20 --step 0.5 --method ode").column("Z-mean");
        assertEquals(0, Arrays.stream(z, 0, 19).max().orElseThrow(), 1e-9);
        assertTrue(Arrays.stream(z).max().orElseThrow() > 0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "091, --method tau",
        "091, --method ode",
        "485, --method ode",
        "507, --method ode",
        "507, --system-size 100"
    })
    void othersSimulate(String number, String options) {
        List<String> rows = biomodel(number, "--until 10 --step 5 " + options)
                .succeeded()
                .out()
                .lines()
                .toList();
        assertEquals(4, rows.size());
        assertTrue(Stream.of(rows.get(3).split(",")).allMatch(cell -> Double.parseDouble(cell) >= 0));
        assertNotEquals(rows.get(1).substring(1), rows.get(3).substring(2));
    }
}
