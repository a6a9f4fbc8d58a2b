package org.loopwright.editor.form;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.diagram.edit.MeasureNames;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.Measure;
import org.loopwright.model.Estimation;
import org.loopwright.model.Input;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/**
 * The part of a form for one containment. Many children are rows of a table, under which the selected row's own
 * children appear; a single child is shown as fields.
 */
final class Children {
    private static final int MOST_ROWS = 8;

    /** The letters of all the headings that fit across the Properties view. */
    private static final int NARROW_LETTERS = 22;

    private final Form.Context context;
    private final EObject parent;
    private final EReference containment;
    private final Composite panel;
    private final ToolItem add;
    private final ToolItem remove;
    private final Optional<ElementTable> table;
    private Optional<Form> nested = Optional.empty();

    Children(Composite form, Form.Context context, EObject parent, EReference containment) {
        this.context = context;
        this.parent = parent;
        this.containment = containment;
        panel = Widgets.wide(Widgets.panel(form, 2), context.columns());
        var heading = Widgets.wide(new Label(panel, SWT.NONE), 1);
        heading.setText(Labels.heading(containment) + (parent instanceof Input input ? " of " + Names.of(input) : ""));
        heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        heading.setToolTipText(Labels.help(containment));
        var bar = new ToolBar(panel, SWT.FLAT);
        String words = Names.words(containment.getName());
        add = Widgets.tool(bar, "add", "Add " + (containment.isMany() ? "to " : "") + words, this::add);
        remove = Widgets.tool(
                bar,
                "remove",
                "Remove " + (containment.isMany() ? "from " : "") + words,
                () -> context.document().change("Delete", () -> Deletion.delete(chosen())));
        table = containment.isMany() ? Optional.of(createTable()) : Optional.empty();
    }

    private ElementTable createTable() {
        var rows = new ElementTable(panel, context.document(), context.refusals());
        Widgets.wide(rows.frame(), 2);
        columns().forEach(feature -> rows.addColumn(feature, feature == Literals.NAMED__NAME ? 3 : 2));
        if (containment == Literals.EXPERIMENT__EXPECTATIONS && context.isWide()) {
            rows.addColumn(
                    "Meaning",
                    5,
                    row -> MeasureNames.offered(row).stream()
                            .filter(measure -> measure.isCalled(Attributes.text(row, Literals.EXPECTATION__MEASURE)))
                            .map(Measure::meaning)
                            .findFirst()
                            .orElse(""));
        }
        rows.viewer().getTable().addListener(SWT.Selection, event -> {
            refreshChosen();
            context.resized().run();
        });
        return rows;
    }

    /** Returns the fields that there is room for in a row. The others appear under the table, for the selected row. */
    private List<EStructuralFeature> columns() {
        List<EStructuralFeature> fields = Form.fields(containment.getEReferenceType()).stream()
                .filter(feature -> feature != Literals.FREE_PARAMETER__BY_CONDITION || parent instanceof Estimation)
                .toList();
        int count = containment.isMany() ? fields.size() : 0;
        while (!context.isWide()
                && fields.stream()
                                .limit(count)
                                .mapToInt(feature -> Labels.heading(feature).length())
                                .sum()
                        > NARROW_LETTERS) {
            count--;
        }
        return fields.subList(0, count);
    }

    private List<EStructuralFeature> otherFields(EObject child) {
        return Form.fields(child.eClass()).stream()
                .filter(feature -> !columns().contains(feature) && feature != Literals.FREE_PARAMETER__BY_CONDITION)
                .toList();
    }

    private void add() {
        context.document().finishTyping();
        EClass type = Creation.types(containment).get(0);
        EObject child = context.document()
                .make("Add " + Names.words(type.getName()), () -> Creation.add(parent, containment, type));
        table.ifPresent(rows -> rows.select(List.of(child)));
        refreshChosen();
        context.resized().run();
    }

    private List<EObject> all() {
        return parent.eContents().stream()
                .filter(child -> child.eContainmentFeature() == containment)
                .toList();
    }

    private List<EObject> chosen() {
        return table.map(ElementTable::selection).orElseGet(this::all);
    }

    void refresh() {
        List<EObject> all = all();
        Widgets.show(panel, Features.applies(parent, containment) || !all.isEmpty());
        add.setEnabled(containment.isMany() || all.isEmpty());
        table.ifPresent(rows -> {
            rows.show(all);
            Table widget = rows.viewer().getTable();
            Widgets.show(rows.frame(), !all.isEmpty());
            ((GridData) rows.frame().getLayoutData()).heightHint = Math.min(all.size(), MOST_ROWS)
                            * (widget.getItemHeight() + 2)
                    + Math.max(widget.getHeaderHeight(), widget.getItemHeight())
                    + 10;
        });
        refreshChosen();
    }

    private void refreshChosen() {
        remove.setEnabled(!chosen().isEmpty());
        Optional<EObject> shown = chosen().stream()
                .findFirst()
                .filter(child -> !otherFields(child).isEmpty()
                        || !child.eClass().getEAllContainments().isEmpty());
        if (!shown.equals(nested.map(Form::element))) {
            nested.ifPresent(form -> form.control().dispose());
            nested = shown.map(child -> new Form(panel, context, child, otherFields(child)));
            nested.ifPresent(form ->
                    ((GridData) Widgets.wide(form.control(), 2).getLayoutData()).horizontalIndent = 12);
        }
        nested.ifPresent(Form::refresh);
    }
}
