package org.loopwright.design.ui;

import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.base.InputException;
import org.loopwright.design.session.OpenDocuments;
import org.loopwright.design.session.Representations;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.editor.document.Markers;
import org.loopwright.editor.page.Widgets;

/** A marker can only name an editor of its own file. This one passes on to the diagram with the problem, and closes. */
@NonNullByDefault({})
public final class MarkerRelay extends EditorPart implements IGotoMarker {
    private Representations diagrams;
    private EObject wanted;

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        setSite(site);
        setInput(input);
        try {
            diagrams = Representations.prepare(ResourceUtil.getFile(input));
        } catch (InputException e) {
            throw new PartInitException(e.getMessage(), e);
        }
        wanted = diagrams.study();
    }

    @Override
    public void createPartControl(Composite parent) {
        parent.getDisplay().asyncExec(() -> {
            getSite().getPage().closeEditor(this, false);
            Widgets.attempt(() -> diagrams.reveal(wanted));
        });
    }

    @Override
    public void gotoMarker(IMarker marker) {
        wanted = Markers.element(marker, diagrams.study()).orElse(wanted);
    }

    @Override
    public <T> T getAdapter(Class<T> type) {
        return type == OpenStudy.class ? type.cast(OpenDocuments.of(diagrams.study())) : super.getAdapter(type);
    }

    @Override
    public void setFocus() {
        // It shows nothing.
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        // It is never dirty.
    }

    @Override
    public void doSaveAs() {
        // That is not allowed.
    }
}
