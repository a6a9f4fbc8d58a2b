package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    @TempDir
    Path folder = Path.of("");

    private Outcome run(String study, String options) {
        return Outcome.of("run", Outcome.study(folder, study), "--out", folder.resolve("out"), options);
    }

    private Results results(String experiment) {
        return new Results(folder.resolve("out").resolve(experiment));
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
