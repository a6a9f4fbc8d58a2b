package org.loopwright.editor.document;

import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;

/** Gives a file from anywhere a place in the workspace, which markers and launches need. */
public final class WorkspaceFiles {
    private static final String PROJECT = "Opened files";

    private WorkspaceFiles() {}

    /** Returns the workspace's file at that location, or else links to it. Nothing is copied or written beside it. */
    public static IFile find(Path location) throws CoreException {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        Path absolute = location.toAbsolutePath().normalize();
        for (IFile file : root.findFilesForLocationURI(absolute.toUri())) {
            if (file.getProject().isOpen()) {
                file.refreshLocal(IResource.DEPTH_ZERO, null);
                return file;
            }
        }
        IProject project = project(PROJECT);
        String name = absolute.getFileName().toString();
        IFile link = project.getFile(name);
        for (int number = 2; link.exists(); number++) {
            link = project.getFile(name.replaceFirst("(\\.[^.]*)?$", " (" + number + ")$1"));
        }
        link.createLink(absolute.toUri(), IResource.ALLOW_MISSING_LOCAL, null);
        return link;
    }

    /** Returns the open project of that name, creating it if need be. */
    public static IProject project(String name) throws CoreException {
        IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(name);
        if (!project.exists()) {
            project.create(null);
        }
        project.open(null);
        return project;
    }
}
