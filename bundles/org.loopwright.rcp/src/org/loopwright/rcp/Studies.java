package org.loopwright.rcp;

import java.nio.file.Path;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.IWorkbenchWizard;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.templates.ui.WorkspaceStudies;

/** The ways into a study that the menus and the welcome page share. */
final class Studies {
    private static final String IMPORT = "org.loopwright.sbml.ui.import";

    private Studies() {}

    static void open(IWorkbenchPage page, Path location) {
        WorkspaceStudies.open(page, () -> WorkspaceFiles.find(location));
    }

    static void choose(IWorkbenchPage page) {
        var dialog = new FileDialog(page.getWorkbenchWindow().getShell(), SWT.OPEN);
        dialog.setText("Open Study");
        dialog.setFilterExtensions(new String[] {"*.loop", "*"});
        String file = dialog.open();
        if (file != null) {
            open(page, Path.of(file));
        }
    }

    static void importModel(IWorkbenchWindow window) {
        try {
            runWizard(
                    window,
                    window.getWorkbench()
                            .getImportWizardRegistry()
                            .findWizard(IMPORT)
                            .createWizard());
        } catch (CoreException e) {
            ErrorDialog.openError(window.getShell(), "Loopwright", null, e.getStatus());
        }
    }

    static void runWizard(IWorkbenchWindow window, IWorkbenchWizard wizard) {
        ISelection selection = window.getSelectionService().getSelection(IPageLayout.ID_PROJECT_EXPLORER);
        wizard.init(
                window.getWorkbench(),
                selection instanceof IStructuredSelection files ? files : StructuredSelection.EMPTY);
        new WizardDialog(window.getShell(), wizard).open();
    }
}
