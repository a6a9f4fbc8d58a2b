package org.loopwright.editor.canvas;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Network;
import org.loopwright.model.meaning.Names;

/** Chooses which of the study's pathways, or circuits, a page shows. */
public final class RootChooser {
    private final Document document;
    private final EReference containment;
    private final Combo combo;
    private final ToolItem remove;
    private final Runnable changed;
    private List<Network> listed = List.of();

    public RootChooser(Composite parent, Document document, EReference containment, Runnable changed) {
        this.document = document;
        this.containment = containment;
        this.changed = changed;
        String kind = Names.words(containment.getEType().getName());
        combo = new Combo(parent, SWT.READ_ONLY);
        combo.setToolTipText("The " + kind + " that is shown");
        GridDataFactory.swtDefaults().hint(140, SWT.DEFAULT).applyTo(combo);
        combo.addListener(SWT.Selection, event -> changed.run());
        var bar = new ToolBar(parent, SWT.FLAT);
        Widgets.tool(bar, "add", "Add a " + kind, this::add);
        remove = Widgets.tool(
                bar,
                "remove",
                "Delete this " + kind,
                () -> document.change(
                        "Delete " + kind,
                        () -> Deletion.delete(chosen().stream().toList())));
    }

    void add() {
        EClass type = containment.getEReferenceType();
        choose(document.make(
                "Add " + Names.words(type.getName()), () -> Creation.add(document.study(), containment, type)));
    }

    public Optional<EObject> chosen() {
        int index = combo.getSelectionIndex();
        return index < 0
                ? Optional.empty()
                : Optional.<EObject>of(listed.get(index)).filter(document::holds);
    }

    void choose(EObject root) {
        refresh();
        combo.select(listed.indexOf(root));
        changed.run();
    }

    public void refresh() {
        Optional<EObject> before = chosen();
        listed = Names.networks(document.study()).stream()
                .filter(containment.getEType()::isInstance)
                .toList();
        String[] names = listed.stream().map(Names::of).toArray(String[]::new);
        if (!Arrays.equals(names, combo.getItems())) {
            combo.setItems(names);
        }
        combo.select(before.map(listed::indexOf).orElse(0));
        remove.setEnabled(!listed.isEmpty());
    }
}
