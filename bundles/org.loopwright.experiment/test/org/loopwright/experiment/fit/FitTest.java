package org.loopwright.experiment.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.Studies;
import org.loopwright.experiment.result.Findings;

/** Fits whose answers come from equations that are solved here, apart from the product. */
class FitTest {
    private static final List<String> FREE = List.of("h_xz", "K_xz", "K_yz", "n_yz", "d_y", "d_z", "h_yz");
    private static final double[] LEVELS = {10, 30, 100};
    private static final int PULSE = 100;
    private static final int END = 200;
    private static final int FRAME = 4;

    /** M is made at rate 1 or 3, and only its births are seen, so the mean of L is t (k ln 3 - 2) at rate k. */
    private static final String BIRTHS = """
            <parameters name="k" value="1"/><parameters name="h" value="1"/><parameters name="d" value="0"/>
            <signals xsi:type="loop:ConstantSignal" name="off" level="0"/>
            <signals xsi:type="loop:ConstantSignal" name="on" level="1"/>
            <pathways name="p"><species name="M"/><reactions name="birth" rate="k"><products species="M"/></reactions></pathways>
            <hypotheses name="low"><drives input="u" signal="off"/></hypotheses>
            <hypotheses name="high"><settings parameter="k" value="3"/><drives input="u" signal="on"/></hypotheses>
            <detections name="which" pathway="p" observed="M" nullHypothesis="low" alternative="high"/>
            <circuits name="c" output="z"><nodes name="u" kind="input"/><nodes name="z" decay="d"/>
              <edges source="u" target="z" response="linear" maximum="h"/></circuits>
            <experiments xsi:type="loop:Fit" name="fit" until="50" step="5" runs="200" circuit="c" detection="which" target="meanL">
              <free parameter="h"/>
            </experiments>
            """;

    @TempDir
    Path folder = Path.of("");

    /** @param signs whether X activates Y, X activates Z, and Y activates Z, as the bits of a number */
    private record Loop(int signs, boolean or) {
        private double hill(int edge, double level, double threshold, double exponent) {
            double bound = Math.pow(level, exponent) / (Math.pow(threshold, exponent) + Math.pow(level, exponent));
            return (signs >> edge & 1) == 1 ? bound : 1 - bound;
        }

        private String effect(int edge) {
            return (signs >> edge & 1) == 1 ? "" : "effect='repression'";
        }

        private double[] slopes(double[] p, double x, double y, double z) {
            double direct = p[0] * hill(1, x, p[1], 2);
            double delayed = p[6] * hill(2, y, p[2], p[3]);
            double birth = or ? direct + delayed - direct * delayed / Math.max(p[0], p[6]) : direct * delayed;
            return new double[] {10 * hill(0, x, 20, 2) - p[4] * y, birth - p[5] * z};
        }

        /** Z at each frame, by the classical Runge-Kutta method. */
        double[] course(double[] p, double level) {
            int steps = 200;
            double h = (double) FRAME / steps;
            double[] course = new double[END / FRAME + 1];
            double y = 0;
            double z = 0;
            for (int step = 0; step < (course.length - 1) * steps; step++) {
                double x = step / steps * FRAME < PULSE ? level : 0;
                double[] a = slopes(p, x, y, z);
                double[] b = slopes(p, x, y + h / 2 * a[0], z + h / 2 * a[1]);
                double[] c = slopes(p, x, y + h / 2 * b[0], z + h / 2 * b[1]);
                double[] d = slopes(p, x, y + h * c[0], z + h * c[1]);
                y += h / 6 * (a[0] + 2 * b[0] + 2 * c[0] + d[0]);
                z += h / 6 * (a[1] + 2 * b[1] + 2 * c[1] + d[1]);
                course[step / steps + 1] = z;
            }
            return course;
        }

        String data(double[] truth) {
            List<double[]> courses = DoubleStream.of(LEVELS)
                    .mapToObj(level -> course(truth, level))
                    .toList();
            return IntStream.rangeClosed(0, END / FRAME)
                    .mapToObj(frame -> frame * FRAME
                            + courses.stream()
                                    .map(course -> "," + course[frame])
                                    .collect(Collectors.joining()))
                    .collect(Collectors.joining("\n", "time,in0,in1,in2\n", ""));
        }

        /** An AND gate shows only the product of its highest rates, so there h_yz is held. */
        int free() {
            return or ? FREE.size() : FREE.size() - 1;
        }

        String study(double[] start) {
            var parts = new StringBuilder();
            var fit = new StringBuilder();
            for (int i = 0; i < LEVELS.length; i++) {
                parts.append("<signals xsi:type='loop:Pulse' name='s%d' on='%s' duration='%d'/>"
                        .formatted(i, LEVELS[i], PULSE));
                fit.append("<inputs name='in%d'><drives input='X' signal='s%<d'/></inputs>".formatted(i));
            }
            for (int i = 0; i < FREE.size(); i++) {
                parts.append("<parameters name='%s' value='%s'/>".formatted(FREE.get(i), start[i]));
                fit.append(i < free() ? "<free parameter='" + FREE.get(i) + "'/>" : "");
            }
            return parts + """
                    <circuits name='c' output='Z'>
                      <nodes name='X' kind='input'/><nodes name='Y' decay='d_y'/><nodes name='Z' decay='d_z' gate='%s'/>
                      <edges source='X' target='Y' maximum='10' exponent='2' threshold='20' %s/>
                      <edges source='X' target='Z' maximum='h_xz' exponent='2' threshold='K_xz' %s/>
                      <edges source='Y' target='Z' maximum='h_yz' exponent='n_yz' threshold='K_yz' %s/>
                    </circuits>
                    <experiments xsi:type='loop:Fit' name='e' until='%d' circuit='c' target='data' file='data.csv'>%s</experiments>
                    """.formatted(or ? "or" : "and", effect(0), effect(1), effect(2), END, fit);
        }
    }

    @Test
    void everyLoopIsRecoveredWithEitherGateFromStartsWithinAFactorOfTwo() {
        double[] truth = {14, 35, 45, 2.5, 0.05, 0.2, 8};
        var random = new Random(1);
        List<String> missed = new ArrayList<>();
        for (int trial = 0; trial < 16 * Integer.getInteger("loopwright.fits", 1); trial++) {
            var loop = new Loop(trial % 8, trial % 16 >= 8);
            double[] start = IntStream.range(0, truth.length)
                    .mapToDouble(i -> truth[i] * (i < loop.free() ? Math.pow(2, random.nextDouble(-1, 1)) : 1))
                    .toArray();
            SafeFiles.write(folder.resolve("data.csv"), loop.data(truth));
            Map<String, Double> fitted =
                    new Studies(folder).run(loop.study(start)).fitted();
            if (IntStream.range(0, loop.free())
                    .anyMatch(i -> Math.abs(fitted.get(FREE.get(i)) / truth[i] - 1) > 1e-3)) {
                missed.add(loop + " " + fitted);
            }
        }
        assertEquals(List.of(), missed);
    }

    @Test
    void aFitWithoutInputsUsesTheHypotheses() {
        Findings findings = new Studies(folder).run(BIRTHS);
        // The standard error of the slope is about ln 3 sqrt(3 / 50 / 200) = 0.02.
        assertEquals(3 * Math.log(3) - 2, findings.fitted().get("h"), 0.07);
        assertTrue(
                findings.headlines().get(0).contains(" mean L with an RMS error"),
                findings.headlines().get(0));
        assertTrue(findings.headlines().stream().anyMatch(line -> line.endsWith("no count can follow, for low.")));
        assertFalse(findings.headlines().toString().contains("leak"));
        assertEquals("fit", findings.plots().get(0).name());
    }

    @Test
    void aTargetThatLeaksIsCalledSo() {
        Findings findings = new Studies(folder).run(BIRTHS, "d=0.1");
        assertTrue(findings.headlines().get(0).contains("leaky mean L"));
        assertTrue(findings.headlines().toString().contains("forgets evidence after about 10 s."));
    }

    @Test
    void dataOutsideTheSpanAreCounted() {
        SafeFiles.write(folder.resolve("data.csv"), "time,z\n-5,0\n10,20\n20,40\n60,0\n");
        Findings findings = new Studies(folder)
                .run(BIRTHS.replace(
                        "target=\"meanL\">", "target='data' file='data.csv'><inputs name='z' like='high'/>"));
        assertEquals(2, findings.fitted().get("h"), 1e-6);
        assertTrue(
                findings.warnings().toString().contains("leaves out 2 of the 4 values"),
                findings.warnings().toString());
    }
}
