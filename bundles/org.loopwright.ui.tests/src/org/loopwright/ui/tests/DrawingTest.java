package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Editor.at;
import static org.loopwright.ui.tests.Editor.awaitText;
import static org.loopwright.ui.tests.Editor.connect;
import static org.loopwright.ui.tests.Editor.draw;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.editor.StudyEditor;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.validation.Validator;

/** Editing, by mouse and keyboard. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class DrawingTest {
    @Test
    void aStudyIsDrawnFromNothing() {
        User.clickTool("New Study");
        User.click(Ui.button("Finish"));
        Ui.await("the editor", () -> Editor.part() instanceof StudyEditor);
        drawPathway();
        drawLoop();
        stateHypotheses();

        String finished = Editor.text();
        User.press("ctrl+z", "ctrl+z", "ctrl+z");
        assertNotEquals(finished, Editor.text());
        User.press("ctrl+shift+z", "ctrl+shift+z", "ctrl+shift+z");
        assertEquals(finished, Editor.text());
        Editor.save();
        IFile file = Ui.get(() -> ResourceUtil.getFile(Editor.part().getEditorInput()));
        User.press("ctrl+w");
        Ui.await("the editor to close", () -> !(Editor.part() instanceof StudyEditor));
        Ui.get(() -> IDE.openEditor(Ui.page(), file));
        assertEquals(finished, Editor.text());
        assertEquals(List.of(), Ui.get(() -> Validator.check(Editor.study())));
    }

    private static void drawPathway() {
        draw("Input", 80, 60, "U");
        draw("Reaction", 160, 160, "make");
        draw("Species", 290, 160, "A");
        draw("Reaction", 420, 160, "decay");
        connect("Stimulation", "U", "make");
        connect("Product", "make", "A", "make", "U");
        Ui.label("no reaction can make it");
        connect("Reactant", "A", "decay");
        User.press("Escape");
        User.click(at("decay"));
        User.enter("Rate", "0.25");
        awaitText("<products species=\"A\"/> <modifiers species=\"U\"/>");
        awaitText("rate=\"0.25\"");
        awaitText("<reactants species=\"A\"/>");
    }

    private static void drawLoop() {
        User.clickTab("Circuit");
        draw("Gene", 440, 180, "Z");
        draw("Gene", 270, 70, "Y");
        draw("Input", 100, 180, "U");
        connect("Activation", "U", "Y", "Y", "Z", "U", "Z");
        User.press("Escape");
        Ui.label("coherent type 1 (C1) on U, Y, Z");
    }

    private static void stateHypotheses() {
        User.clickTab("Detection");
        draw("Pulse", 100, 60, "brief");
        draw("Constant", 100, 180, "lasting");
        draw("Hypothesis", 310, 60, "short");
        draw("Hypothesis", 310, 180, "long");
        connect("Drive", "brief", "short", "lasting", "long");
        draw("Detection", 520, 120, "which");
        Table observed = (Table) Ui.field("Observed");
        User.click(Ui.get(() -> observed.toDisplay(12, observed.getItem(1).getBounds().y + 10)));
        awaitText("observed=\"A\" nullHypothesis=\"short\" alternative=\"long\"");
        awaitText("<drives input=\"U\" signal=\"lasting\"/>");
        draw("Likelihood", 520, 260, "test");
        awaitText("detection=\"which\"");
    }

    @Test
    void shapesAreMovedCopiedAndDeleted() {
        Editor.openTemplate("persistence");
        String original = Editor.text();
        Point from = at("X");
        User.drag(from, new Point(from.x - 60, from.y + 30));
        assertEquals(from.x - 60, at("X").x, 2);
        assertEquals(from.y + 30, at("X").y, 2);
        User.press("ctrl+c", "ctrl+v");
        assertSame(Editor.element("X_2"), Editor.selected());
        User.click(at("S"));
        User.press("Delete");
        assertFalse(Editor.text().contains("species=\"S\""));
        User.clickTool("Lay out automatically");
        User.press("ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z");
        assertEquals(original, Editor.text());
        assertFalse(Editor.isDirty());
    }

    @Test
    void anEdgeIsSelectedBentAndReconnected() {
        Editor.openTemplate("c1-ffl");
        Circuit circuit = Editor.study().getCircuits().get(0);
        Edge first = circuit.getEdges().get(0);
        List<Position> points = Ui.get(() -> Diagram.of(circuit).links().get(0).points());
        Position end = points.get(points.size() - 1);
        User.click(at((int) end.x() - 14, (int) end.y()));
        assertSame(first, Editor.selected());
        Position bend = points.get(1);
        User.drag(at((int) bend.x(), (int) bend.y()), at((int) bend.x() + 20, (int) bend.y() + 10));
        Position bent =
                Ui.get(() -> Positions.bends(Connection.of(first).orElseThrow()).get(0));
        assertEquals(bend.x() + 20, bent.x(), 2);
        draw("Gene", 90, 170, "W");
        User.click(at((int) end.x() - 14, (int) end.y()));
        User.drag(at((int) end.x(), (int) end.y()), at("W"));
        awaitText("source=\"X\" target=\"W\" maximum=\"h_xy\"");
    }

    @Test
    void renamingAParameterUpdatesItsUses() {
        Editor.openTemplate("c1-ffl");
        User.clickTab("Parameters");
        User.clickRow("x_on");
        Editor.rename("level");
        awaitText("on=\"level\"");
    }

    @Test
    void theExperimentFormReachesItsChildrenAndSavesWhatIsBeingTyped() {
        IFile file = Editor.openTemplate("c1-ffl");
        User.clickTab("Experiments");
        User.enter("Runs", "many");
        Ui.label("Write a whole number");
        User.click(Ui.field("Until"));
        User.press("ctrl+a");
        User.type("321");
        Editor.save();
        assertTrue(Ui.get(file::readString).contains("until=\"321\""));
        User.clickTab("Circuit");
        User.clickTool("Add a circuit");
        User.clickTab("Pathway");
        User.clickTool("Add a pathway");
        User.clickTool("Add to events");
        User.clickTool("Add to assignments");
        awaitText("<assignments formula=\"1\"/>");
    }
}
