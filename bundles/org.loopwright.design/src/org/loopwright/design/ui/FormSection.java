package org.loopwright.design.ui;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IFilter;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.views.properties.tabbed.AbstractPropertySection;
import org.eclipse.ui.views.properties.tabbed.TabbedPropertySheetPage;
import org.loopwright.design.session.OpenDocuments;
import org.loopwright.design.session.Views;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.form.Sheet;

/** The built-in editor's form of the selected element, as a tab of Sirius's Properties view. */
@NonNullByDefault({})
public final class FormSection extends AbstractPropertySection {
    private static final int TWO_FIELDS_WIDE = 600;

    private Composite frame;
    private int fieldsInRow;
    private Document document;
    private Sheet sheet;
    private Optional<EObject> element = Optional.empty();

    /** Shows the tab for the elements of studies only. */
    public static final class Filter implements IFilter {
        @Override
        public boolean select(Object part) {
            return Views.selected(part).isPresent();
        }
    }

    @Override
    public void createControls(Composite parent, TabbedPropertySheetPage sheetPage) {
        super.createControls(parent, sheetPage);
        var outer = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(outer);
        frame = new Composite(outer, SWT.NONE);
        // The form scrolls by itself, so it asks the view for no room.
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(frame);
        frame.setLayout(new FillLayout());
        frame.addListener(SWT.Resize, event -> refresh());
    }

    @Override
    public void setInput(IWorkbenchPart part, ISelection selection) {
        super.setInput(part, selection);
        element = selection instanceof IStructuredSelection several && !several.isEmpty()
                ? Views.selected(several.getFirstElement())
                : Optional.empty();
    }

    @Override
    public void refresh() {
        if (frame.isDisposed()) {
            return;
        }
        int fields = frame.getSize().x < TWO_FIELDS_WIDE ? 1 : 2;
        element.filter(shown -> shown.eResource() != null)
                .map(OpenDocuments::of)
                .filter(owner -> owner != document || fields != fieldsInRow)
                .ifPresent(owner -> {
                    aboutToBeHidden();
                    fieldsInRow = fields;
                    Stream.of(frame.getChildren()).forEach(Control::dispose);
                    document = owner;
                    sheet = new Sheet(frame, document, fields);
                    frame.layout();
                });
        if (sheet != null) {
            sheet.show(element);
        }
    }

    @Override
    public void aboutToBeHidden() {
        if (document != null) {
            document.finishTyping();
        }
    }

    @Override
    public boolean shouldUseExtraSpace() {
        return true;
    }
}
