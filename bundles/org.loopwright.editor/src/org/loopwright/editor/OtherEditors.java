package org.loopwright.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.emf.edit.domain.IEditingDomainProvider;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.ResourceUtil;

/**
 * Minds the other editors, such as a Sirius diagram or a text editor, that hold unsaved changes to the same study. Each
 * has a copy of its own, so whichever saves second would lose the other's work.
 */
final class OtherEditors {
    private final StudyEditor editor;
    private List<IEditorPart> declined = List.of();

    OtherEditors(StudyEditor editor) {
        this.editor = editor;
    }

    /** Before anything is changed here, offers to save their changes, which then appear in this editor. */
    void offerToSave() {
        List<IEditorPart> others = unsaved();
        boolean isNew = !declined.containsAll(others);
        declined = others;
        if (isNew
                && !editor.isDirty()
                && editor.ask(
                        "has unsaved changes in " + title(others)
                                + ". Save them first, so that they appear here and are not lost?",
                        "Save Them",
                        "Not Now",
                        true)) {
            others.stream()
                    .filter(IEditorPart::isDirty)
                    .forEach(other -> editor.getSite().getPage().saveEditor(other, false));
            declined = List.of();
            editor.fileChanged();
        }
    }

    /** Tells whether nothing would be lost by saving this editor, or the user accepts the loss. */
    boolean allowSaving() {
        List<IEditorPart> others = unsaved();
        return others.isEmpty()
                || editor.ask(
                        "also has unsaved changes in " + title(others)
                                + ". If you save here, they are lost when that editor loads the file again.",
                        "Save Anyway",
                        "Cancel",
                        false);
    }

    private static String title(List<IEditorPart> others) {
        return "the editor '" + others.get(0).getTitle() + "'";
    }

    private List<IEditorPart> unsaved() {
        return Stream.of(editor.getSite().getWorkbenchWindow().getWorkbench().getWorkbenchWindows())
                .flatMap(window -> Stream.of(window.getPages()))
                .flatMap(page -> Stream.of(page.getDirtyEditors()))
                .filter(other -> other != editor && holdsStudy(other))
                .toList();
    }

    private boolean holdsStudy(IEditorPart other) {
        IFile file = editor.file();
        Optional<EditingDomain> domain = Optional.ofNullable(Adapters.adapt(other, IEditingDomainProvider.class))
                .map(IEditingDomainProvider::getEditingDomain)
                .or(() -> Optional.ofNullable(Adapters.adapt(other, EditingDomain.class)));
        return file.equals(ResourceUtil.getFile(other.getEditorInput()))
                || domain.stream()
                        .flatMap(found -> found.getResourceSet().getResources().stream())
                        .anyMatch(resource -> resource.getURI() != null
                                && file.getFullPath()
                                        .toString()
                                        .equals(resource.getURI().toPlatformString(true)));
    }
}
