package org.loopwright.launch.ui.results;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.emf.common.util.URI;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.loopwright.base.InputException;
import org.loopwright.diagram.edit.OpenStudy;

/** Finds the editor into which results go. */
final class OpenStudies implements IPartListener2 {
    private final IWorkbenchPage page;

    /** A page has no active editor while the Results view covers it, so the last one is remembered here. */
    private Optional<IWorkbenchPartReference> last;

    OpenStudies(IWorkbenchPage page) {
        this.page = page;
        last = Optional.ofNullable(page.getActiveEditor()).map(page::getReference);
    }

    @Override
    public void partActivated(@Nullable IWorkbenchPartReference part) {
        if (part instanceof IEditorReference) {
            last = Optional.of(part);
        }
    }

    /** Shows the editor of any kind that is in use for the study, or else opens one. */
    OpenStudy show(Path model) throws PartInitException {

        Optional<IEditorPart> inUse = Stream.of(page.getEditorReferences())
                .flatMap(reference -> Stream.ofNullable(reference.getEditor(false)))
                .filter(editor -> edits(editor, model))
                .max(Comparator.comparing(IEditorPart::isDirty)
                        .thenComparing(editor -> last.equals(Optional.of(page.getReference(editor)))));
        IEditorPart editor = inUse.isPresent()
                ? inUse.get()
                : IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(model.toUri()));
        page.activate(editor);
        return Optional.ofNullable(Adapters.adapt(editor, OpenStudy.class))
                .orElseThrow(() -> new InputException(
                        "Open " + model.getFileName() + " in Loopwright's study editor, and try again."));
    }

    private static boolean edits(IEditorPart editor, Path model) {
        return Optional.ofNullable(Adapters.adapt(editor, OpenStudy.class))
                .flatMap(open -> fileOf(editor, open.study().eResource().getURI()))
                .filter(file -> IPath.fromPath(model).equals(file.getLocation()))
                .isPresent();
    }

    /** The input of a Sirius editor is a diagram, so the study's own address comes first. */
    private static Optional<IFile> fileOf(IEditorPart editor, URI uri) {
        return Optional.ofNullable(
                uri.isPlatformResource()
                        ? ResourcesPlugin.getWorkspace()
                                .getRoot()
                                .getFile(IPath.fromPortableString(uri.toPlatformString(true)))
                        : ResourceUtil.getFile(editor.getEditorInput()));
    }
}
