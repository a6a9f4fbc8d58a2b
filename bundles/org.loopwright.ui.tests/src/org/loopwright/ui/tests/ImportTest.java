package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.editor.StudyEditor;

/** The wizard that imports SBML. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class ImportTest {
    @Test
    void modelOpensLaidOutInTheEditor() throws Exception {
        Path file = Files.createTempFile("decay", ".xml");
        file.toFile().deleteOnExit();
        Files.writeString(file, """
                <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="decay">
                <listOfCompartments><compartment id="c" size="1"/></listOfCompartments>
                <listOfSpecies><species id="A" compartment="c" initialConcentration="0.5"/></listOfSpecies>
                <listOfReactions><reaction id="loss"><listOfReactants><speciesReference species="A"/></listOfReactants>
                <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>A</ci></math></kineticLaw>
                </reaction></listOfReactions></model></sbml>
                """);
        Ui.get(() -> {
            var workbench = PlatformUI.getWorkbench();
            var wizard = workbench
                    .getImportWizardRegistry()
                    .findWizard("org.loopwright.sbml.ui.import")
                    .createWizard();
            wizard.init(workbench, StructuredSelection.EMPTY);
            var dialog = new WizardDialog(Ui.page().getWorkbenchWindow().getShell(), wizard);
            dialog.setBlockOnOpen(false);
            return dialog.open();
        });
        User.click(Ui.field("SBML file:"));
        User.type(file.toString());
        User.click(Ui.field("System size:"));
        User.type("600");
        User.click(Ui.button("Finish"));
        Ui.await("the study", () -> Editor.part() instanceof StudyEditor);
        var species = Editor.study().getPathways().get(0).getSpecies().get(0);
        assertEquals("A", species.getName());
        assertTrue(species.isSetX());
        assertTrue(Editor.study().getDescription().contains("600 molecules"));
    }
}
