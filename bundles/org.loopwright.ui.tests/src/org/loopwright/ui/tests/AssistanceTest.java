package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Editor.at;
import static org.loopwright.ui.tests.Editor.awaitText;

import java.nio.charset.StandardCharsets;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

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
        Editor.open("gene.loop", STUDY.getBytes(StandardCharsets.UTF_8));
        User.clickTab("Problems");
        Tree problems = Ui.find(
                Tree.class,
                "the problem",
                tree -> tree.getItemCount() == 1 && tree.getItem(0).getText().contains("'k' is unknown"));
        User.click(Ui.get(() -> problems.toDisplay(100, problems.getItem(0).getBounds(0).y + 8)));
        User.press("ctrl+1");
        User.click(Ui.button("Finish"));
        awaitText("<parameters name=\"k\"");
    }
}
