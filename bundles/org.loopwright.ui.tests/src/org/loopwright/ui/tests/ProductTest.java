package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.editor.document.WorkspaceFiles;

/** What the standalone product offers around the editor: its welcome page, its help, its wizards and its problems. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class ProductTest {
    private static MenuItem item(Menu menu, String text) {
        menu.notifyListeners(SWT.Show, new Event());
        return Stream.of(menu.getItems())
                .filter(item -> item.getText().replace("&", "").startsWith(text))
                .findFirst()
                .orElseThrow();
    }

    private static MenuItem help(String text) {
        return item(
                item(Ui.page().getWorkbenchWindow().getShell().getMenuBar(), "Help")
                        .getMenu(),
                text);
    }

    @Test
    void helpHasTheManualAndAnIconOfAMenusSize() {
        assertTrue(Ui.get(() -> help("Manual").isEnabled()));
        assertEquals(16, (int) Ui.get(() -> help("About").getImage().getBounds().width));
    }

    @Test
    void welcomeOffersTheImportAndGivesWayToTheExamplesWizardsStudy() {
        Ui.run(() -> help("Welcome").notifyListeners(SWT.Selection, new Event()));
        User.click(Ui.button("Import SBML..."));
        User.click(Ui.button("Cancel"));
        Ui.get(() -> {
            var workbench = PlatformUI.getWorkbench();
            var wizard = workbench
                    .getNewWizardRegistry()
                    .findWizard("org.loopwright.templates.ui.examples")
                    .createWizard();
            wizard.init(workbench, StructuredSelection.EMPTY);
            var dialog = new WizardDialog(Ui.page().getWorkbenchWindow().getShell(), wizard);
            dialog.setBlockOnOpen(false);
            return dialog.open();
        });
        User.click(Ui.button("Finish"));
        Ui.await(
                "the example alone",
                () -> Ui.page().getEditorReferences().length == 1
                        && Ui.page().getEditorReferences()[0].getName().equals("persistence.loop"));
    }

    @Test
    void problemIsInViewAndItsReasonIsWrittenOut() throws CoreException {
        String reason = "A long reason. ".repeat(14) + "This is the cure.";
        Ui.get(() -> Ui.page().showView("org.loopwright.rcp.problems"));
        WorkspaceFiles.project("Faulty")
                .createMarker(
                        IMarker.PROBLEM, Map.of(IMarker.MESSAGE, reason, IMarker.SEVERITY, IMarker.SEVERITY_ERROR));
        Label label = Ui.label("This is the cure.");
        Ui.await("room for the reason", () -> label.getSize().y >= label.computeSize(label.getSize().x, SWT.DEFAULT).y);
        Ui.find(
                Tree.class,
                "the problem as a wide first row",
                tree -> tree.getItemCount() > 0
                        && tree.getItem(0).getText().equals(reason)
                        && tree.getColumn(0).getWidth() > 0.75 * tree.getSize().x);
    }
}
