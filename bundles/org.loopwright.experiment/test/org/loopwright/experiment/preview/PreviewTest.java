package org.loopwright.experiment.preview;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.Studies;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;

/** The preview of a Poisson source, whose mean and L have closed forms. */
class PreviewTest {
    private static final double UNTIL = 20;
    private static final String SOURCE = """
            <parameters name='k' value='2'/><parameters name='fast' value='3 * k'/><parameters name='rate' value='k'/>
            <parameters name='start' value='0'/><parameters name='idle' value='1'/>
            <pathways name='source'>
              <species name='X' initial='start'/><reactions name='birth' rate='rate'><products species='X'/></reactions>
            </pathways>
            <hypotheses name='H0'/><hypotheses name='H1'><settings parameter='rate' value='fast'/></hypotheses>
            <detections name='speed' pathway='source' observed='X' nullHypothesis='H0' alternative='H1'/>
            """;

    @TempDir
    Path folder = Path.of("");

    private Subject subject(String content) {
        return Subject.in(new Studies(folder).source(content).study()).get(0);
    }

    private Preview.Drawing complete(String content, Map<String, Double> values) {
        Preview.Drawing drawing = new Preview(subject(content), UNTIL, folder).drawing(values);
        drawing.solve(Monitor.NONE);
        drawing.sample(Monitor.NONE);
        drawing.filter(Monitor.NONE);
        return drawing;
    }

    private static double[] ends(Plot plot, Series.Style style) {
        return plot.series().stream()
                .filter(series -> series.style() == style)
                .mapToDouble(series -> series.y()[series.y().length - 1])
                .toArray();
    }

    @Test
    void showsEachHypothesisWithTheSlidersValues() {
        Preview.Drawing drawing = complete(SOURCE, Map.of("k", 1.0));
        assertEquals(List.of(), drawing.notes());
        assertArrayEquals(new double[] {20, 60}, ends(drawing.plots().get(1), Series.Style.LINE), 1e-6);
        assertEquals(6, ends(drawing.plots().get(1), Series.Style.FAINT).length);
        // After n births, L is n ln 3 - (3 - 1) t.
        double[] ratios = ends(drawing.plots().get(0), Series.Style.LINE);
        for (int run = 0; run < 6; run++) {
            double births = (ratios[run] + 2 * UNTIL) / Math.log(3);
            assertEquals(Math.rint(births), births, 1e-4);
            assertEquals(run >= 3, ratios[run] > 0);
        }
    }

    @Test
    void showsACircuitsOutputAndAveragesOverWhatVaries() {
        Preview.Drawing drawing = complete(
                SOURCE.replace(
                                "<hypotheses name='H0'/>",
                                "<hypotheses name='H0'><varies parameter='rate' values='1, 5' weights='3, 1'/></hypotheses>")
                        + """
                <circuits name='sum' output='z'>
                  <nodes name='X' kind='input'/><nodes name='z'/><edges source='X' target='z' response='linear'/>
                </circuits>""",
                Map.of());
        assertArrayEquals(new double[] {2 * 200, 6 * 200}, ends(drawing.plots().get(1), Series.Style.LINE), 1e-3);
    }

    @Test
    void aStationaryStartBeginsAtTheSteadyState() {
        String content = SOURCE.replace(
                        "</pathways>",
                        "<reactions name='death' rate='0.5'><reactants species='X'/></reactions></pathways>")
                .replace("observed=", "start='stationary' before='H0' observed=");
        Preview.Drawing drawing = new Preview(subject(content), UNTIL, folder).drawing(Map.of());
        drawing.solve(Monitor.NONE);
        double[] induced = drawing.plots().get(1).series().get(1).y();
        assertArrayEquals(new double[] {4, 12 - 8 * Math.exp(-1)}, new double[] {induced[0], induced[20]}, 1e-4);
    }

    @Test
    void amongThreeHypothesesItShowsTheProbabilityOfTheTrueOne() {
        Preview.Drawing drawing = complete(
                SOURCE.replace("nullHypothesis='H0' alternative='H1'", "hypotheses='H0 H1 H2'")
                        + "<hypotheses name='H2'><settings parameter='rate' value='20'/></hypotheses>",
                Map.of());
        assertEquals(1.0 / 3, drawing.plots().get(0).series().get(0).y()[0], 1e-12);
        assertEquals(
                9,
                DoubleStream.of(ends(drawing.plots().get(0), Series.Style.LINE)).sum(),
                0.01);
    }

    @Test
    void aFaultTakesAwayOnlyWhatDependsOnIt() {
        Preview.Drawing drawing = complete(
                SOURCE.replace(" observed='X'", "") + "<experiments xsi:type='loop:Scan' name='unfinished'/>",
                Map.of());
        assertEquals(List.of("X"), drawing.plots().stream().map(Plot::title).toList());
        assertTrue(
                drawing.notes().get(0).startsWith("There is no L. Detection 'speed'"),
                drawing.notes().toString());
        Preview.Drawing fractional = complete(SOURCE, Map.of("start", 0.5));
        assertArrayEquals(new double[] {40.5, 120.5}, ends(fractional.plots().get(0), Series.Style.LINE), 1e-6);
        assertTrue(fractional.notes().get(0).startsWith("There are no sampled runs."));
    }

    @Test
    void slidersAreForTheNumbersThatMatter() {
        List<SliderRange> ranges = SliderRange.of(subject(SOURCE));
        assertEquals(List.of(new SliderRange("k", "", 2, false), new SliderRange("start", "", 0, true)), ranges);
        assertArrayEquals(
                new double[] {0.02, 0.2, 2, 20, 200},
                IntStream.of(0, 100, 200, 300, 400)
                        .mapToDouble(ranges.get(0)::valueAt)
                        .toArray());
        assertEquals(8, ranges.get(1).valueAt(33));
    }

    @Test
    void staleWorkGivesWayAndTheStudyMayChangeMeanwhile() throws InterruptedException {
        Subject subject = subject(SOURCE);
        var preview = new Preview(subject, UNTIL, folder);
        subject.study().getParameters().get(1).setValue("0");
        BlockingQueue<LivePreview.Frame> frames = new LinkedBlockingQueue<>();
        var live = new LivePreview(frames::add);
        // Sampling this would take minutes.
        live.show(preview, Map.of("k", 2e7));
        assertEquals(LivePreview.Stage.RATE_EQUATIONS, frames.take().stage());
        live.show(preview, Map.of("k", 1.0));
        for (LivePreview.Stage stage : LivePreview.Stage.values()) {
            LivePreview.Frame frame = frames.take();
            assertEquals(stage, frame.stage());
            assertArrayEquals(new double[] {20, 60}, ends(frame.plots().get(1), Series.Style.LINE), 1e-6);
        }
    }
}
