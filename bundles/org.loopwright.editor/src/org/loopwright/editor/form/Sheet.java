package org.loopwright.editor.form;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/** A scrolling form for whichever element is chosen, headed by its kind and its problems. */
public final class Sheet {

    private static final int LONGEST_TITLE = 40;

    private final Document document;
    private final int columns;
    private final ScrolledComposite scroller;
    private final Composite content;
    private final Label heading;
    private final Advice advice;
    private Optional<Form> form = Optional.empty();
    private String refusal = "";

    public Sheet(Composite parent, Document document, int fieldsPerRow) {
        columns = 2 * fieldsPerRow;
        this.document = document;
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        scroller.setScrollbarsMode(SWT.NONE);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults().extendedMargins(8, 18, 6, 6).applyTo(content);
        scroller.setContent(content);
        heading = Widgets.wide(new Label(content, SWT.WRAP), 1);
        heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        advice = new Advice(content, document);
        scroller.addListener(SWT.Resize, event -> resize());
        document.onChange(scroller, this::refresh);
    }

    public Control control() {
        return scroller;
    }

    public void show(Optional<EObject> element) {
        if (!element.equals(form.map(Form::element))) {
            document.finishTyping();
            refusal = "";
            form.ifPresent(old -> old.control().dispose());
            form = element.filter(document::holds)
                    .map(shown -> new Form(
                            content,
                            new Form.Context(document, columns, this::refuse, this::resize),
                            shown,
                            Form.fields(shown.eClass())));
            form.ifPresent(created -> Widgets.wide(created.control(), 1));
            scroller.setOrigin(0, 0);
            refresh();
        }
    }

    private void refuse(String reason) {
        refusal = reason;
        showProblems();
        resize();
        if (!reason.isEmpty()) {
            scroller.setOrigin(0, 0);
        }
    }

    private void refresh() {
        if (form.filter(shown -> !document.holds(shown.element())).isPresent()) {
            show(Optional.empty());
            return;
        }
        heading.setText(form.map(shown -> Widgets.plain(title(shown.element()))).orElse(""));
        heading.setToolTipText(
                form.map(shown -> Labels.help(shown.element().eClass())).orElse(""));
        form.ifPresent(Form::refresh);
        showProblems();
        resize();
    }

    private static String title(EObject element) {
        return element instanceof Named named
                ? Labels.heading(element.eClass()) + " "
                        + Style.shortened(Objects.toString(named.getName(), "?"), LONGEST_TITLE)
                : Labels.sentence(Names.describe(element));
    }

    private void showProblems() {
        advice.show(form.map(Form::element), refusal);
    }

    private void resize() {
        content.layout(true, true);
        scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    }
}
