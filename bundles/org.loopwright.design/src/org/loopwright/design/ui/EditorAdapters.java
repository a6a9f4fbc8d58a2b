package org.loopwright.design.ui;

import java.util.Optional;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IEditorPart;
import org.loopwright.design.session.OpenDocuments;
import org.loopwright.design.session.Representations;
import org.loopwright.diagram.edit.OpenStudy;

/** Lets the Results view and the quick fixes change a study that is open in Sirius. */
@NonNullByDefault({})
public final class EditorAdapters implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object editor, Class<T> type) {
        Optional<OpenStudy> open = Representations.rootOf((IEditorPart) editor).map(OpenDocuments::of);
        return type.cast(open.orElse(null));
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {OpenStudy.class};
    }
}
