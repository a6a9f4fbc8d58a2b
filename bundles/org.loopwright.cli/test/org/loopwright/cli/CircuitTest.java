package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;

/** Circuits, fits and scans whose answers have closed forms. */
class CircuitTest {
    /** A constant input of 6 drives z through a Hill edge, so z = 4 hill(6, 2, 3) t = 3.2 t. */
    private static final String LINE = """
            <parameters name='h' value='4'/><parameters name='K' value='3'/><parameters name='u' value='6'/><parameters name='V' value='1'/>
            <signals xsi:type='loop:ConstantSignal' name='level' level='u'/>
            <circuits name='c' output='z' volume='V'>
              <nodes name='in' kind='input' signal='level'/><nodes name='z'/>
              <edges source='in' target='z' maximum='h' exponent='2' threshold='K'/>
            </circuits>
            """;

    private static final String FIT = """
            <!-- Keep this remark. -->
            <experiments xsi:type='loop:Fit' name='fit' circuit='c' target='data' file='data.csv' until='10'>
              <inputs name='low'><settings parameter='u' value='5'/></inputs>
              <inputs name='high'><settings parameter='u' value='15'/></inputs>
              <free parameter='h'/><free parameter='K' %s/>
            </experiments>
            """;

    /** A sensor of a noisy inducer s, beside a detection problem that is only there to carry the experiment. */
    private static final String NOISY = """
            <parameters name='k' value='1'/><parameters name='leak' value='0'/><parameters name='gain' value='0.5'/>
            <pathways name='p'><species name='X'/><reactions name='make' rate='k'><products species='X'/></reactions></pathways>
            <hypotheses name='slow'/><hypotheses name='fast'><settings parameter='k' value='3 * k'/></hypotheses>
            <detections name='d' pathway='p' observed='X' nullHypothesis='slow' alternative='fast'/>
            <circuits name='c' output='z'>
              <nodes name='s' kind='inducer' basal='4 * k' decay='1'/><nodes name='z' decay='leak'/>
              <edges source='s' target='z' response='linear' maximum='gain'/>
            </circuits>
            """;

    @TempDir
    Path folder = Path.of("");

    private Outcome run(String study, String options) {
        return Outcome.of("run", Outcome.study(folder, study), "--out", folder.resolve("out"), options);
    }

    private Results results(String experiment) {
        return new Results(folder.resolve("out").resolve(experiment));
    }

    @ParameterizedTest
    @CsvSource({"and, activation, 1.6", "and, repression, 4.8", "or, activation, 3.3", "or, repression, 3.5"})
    void gatesCombineTheirEdges(String gate, String effect, double rate) {
        // The second edge gives 2 x 1/4 when it activates, and 2 x 3/4 when it represses.
        Path study = Outcome.study(
                folder,
                LINE.replace(
                        "<nodes name='z'/>",
                        "<nodes name='z' gate='" + gate + "'/><edges source='in' target='z' effect='" + effect
                                + "' maximum='2' threshold='18'/>"));
        assertEquals(
                10 * rate,
                Outcome.of("simulate", study, "--until 10 --step 5 --method ode")
                        .last("z-mean"),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "ssa", "tau"})
    void countsGrowWithTheVolumeAtOneConcentration(String method) {
        Outcome outcome = Outcome.of(
                "simulate",
                Outcome.study(folder, LINE),
                "--until 10 --step 5 --runs 1000 --set V=50 --set u=300 --method " + method);
        assertEquals(50 * 32, outcome.last("z-mean"), method.equals("ode") ? 1e-6 : 4.5 * Math.sqrt(1600.0 / 1000));
    }

    @Test
    void peakOfAPassingResponseIsMeasured() {
        // While the pulse lasts, z = 3.2 (1 - exp(-t)); then it decays.
        String study = LINE.replace(
                                "ConstantSignal' name='level' level='u'",
                                "Pulse' name='level' on='u' off='0' duration='2'")
                        .replace("<nodes name='z'/>", "<nodes name='z' decay='1'/>")
                + "<experiments xsi:type='loop:Simulation' name='s' network='c' method='ode' until='10'/>";
        assertTrue(run(study, "").succeeded().out().contains("(peak 2.767)"));
        assertEquals(3.2 * (1 - Math.exp(-2)), results("s").measure("peak.z.default"), 1e-6);
    }

    @Test
    void fitToDataRecoversItsParametersAndOnlyApplyWritesThem() {
        // With h = 2 and K = 5 the two inputs give the rates 1 and 1.8.
        SafeFiles.write(folder.resolve("data.csv"), "time,low,high\n0,0,0\n4,4,7.2\n7,,12.6\n10,10,18\n");
        String study = LINE + FIT.formatted("");
        run(study, "").succeeded();
        assertEquals(2, results("fit").parameter("h"), 1e-6);
        assertEquals(5, results("fit").parameter("K"), 1e-6);
        assertTrue(Results.text(folder.resolve("study.loop")).contains(study));
        run(study, "--apply").succeeded();
        assertEquals(
                18,
                Outcome.of("simulate", folder.resolve("study.loop"), "--until 10 --step 10 --method ode --input high")
                        .last("z-mean"),
                1e-5);
        assertTrue(Results.text(folder.resolve("study.loop")).contains("<!-- Keep this remark. -->"));
    }

    @Test
    void hopelessFitsAreRefused() {
        SafeFiles.write(folder.resolve("data.csv"), "time,low,high\n4,0,0\n10,0,0\n");
        run(LINE + FIT.formatted(""), "").failed(2, "'fit'", "zero");
        run(LINE + FIT.formatted("lower='9' upper='2'"), "").failed(2, "bounds of K contradict");
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void fitToTheMeanRatioLeaksWithTheOutput() {
        // Under the faster source L rises by 3 ln 3 - 2 a unit of time, and z by 12 gain once s has settled.
        run(NOISY.replace("basal='4 * k' decay='1'", "basal='1200' decay='100'") + """
                <experiments xsi:type='loop:Fit' name='fit' circuit='c' detection='d' target='meanL' until='40' runs='2000'>
                  <inputs name='fast' like='fast'/><free parameter='gain'/>
                </experiments>""", "--set leak=0.2")
                .succeeded();
        assertEquals((3 * Math.log(3) - 2) / 12, results("fit").parameter("gain"), 0.003);
    }

    @Test
    void noiseSplitsIntoTheInputsAndTheCircuits() {
        run(
                        NOISY
                                + "<experiments xsi:type='loop:Likelihood' name='e' detection='d' circuit='c' until='20' runs='4000'/>",
                        "--input slow")
                .succeeded();
        // Given s, z is Poisson with the mean gain x the integral of s; s is 4 births a unit of time that live for 1.
        assertEquals(0.5 * 4 * (20 - 1), results("e").measure("noise.circuit.slow"), 4.5 * 38 * Math.sqrt(2.0 / 4000));
        assertEquals(
                0.25 * 4 * 2 * (20 - 2),
                results("e").measure("noise.input.slow"),
                4.5 * Math.hypot(74, 36) / Math.sqrt(4000));
    }

    @Test
    void scanCoversEveryPair() {
        run(LINE + """
                <experiments xsi:type='loop:Simulation' name='one' network='c' method='ode' until='10'><settings parameter='h' value='99'/></experiments>
                <experiments xsi:type='loop:Scan' name='map' experiment='one' measures='mean.z.default'>
                  <sweeps parameter='u' values='3, 6'/><sweeps parameter='h' values='geometric(1, 4, 3)'/>
                </experiments>""", "--experiment map").succeeded();
        assertArrayEquals(
                new double[] {5, 10, 20, 8, 16, 32}, results("map").column("scan.csv", "", "mean.z.default"), 1e-7);
        assertTrue(results("map").text("map-mean.z.default.svg").contains(">32</text>"));
    }

    @Test
    void failedExpectationExitsWithOneAndIsInTheJUnitFile() throws Exception {
        String study = LINE + """
                <experiments xsi:type='loop:Simulation' name='one' network='c' method='ode' until='10'>
                  <expectations measure='mean.z.default' atLeast='30'/><expectations measure='mean.z.default' atMost='33'/>
                </experiments>""";
        run(study, "").succeeded();
        assertEquals(1, run(study, "--set h=5").status());
        var suite = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/junit.xml").toFile());
        assertEquals(2, suite.getElementsByTagName("testcase").getLength());
        assertEquals(1, suite.getElementsByTagName("failure").getLength());
        run(study.replace("mean.z.", "mean.y."), "").failed(2, "Did you mean 'mean.z.default'");
    }
}
