package org.loopwright.templates.ui;

import java.io.ByteArrayInputStream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.templates.Examples;

/** Puts studies into the workspace and opens them. */
public final class WorkspaceStudies {
    static final String EXAMPLES = "Examples";
    private static final String FIRST_EXAMPLE = "persistence.loop";

    private WorkspaceStudies() {}

    /** Work on the workspace that ends with a file to open. */
    public interface Source {
        IFile get() throws CoreException;
    }

    /** Opens a study, or says why it cannot. Tells whether it did. */
    public static boolean open(IWorkbenchPage page, Source source) {
        try {
            IFile file = source.get();
            IDE.openEditor(page, file, StudyEditor.ID);
            if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
                explorer.selectReveal(new StructuredSelection(file));
            }
            return true;
        } catch (CoreException e) {
            ErrorDialog.openError(page.getWorkbenchWindow().getShell(), "Loopwright", null, e.getStatus());
            return false;
        }
    }

    /** Makes a project of the examples. Those that are there already keep the user's changes. */
    public static boolean openExamples(IWorkbenchPage page) {
        return open(page, () -> {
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
}
