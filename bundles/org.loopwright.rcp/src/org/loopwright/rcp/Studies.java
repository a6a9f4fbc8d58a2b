package org.loopwright.rcp;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.templates.Examples;

/** Puts studies into the workspace and opens them. */
final class Studies {
    private static final String EXAMPLES = "Examples";
    private static final String FIRST_EXAMPLE = "persistence.loop";

    private Studies() {}

    /** Work on the workspace that ends with a file to open. */
    interface Source {
        IFile get() throws CoreException;
    }

    /** Opens a study in place of the welcome page, or says why it cannot. Tells whether it did. */
    static boolean open(IWorkbenchPage page, Source source) {
        try {
            IFile file = source.get();
            IDE.openEditor(page, file, StudyEditor.ID);
            Welcome.close(page);
            if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
                explorer.selectReveal(new StructuredSelection(file));
            }
            return true;
        } catch (CoreException e) {
            ErrorDialog.openError(page.getWorkbenchWindow().getShell(), "Loopwright", null, e.getStatus());
            return false;
        }
    }

    static void open(IWorkbenchPage page, Path location) {
        open(page, () -> WorkspaceFiles.find(location));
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

    /** Makes a project of the examples. Those that are there already keep the user's changes. */
    static void openExamples(IWorkbenchPage page) {
        open(page, () -> {
            IProject project = WorkspaceFiles.project(EXAMPLES);
            for (String path : Examples.paths()) {
                createIfMissing(project, path, Examples.read(path));
            }
            return project.getFile(FIRST_EXAMPLE);
        });
    }

    static IFile createIfMissing(IContainer folder, String path, byte[] content) throws CoreException {
        IFile file = folder.getFile(IPath.fromPortableString(path));
        createFolders(file.getParent());
        file.refreshLocal(IResource.DEPTH_ZERO, null);
        if (!file.exists()) {
            file.create(new ByteArrayInputStream(content), false, null);
        }
        return file;
    }

    private static void createFolders(IContainer container) throws CoreException {
        if (container instanceof IFolder folder && !folder.exists()) {
            createFolders(folder.getParent());
            folder.create(true, true, null);
        }
    }

    static void runWizard(IWorkbenchWindow window, INewWizard wizard) {
        ISelection selection = window.getSelectionService().getSelection(IPageLayout.ID_PROJECT_EXPLORER);
        wizard.init(
                window.getWorkbench(),
                selection instanceof IStructuredSelection files ? files : StructuredSelection.EMPTY);
        new WizardDialog(window.getShell(), wizard).open();
    }
}
