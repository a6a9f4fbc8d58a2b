package org.loopwright.experiment.recorded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.Studies;
import org.loopwright.experiment.result.Findings;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.meaning.Values;

/** Which tables a run reads, and what their cells are called. */
class RecordingsTest {
    @TempDir
    Path folder = Path.of("");

    private final Findings findings = new Findings();

    private Source study(String experiment) {
        return new Studies(folder).source("""
                <pathways name="gene"><species name="X"/></pathways>
                <hypotheses name="low"/><hypotheses name="high"/>
                <detections name="d" pathway="gene" observed="X" nullHypothesis="low" alternative="high">
                  <sampling interval="4"/>
                </detections>
                <experiments xsi:type="loop:Filtering" name="e" detection="d" until="8" %s</experiments>
                """.formatted(experiment));
    }

    private Path write(String name, String text) {
        SafeFiles.write(folder.resolve(name), text);
        return folder.resolve(name);
    }

    private List<String> cells(Source source, TraceOptions options) {
        var context = new Context(
                source, Request.ALL.withTrace(options), Values.of(source.study()), findings, Studies.WORKERS);
        return Recordings.read(
                        (RecordedExperiment) source.study().getExperiments().get(0), context)
                .stream()
                .map(cell -> cell.name() + " " + cell.label() + " " + Arrays.toString(cell.times())
                        + Arrays.toString(cell.readings()[0]))
                .toList();
    }

    @Test
    void eachConditionMayHaveAFileAndTheRequestWinsOverTheStudy() {
        write("low.csv", ",V1,V2\n1,5,6\n");
        write("b.csv", ",V1,V2\n1,7,8\n");
        Source source =
                study("><files file='low.csv'/><files file='b.csv' label='high'/><table shape='rows' interval='2'/>");
        assertEquals(
                List.of("low/1 low [0.0, 2.0][5.0, 6.0]", "high/1 high [0.0, 2.0][7.0, 8.0]"),
                cells(source, TraceOptions.NONE));
        Path other = write("dose=1.csv", ",V1,V2\n1,0,9\n");
        assertEquals(
                List.of("1 high [0.0, 3.0][0.0, 9.0]"),
                cells(source, new TraceOptions(List.of("high=" + other), Map.of("interval", "3"))));
        assertEquals(
                List.of("1  [0.0, 2.0][0.0, 9.0]"), cells(source, new TraceOptions(List.of("" + other), Map.of())));
        assertEquals(Set.of(), findings.warnings());
    }

    @Test
    void aTableNamedTwiceIsRefused() {
        Path file = write("a.csv", "time,X\n0,1\n");
        var twice = new TraceOptions(List.of("low=" + file, "high=" + file), Map.of());
        assertTrue(assertThrows(InputException.class, () -> cells(study(">"), twice))
                .getMessage()
                .contains("twice"));
    }

    @Test
    void aRunReadsTheTableThatItHashed() {
        write("a.csv", "time,X\n0,1000\n");
        Source source = study("trace='a.csv'>");
        List<String> hashes = source.hashes(Request.ALL);
        write("a.csv", "time,X\n0,7\n");
        assertEquals(List.of("  [0.0][1000.0]"), cells(source, TraceOptions.NONE));
        assertEquals(Set.of(), findings.notes());
        assertEquals(hashes, source.hashes(Request.ALL));
        assertEquals(Source.sha256("time,X\n0,1000\n".getBytes(StandardCharsets.UTF_8)), hashes.get(1));
    }

    @Test
    void optionsComeBackAsWordsThatRunAnywhere() {
        assertEquals(
                List.of("--trace=low=" + Path.of("a.csv").toAbsolutePath(), "--column=X=Mean", "--header-rows=0"),
                new TraceOptions(List.of("low=a.csv"), Map.of("headerRows", "0", "columns", "X=Mean")).words());
        assertThrows(InputException.class, () -> new TraceOptions(List.of("-"), Map.of()).words());
    }

    @Test
    void aPreviewShowsTheHeadingsEvenOfATableThatNeedsAChoice() {
        Path file = write("a.csv", "TRACK_ID,FRAME,Mean\n7,0,1\n7,1,2\n");
        var detection = study(">").study().getDetections().get(0);
        TablePreview open = TablePreview.of(file, detection, Map.of());
        assertEquals(List.of("TRACK_ID", "FRAME", "Mean"), open.headings());
        assertTrue(open.problem().contains("--interval"));
        TablePreview settled = TablePreview.of(file, detection, Map.of("interval", "5"));
        assertEquals(5, settled.end());
        assertEquals(
                Map.of("shape", "long", "time", "FRAME", "cell", "TRACK_ID", "columns", "X=Mean", "interval", "5"),
                settled.layout());
    }
}
