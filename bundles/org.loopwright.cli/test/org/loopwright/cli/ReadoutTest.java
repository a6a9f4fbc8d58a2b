package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.SafeFiles;

/** Readouts, starts and hypotheses, against closed forms. */
class ReadoutTest {
    private static final String SOURCE = """
<parameters name="k" value="2"/><parameters name="g" value="3"/>
<pathways name="p"><species name="X"/><reactions name="birth" rate="k"><products species="X"/></reactions>
<reactions name="death" rate="0.5"><reactants species="X"/></reactions></pathways>
<hypotheses name="a"/><hypotheses name="b"><settings parameter="k" value="5"/></hypotheses>
<hypotheses name="c" prior="0.5"><varies parameter="k" values="1, 4" weights="1, 3"/><varies parameter="g" values="2, 3"/></hypotheses>
""";
    private static final String CAMERA =
            "<sampling interval='1' noise='gaussian' gain='g' offset='7' deviation='sqrt(4 + 2 * X)' %s/>";

    @TempDir
    Path folder = Path.of("");

    private Outcome llr(String study, String trace, String options) {
        SafeFiles.write(folder.resolve("trace.csv"), trace);
        return Outcome.of("llr", Outcome.study(folder, study), "--trace", folder.resolve("trace.csv"), options);
    }

    private static String imaged(String start, String sampling) {
        return SOURCE + "<detections name='d' pathway='p' observed='X' hypotheses='a b c' " + start + ">"
                + CAMERA.formatted(sampling) + "</detections>";
    }

    /** The density of one reading of a Poisson count. */
    private static double density(double reading, double mean, double gain) {
        var counts = new PoissonDistribution(mean);
        return IntStream.range(0, 100)
                .mapToDouble(n -> counts.probability(n)
                        * new NormalDistribution(7 + gain * n, Math.sqrt(4 + 2 * n)).density(reading))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"exact,1e-6", "plain,1e-6", "particle --particles 20000,0.05"})
    void everyHypothesisHasItsWholeLikelihood(String filter, double tolerance) {
        Outcome outcome = llr(imaged("start='stationary'", ""), "time,X\n1,25\n", "--filter " + filter);
        double a = density(25, 4, 3);
        double b = density(25, 10, 3);
        double c = (density(25, 2, 2) + density(25, 2, 3) + 3 * density(25, 8, 2) + 3 * density(25, 8, 3)) / 8;
        assertEquals(Math.log(a), outcome.last("logL.a"), tolerance);
        assertEquals(Math.log(b), outcome.last("logL.b"), tolerance);
        assertEquals(Math.log(c), outcome.last("logL.c"), tolerance);
        assertEquals(2 * c / (a + b + 2 * c), outcome.last("P.c"), tolerance);
    }

    @Test
    void aCellMayStartInAnotherHypothesisSStationaryState() {
        Outcome outcome = llr(imaged("start='stationary' before='a'", ""), "time,X\n1,25\n", "");
        assertEquals(Math.log(density(25, 10 - 6 * Math.exp(-0.5), 3)), outcome.last("logL.b"), 1e-6);
    }

    @Test
    void aBaselineTakesOutEachCellSOwnBackground() {
        String rows = "cell,time,X\nu,-2,6\nu,-1,8\nu,1,15\nu,2,21\nv,-2,106\nv,-1,108\nv,1,115\nv,2,121\n";
        double[] logs = llr(imaged("", "baseline='2'"), rows, "").column("logL.b");
        assertEquals(logs[0], logs[1], 1e-9);
        assertEquals(llr(imaged("", ""), "time,X\n1,15\n2,21\n", "").last("logL.b"), logs[0], 1e-6);
    }

    /** A channel is open in either of two states, which it passes through in turn, so an opening lasts for two exponential waits. */
    @Test
    void aSumOfStatesCanBeWatched() {
        Outcome outcome = llr("""
<parameters name="k" value="2"/>
<pathways name="p"><species name="Shut" initial="1"/><species name="O1"/><species name="O2"/><species name="Open" kind="computed" formula="O1 + O2"/>
<reactions name="open" rate="0.5"><reactants species="Shut"/><products species="O1"/></reactions>
<reactions name="on" rate="k"><reactants species="O1"/><products species="O2"/></reactions>
<reactions name="shut" rate="k"><reactants species="O2"/><products species="Shut"/></reactions></pathways>
<hypotheses name="a"/><hypotheses name="b"><settings parameter="k" value="3"/></hypotheses>
<detections name="d" pathway="p" observed="Open" nullHypothesis="a" alternative="b"/>""", "time,Open\n0,0\n1,1\n2.5,0\n", "");
        assertEquals(Math.log(0.5) - 0.5 + Math.log(9 * 1.5) - 4.5, outcome.last("logL.b"), 1e-8);
    }

    @Test
    void manyCellsTogetherGiveWhatEachGivesAlone() {
        var random = new SplittableRandom(1);
        var rows = new StringBuilder("cell,time,X\n");
        for (int row = 0; row < 4 * 1200; row++) {
            // Some readings are missing, and some lie far out.
            String reading = row % 97 == 5 ? "" : "" + (row % 501 == 7 ? 300 : 15 + 8 * random.nextGaussian());
            rows.append("c" + row / 4 + "," + (1 + row % 4) + "," + reading + "\n");
        }
        String study = imaged("start='stationary'", "").replace("'a b c'", "'a b'");
        assertArrayEquals(
                llr(study, rows.toString(), "--filter plain").column("logL.b"),
                llr(study, rows.toString(), "").column("logL.b"),
                1e-5);
    }

    /** By time 1 the count of births is Poisson, and it is all that matters. */
    @Test
    void anEnsembleGivesTheAccuracyAndInformationOfTheBestDecoder() {
        Path study = Outcome.study(folder, """
<parameters name="k" value="1"/>
<pathways name="p"><species name="X"/><reactions name="birth" rate="k"><products species="X"/></reactions></pathways>
<hypotheses name="a"/><hypotheses name="b"><settings parameter="k" value="4"/></hypotheses><hypotheses name="c"><settings parameter="k" value="9"/></hypotheses>
<detections name="d" pathway="p" observed="X" hypotheses="a b c"/>
<experiments xsi:type="loop:Likelihood" name="e" detection="d" until="1" step="1" runs="2000"/>""");
        Outcome.of("run", study, "--out", folder.resolve("out")).succeeded();
        double accuracy = 0;
        double bits = 0;
        for (int n = 0; n < 50; n++) {
            int count = n;
            double[] joint = DoubleStream.of(1, 4, 9)
                    .map(mean -> new PoissonDistribution(mean).probability(count) / 3)
                    .toArray();
            double all = Arrays.stream(joint).sum();
            accuracy += Arrays.stream(joint).max().orElseThrow();
            bits += Arrays.stream(joint)
                    .map(p -> p * Math.log(3 * p / all) / Math.log(2))
                    .sum();
        }
        var results = new Results(folder.resolve("out/e"));
        assertEquals(accuracy, results.measure("accuracy"), 4 * results.column("decoding.csv", "1,", "accuracy_se")[0]);
        assertEquals(bits, results.measure("bits"), 4 * results.column("decoding.csv", "1,", "bits_se")[0]);
        assertEquals(
                Math.sqrt(accuracy * (1 - accuracy) / 6000),
                results.column("decoding.csv", "1,", "accuracy_se")[0],
                0.001);
    }

    private double gaussianGap(double scale) {
        String study = imaged("start='stationary'", "")
                .replace("'a b c'", "'a b'")
                .replace("rate=\"k\"", "rate=\"k * " + scale + "\"");
        double sd = 3 * Math.sqrt(4 * scale);
        String rows = "time,X\n1," + (7 + 12 * scale + sd) + "\n2," + (7 + 12 * scale + 2 * sd) + "\n";
        study = study.replace("value=\"5\"", "value=\"2.1\"");
        Outcome approximate = llr(study, rows, "--filter gaussian");
        assertTrue(approximate.err().contains("approximate"));
        assertEquals(scale <= 1, approximate.err().contains("too low"), approximate.err());
        return Math.abs(approximate.last("logL.a") - llr(study, rows, "").last("logL.a"));
    }

    @Test
    void theGaussianFilterApproachesTheExactOneAsCountsGrow() {
        double few = gaussianGap(1);
        double many = gaussianGap(100);
        // The skewness that it leaves out falls as one over the root of the count.
        assertEquals(10, few / many, 3);
    }
}
