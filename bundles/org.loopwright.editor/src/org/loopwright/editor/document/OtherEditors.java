package org.loopwright.editor.document;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.ResourceUtil;
import org.loopwright.diagram.edit.OpenStudy;

/**
 * Minds the other editors, such as a Sirius diagram or a text editor, that hold unsaved changes to the same study. Each
 * has a copy of its own, so whichever saves second would lose the other's work.
 */
public final class OtherEditors {
    /** How many others had unsaved changes when each editor was last activated, so that a refusal is not asked again. */
    private static final Map<IEditorPart, Integer> SEEN = new WeakHashMap<>();

    private OtherEditors() {}

    /** Offers to save the others' changes before any is made in the activated editor, and tells whether it saved them. */
    public static boolean offerToSave(IEditorPart activated, IFile file) {
        List<IEditorPart> others = unsaved(activated, file);
        boolean isNew = others.size() > SEEN.getOrDefault(activated, 0);
        SEEN.put(activated, others.size());
        if (!isNew
                || activated.isDirty()
                || !ask(
                        activated,
                        whereChanged(file, others) + " Save them first, so that they appear here and are not lost?",
                        0,
                        "Save Them",
                        "Not Now")) {
            return false;
        }
        others.stream()
                .filter(IEditorPart::isDirty)
                .forEach(other -> other.getSite().getPage().saveEditor(other, false));
        SEEN.put(activated, unsaved(activated, file).size());
        return true;
    }

    /** Tells whether nothing would be lost by saving the editor, or the user accepts the loss. */
    public static boolean allowSaving(IEditorPart saved, IFile file) {
        List<IEditorPart> others = unsaved(saved, file);
        return others.isEmpty()
                || ask(
                        saved,
                        whereChanged(file, others)
                                + " If you save here, they are lost when that editor loads the file again.",
                        1,
                        "Save Anyway",
                        "Cancel");
    }

    private static String whereChanged(IFile file, List<IEditorPart> others) {
        return file.getName() + " has unsaved changes in another editor, '"
                + others.get(0).getTitle() + "'.";
    }

    private static boolean ask(IEditorPart editor, String question, int safe, String... answers) {
        return new MessageDialog(
                                editor.getSite().getShell(),
                                "Unsaved Changes Elsewhere",
                                null,
                                question,
                                MessageDialog.QUESTION,
                                safe,
                                answers)
                        .open()
                == 0;
    }

    private static List<IEditorPart> unsaved(IEditorPart editor, IFile file) {
        return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .flatMap(window -> Stream.of(window.getPages()))
                .flatMap(page -> Stream.of(page.getDirtyEditors()))
                .filter(other -> other != editor && holds(other, file))
                .toList();
    }

    private static boolean holds(IEditorPart editor, IFile file) {
        Stream<Resource> resources = Stream.concat(
                Stream.ofNullable(Adapters.adapt(editor, OpenStudy.class))
                        .flatMap(open -> Stream.ofNullable(open.study().eResource())),
                Stream.ofNullable(Adapters.adapt(editor, EditingDomain.class))
                        .flatMap(domain -> domain.getResourceSet().getResources().stream()));
        return file.equals(ResourceUtil.getFile(editor.getEditorInput()))
                || resources
                        .map(Resource::getURI)
                        .filter(Objects::nonNull)
                        .anyMatch(uri -> file.getFullPath().toString().equals(uri.toPlatformString(true)));
    }
}
