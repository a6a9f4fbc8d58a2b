package org.loopwright.editor;

import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.EditorActionBarContributor;

/** Hands the Edit menu to the study editor that is active. */
public final class EditMenuContributor extends EditorActionBarContributor {
    @Override
    public void setActiveEditor(@Nullable IEditorPart part) {
        if (part instanceof StudyEditor editor) {
            editor.actions().install(getActionBars());
        }
    }
}
