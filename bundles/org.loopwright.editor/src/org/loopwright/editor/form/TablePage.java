package org.loopwright.editor.form;

import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.diagram.edit.Clip;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.meaning.Names;

/** A page built around a table of the study's experiments or parameters. */
abstract class TablePage implements Page {
    final Site site;
    final Document document;
    final Composite panel;
    final Composite buttons;
    final ElementTable table;

    private final EReference containment;
    private final Label message;

    TablePage(Composite parent, Site site, EReference containment) {
        this.site = site;
        this.containment = containment;
        document = site.document();
        panel = Widgets.panel(parent, 2);
        buttons = Widgets.wide(Widgets.panel(panel, 4), 2);
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .extendedMargins(6, 6, 6, 2)
                .applyTo(buttons);
        button("add", "Add", this::add);
        button("remove", "Remove", this::deleteSelection);
        message = Widgets.wide(new Label(buttons, SWT.WRAP), 1);
        table = new ElementTable(panel, document, reason -> say(reason));
        table.viewer().addSelectionChangedListener(event -> site.selectionChanged());
    }

    /** Adds a row, or asks which kind to add. */
    abstract void add();

    final org.eclipse.swt.widgets.Button button(String icon, String text, Runnable work) {
        var button = new org.eclipse.swt.widgets.Button(buttons, SWT.PUSH);
        button.setText(text);
        button.setImage(Widgets.image(button, Widgets.icon(icon)));
        button.addListener(SWT.Selection, event -> Widgets.attempt(work));
        return button;
    }

    final void add(EClass type) {
        reveal(document.make("Add " + Names.words(type.getName()), () -> Creation.add(root(), containment, type)));
    }

    private void say(String reason) {
        message.setText(Widgets.plain(reason));
        Widgets.warn(message, true);
        panel.layout(true, true);
    }

    @Override
    public Control control() {
        return panel;
    }

    @Override
    public void refresh() {
        table.show((List<?>) root().eGet(containment));
    }

    @Override
    public boolean reveal(EObject element) {
        EObject row = Document.owner(element);
        if (row.eContainmentFeature() == containment) {
            refresh();
            table.select(List.of(row));
        }
        return row.eContainmentFeature() == containment;
    }

    @Override
    public List<EObject> selection() {
        return table.selection().isEmpty() ? List.of(root()) : table.selection();
    }

    @Override
    public EObject root() {
        return document.study();
    }

    @Override
    public void deleteSelection() {
        document.change("Delete", () -> Deletion.delete(table.selection()));
    }

    @Override
    public void selectAll() {
        table.select((List<?>) root().eGet(containment));
    }

    @Override
    public void renameSelection() {
        table.selection().stream().findFirst().ifPresent(row -> table.viewer().editElement(row, 0));
    }

    @Override
    public void paste(Clip clip) {
        table.select(document.make("Paste", () -> clip.paste(root())));
    }
}
