package org.loopwright.design.session;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.loopwright.editor.document.OtherEditors;

/** When a Sirius editor is activated, offers to save what the built-in editor has changed in the same study. */
@NonNullByDefault({})
final class Handover implements IPartListener2 {
    private static final Handover INSTANCE = new Handover();

    private Handover() {}

    /** Listens in every window. A window takes the same listener only once. */
    static void install() {
        for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.getPartService().addPartListener(INSTANCE);
        }
    }

    @Override
    public void partActivated(IWorkbenchPartReference reference) {
        if (reference.getPart(false) instanceof IEditorPart editor) {
            Workbench.later(() -> Representations.rootOf(editor)
                    .filter(root -> reference.getPage().getActivePart() == editor && !editor.isDirty())
                    .ifPresent(root -> OtherEditors.offerToSave(editor, OpenDocuments.fileOf(root))));
        }
    }
}
