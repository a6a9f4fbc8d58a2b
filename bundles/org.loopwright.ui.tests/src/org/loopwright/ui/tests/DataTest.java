package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

/** Loading a table of cells, by mouse and keyboard. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class DataTest {
    private static final String STUDY = """
            <loop:Study xmlns:loop='urn:loopwright:model:1' name='Gene' timeUnit='min'>
              <parameters name='k' value='1'/>
              <pathways name='gene'><species name='M'/>
                <reactions name='make' rate='k'><products species='M'/></reactions>
                <reactions name='decay' rate='0.5'><reactants species='M'/></reactions></pathways>
              <hypotheses name='low'/><hypotheses name='high'><settings parameter='k' value='3'/></hypotheses>
              <detections name='dose' pathway='gene' observed='M' nullHypothesis='low' alternative='high'>
                <sampling interval='30' noise='gaussian'/></detections></loop:Study>""";

    /** The first cell looks like the low dose up to time 100, and like the high dose over its whole record. */
    private static final String TABLE = """
            Track,Treatment,Time (h),Area,Green
            1,treated,1,50,2.1
            1,treated,2,51,7.2
            1,treated,3,52,6.4
            1,treated,4,53,8.3
            2,low,1,40,1.5
            2,low,2,41,2.5
            """;

    @Test
    void aTableIsBrowsedForConfirmedAndFilteredToItsEnd() throws Exception {
        IFile study = Editor.open("gene.loop", STUDY.getBytes(StandardCharsets.UTF_8));
        Path table = Files.writeString(study.getLocation().toPath().resolveSibling("day 1.csv"), TABLE);
        User.clickTab("Data");
        User.click(Ui.button("Browse…"));
        User.chooseFile("Choose a Table", table);
        Ui.label("the field 'M'");
        assertFalse(Ui.get(Ui.button("Filter")::isEnabled));

        User.enter("M", "Green");
        Ui.label("2 cells, recorded");
        User.enter("Condition", "Treatment");
        Ui.label("2 cells in 2 conditions, recorded until 240 min.");
        User.click(Ui.field("'treated' is"));
        User.press("End", "Return");
        Editor.awaitText("label=\"treated\"");

        User.click(Ui.button("Estimate…"));
        Ui.label("Estimation estimate_day_1");
        Editor.awaitText("<free parameter=\"k_high\"/>");
        User.clickTab("Data");
        User.click(Ui.button("Filter"));
        Ui.await("the results", () -> !summaries(table).isEmpty());
        String saved = Ui.get(study::readString);
        assertTrue(saved.contains("trace=\"day 1.csv\"") && saved.contains("columns=\"M=Green\""), saved);
        assertFalse(saved.contains("until"), saved);
        String summary = Files.readString(summaries(table).get(0));
        assertTrue(Pattern.compile("\"L\\.1\": *[1-9]").matcher(summary).find(), summary);
        Ui.await(
                "the run to end",
                () -> Stream.of(DebugPlugin.getDefault().getLaunchManager().getLaunches())
                        .allMatch(ILaunch::isTerminated));
    }

    private static List<Path> summaries(Path table) throws IOException {
        try (Stream<Path> files = Files.walk(table.getParent())) {
            return files.filter(file -> file.endsWith("summary.json")).toList();
        } catch (UncheckedIOException stillBeingWritten) {
            return List.of();
        }
    }

    @Test
    void theOnlyColumnLeftIsProposedEvenBeforeThereIsAProblem() throws IOException {
        IFile study = Editor.openTemplate("empty");
        Files.writeString(study.getLocation().toPath().resolveSibling("one.csv"), "time,Green\n0,1\n150,2\n");
        User.clickTab("Data");
        User.enter("Table", "one.csv");
        Ui.label("1 cell, recorded until 150 s.");
        Ui.label("add a detection problem");
        assertEquals("Green", Ui.get(((Combo) Ui.field("Reading"))::getText));
    }
}
