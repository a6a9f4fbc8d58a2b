package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.loopwright.sbml.Sbml.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.StandaloneAnalyses.Span;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Method;
import org.loopwright.model.Study;
import org.loopwright.sbml.reading.ImportOptions;

/** Public SBML files, which are read from ../shared/sbml where that folder is present. */
class PublicModelsTest {
    private static final Path SHARED = Path.of("../../../shared/sbml");
    private static final int RUNS = 10_000;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(SHARED), "../shared/sbml is absent.");
    }

    private static String text(String file) {
        return Texts.decode(SafeFiles.read(SHARED.resolve(file)));
    }

    @ParameterizedTest
    @ValueSource(
            ints = {1, 2, 3, 5, 6, 7, 9, 10, 12, 13, 15, 16, 18, 19, 20, 22, 23, 24, 26, 28, 30, 32, 33, 34, 36, 37, 39
            })
    void stochasticCase(int number) {
        String stem = "stochastic-suite/%05d/%<05d".formatted(number);
        List<List<String>> rows = text(stem + "-results.csv")
                .replace(" ", "")
                .strip()
                .lines()
                .map(line -> List.of(line.split(",")))
                .toList();
        Function<String, double[]> expected = column -> rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(rows.get(0).indexOf(column))))
                .toArray();
        Table ours = Sbml.run(read(text(stem + "-sbml-l3v2.xml")).study(), Method.SSA, "", new Span(50, 1), RUNS);
        int misses = rows.get(0).stream()
                .filter(column -> column.endsWith("-mean"))
                .mapToInt(column -> misses(ours, expected, column.replace("-mean", ""), number != 3))
                .sum();
        // The suite's ranges are missed now and then by an exact sampler, and then at neighbouring times too.
        assertTrue(misses <= 3, misses + " misses");
    }

    private static int misses(Table ours, Function<String, double[]> expected, String species, boolean checksVariance) {
        double[] means = expected.apply(species + "-mean");
        double[] deviations = expected.apply(species + "-sd");
        double[] ourMeans = ours.numbers(species + "-mean");
        double[] ourDeviations = ours.numbers(species + "-sd");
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

    private static Study biomodel(String number, OptionalDouble systemSize) {
        return read(text("biomodels/BIOMD0000000" + number + ".xml"), new ImportOptions(systemSize, Set.of()))
                .study();
    }

    private static double[] oneRun(String number, Method method, Span span, String species) {
        return Sbml.run(biomodel(number, OptionalDouble.empty()), method, species, span, 1)
                .numbers(species + "-mean");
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
    @ValueSource(strings = {"ODE", "SSA"})
    void oscillatorsOscillate(Method method) {
        assertTrue(cycles(oneRun("012", method, new Span(1500, 5), "PX")) >= 4);
        assertTrue(cycles(oneRun("035", method, new Span(200, 0.5), "R")) >= 6);
    }

    @Test
    void repressilatorHasItsNamesAndThreeRepressors() {
        Study study = biomodel("012", OptionalDouble.empty());
        assertEquals(
                "LacI protein", study.getPathways().get(0).getSpecies().get(0).getDisplayName());
        assertEquals(List.of("PZ", "PX", "PY"), ChoicesTest.inhibitors(study));
    }

    @Test
    void schloeglsModelVisitsBothOfItsStates() {
        double[] x = oneRun("485", Method.SSA, new Span(20_000, 10), "X");
        long low = Arrays.stream(x).filter(count -> count < 20).count();
        long high = Arrays.stream(x).filter(count -> count > 60).count();
        assertTrue(low > 0.05 * x.length && high > 0.05 * x.length && low + high > 0.9 * x.length, low + " " + high);
    }

    @Test
    void coherentLoopIgnoresItsShortPulse() {
        double[] z = oneRun("316", Method.ODE, new Span(20, 0.5), "Z");
        assertEquals(0, Arrays.stream(z, 0, 19).max().orElseThrow(), 1e-9);
        assertTrue(Arrays.stream(z).max().orElseThrow() > 0.5);
    }

    @ParameterizedTest
    @CsvSource({"091, TAU, 0", "485, ODE, 0", "507, ODE, 0", "507, SSA, 100"})
    void othersSimulate(String number, Method method, double systemSize) {
        Table table = Sbml.run(
                biomodel(number, systemSize > 0 ? OptionalDouble.of(systemSize) : OptionalDouble.empty()),
                method,
                "",
                new Span(10, 5),
                1);
        List<double[]> courses =
                table.columns().stream().skip(1).map(table::numbers).toList();
        assertTrue(courses.stream().allMatch(course -> course[2] >= 0));
        assertTrue(courses.stream().anyMatch(course -> course[2] != course[0]));
    }

    /**
     * The chaperone model counts pairs as x (x - 1) / 2, which is negative below one molecule, so its rate equations do
     * go below 0. The values are those of SciPy's LSODA at a relative tolerance of 1e-11.
     */
    @ParameterizedTest
    @CsvSource({
        "Hsp90, 203027.023612",
        "HSF1, 5.91054317e-5",
        "DiH, -5.44005553e-7",
        "TriH, -5.10767790e-9",
        "AggP, -4.85318231e-10"
    })
    void pairsOfLessThanOneMoleculeAreFollowedAsWritten(String species, double expected) {
        assertEquals(expected, oneRun("091", Method.ODE, new Span(10, 5), species)[2], 1e-6 * Math.abs(expected));
    }
}
