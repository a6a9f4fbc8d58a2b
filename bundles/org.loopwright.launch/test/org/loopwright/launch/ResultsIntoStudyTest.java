package org.loopwright.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.model.Circuit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

class ResultsIntoStudyTest {
    private static final String STUDY = """
        <loop:Study xmlns:loop="urn:loopwright:model:2" name="s">
          <parameters name="d" value="%s"/>
          <parameters name="k" value="3"/>
          <hypotheses name="low"/>
          <hypotheses name="high"><settings parameter="k" value="2 * d"/></hypotheses>
          <circuits name="best" output="z">
            <nodes name="x" basal="k" decay="d"/>
            <nodes name="z" decay="0.25"/>
            <edges source="x" target="z" maximum="7"/>
          </circuits>
        </loop:Study>
        """;

    @TempDir
    Path folder = Path.of("");

    private final Study study =
            StudyFiles.parse(STUDY.formatted("1").getBytes(StandardCharsets.UTF_8), Path.of("s.loop"));

    @Test
    void aFoundCircuitKeepsItsTunedValuesAndLeavesTheStudysOwn() throws IOException {
        Circuit added =
                FoundCircuit.add(Files.writeString(folder.resolve(FoundCircuit.FILE), STUDY.formatted("0.5")), study);
        Values values = Values.of(study);
        assertEquals(
                List.of("best", "best_2"),
                study.getCircuits().stream().map(Names::of).toList());
        assertEquals(
                List.of("d", "k", "d_best"),
                study.getParameters().stream().map(Names::of).toList());
        assertEquals(0.5, values.number(added.getNodes().get(0), Literals.NODE__DECAY));
        assertEquals(1, values.number(study.getCircuits().get(0).getNodes().get(0), Literals.NODE__DECAY));
        assertSame(added.getNodes().get(1), added.getOutput());
        assertSame(added.getNodes().get(0), added.getEdges().get(0).getSource());
    }

    @Test
    void theValueBeforeAFitIsTheOneThatAppliesUnderEachCondition() {
        assertEquals(
                List.of(
                        new ValueChange("d", "1", 4),
                        new ValueChange("gone", "", 7),
                        new ValueChange("k.high", "2 * d", 5),
                        new ValueChange("k.low", "3", 6)),
                ValueChange.of(study, new TreeMap<>(Map.of("d", 4.0, "k.high", 5.0, "k.low", 6.0, "gone", 7.0))));
    }
}
