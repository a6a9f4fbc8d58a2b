package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Editor.at;
import static org.loopwright.ui.tests.Editor.awaitText;

import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.editor.document.Markers;

/** Quick fixes, next steps and help, by mouse and keyboard. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class AssistanceTest {
    private static final String STUDY = """
            <loop:Study xmlns:loop='urn:loopwright:model:1' name='Gene'>
              <pathways name='gene'><species name='Gon' initial='1' x='80' y='100'/><species name='M' x='360' y='100'/>
                <reactions name='make' rate='k' x='220' y='100'><reactants species='Gon'/>
                  <products species='Gon' route='300,100'/><products species='M'/></reactions></pathways></loop:Study>""";

    @Test
    void aMissingParameterIsAddedAndThePathwaySimulated() {
        Editor.open("gene.loop", STUDY.getBytes(StandardCharsets.UTF_8));
        // The bent product line runs back through the square, which must still take the click.
        User.click(at("make"));
        assertSame(Editor.element("make"), Editor.selected());
        Control rate = Ui.field("Rate");
        assertTrue(Ui.get(rate::getToolTipText).startsWith("The rate constant"));
        assertEquals(0, Ui.count(Label.class, label -> label.getText().equals("X")));
        User.clickLink("Add the parameter k");
        awaitText("<parameters name=\"k\" value=\"1\"/>");

        User.clickTool("Make an experiment from this diagram");
        User.press("Down", "Return");
        Ui.label("Simulation simulate_gene");
        assertEquals(1, Ui.count(Label.class, label -> label.getText().equals("Simulation simulate_gene")));
        User.clickTool("Add to expectations");
        awaitText("measure=\"mean.Gon.default\"");
    }

    @Test
    void theProblemsViewOffersTheSameFixes() {
        IFile file = Editor.open("gene.loop", STUDY.getBytes(StandardCharsets.UTF_8));
        Ui.await("the marker", () -> file.findMarkers(Markers.TYPE, false, 0).length == 1);
        IMarker marker = Ui.get(() -> file.findMarkers(Markers.TYPE, false, 0)[0]);
        assertTrue(IDE.getMarkerHelpRegistry().hasResolutions(marker));
        IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
        awaitText("<parameters name=\"k\"");
    }
}
