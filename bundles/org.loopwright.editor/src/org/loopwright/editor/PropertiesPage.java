package org.loopwright.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.form.Sheet;
import org.loopwright.editor.page.Page;

/** The Properties view's page: the form of the element that is selected in an editor. */
@NonNullByDefault({})
final class PropertiesPage extends org.eclipse.ui.part.Page implements IPropertySheetPage {
    private final StudyEditor editor;
    private Composite frame;
    private Document document;
    private Sheet sheet;

    PropertiesPage(StudyEditor editor) {
        this.editor = editor;
    }

    @Override
    public void createControl(Composite parent) {
        frame = new Composite(parent, SWT.NONE);
        frame.setLayout(new FillLayout());
        // The view passes a selection on only while the editor is active, and an undo made here also changes it.
        ISelectionProvider provider = editor.getSite().getSelectionProvider();
        ISelectionChangedListener listener = event -> selectionChanged(editor, event.getSelection());
        provider.addSelectionChangedListener(listener);
        frame.addDisposeListener(event -> provider.removeSelectionChangedListener(listener));
        selectionChanged(editor, provider.getSelection());
    }

    @Override
    public void setActionBars(IActionBars bars) {
        editor.actions().install(bars, List.of(ActionFactory.UNDO, ActionFactory.REDO));
    }

    @Override
    public void selectionChanged(IWorkbenchPart part, ISelection selection) {
        if (part != editor || frame == null || frame.isDisposed()) {
            return;
        }
        if (document != editor.document().orElse(null)) {
            Stream.of(frame.getChildren()).forEach(Control::dispose);
            document = editor.document().orElse(null);
            sheet = document == null ? null : new Sheet(frame, document, 1);
            frame.layout();
        }
        if (sheet != null && selection instanceof IStructuredSelection elements) {
            sheet.show(editor.page()
                    .filter(Page::hasForm)
                    .map(Page::root)
                    .or(() -> Optional.ofNullable((EObject) elements.getFirstElement())));
        }
    }

    @Override
    public Control getControl() {
        return frame;
    }

    @Override
    public void setFocus() {
        frame.setFocus();
    }
}
