package org.loopwright.editor.form;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerEditor;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationStrategy;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ComboBoxCellEditor;
import org.eclipse.jface.viewers.EditingSupport;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.TableViewerEditor;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CCombo;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Problem;

/** Elements of one class as rows, with a column for each attribute, edited in place. */
@NonNullByDefault({})
public final class ElementTable {
    private static final int VISIBLE_CHOICES = 12;

    private final Document document;
    private final Consumer<String> refusals;
    private final TableViewer viewer;
    private final TableColumnLayout layout = new TableColumnLayout();

    public ElementTable(Composite parent, Document document, Consumer<String> refusals) {
        this.document = document;
        this.refusals = refusals;
        var frame = new Composite(parent, SWT.NONE);
        frame.setLayout(layout);
        viewer = new TableViewer(frame, SWT.BORDER | SWT.FULL_SELECTION | SWT.MULTI);
        viewer.setContentProvider(ArrayContentProvider.getInstance());
        viewer.getTable().setHeaderVisible(true);
        viewer.getTable().setLinesVisible(true);
        ColumnViewerToolTipSupport.enableFor(viewer);
        TableViewerEditor.create(
                viewer,
                new ColumnViewerEditorActivationStrategy(viewer),
                ColumnViewerEditor.TABBING_HORIZONTAL | ColumnViewerEditor.TABBING_MOVE_TO_ROW_NEIGHBOR);
    }

    public Composite frame() {
        return viewer.getTable().getParent();
    }

    public TableViewer viewer() {
        return viewer;
    }

    /** Adds a column that cannot be edited. */
    public TableViewerColumn addColumn(String heading, int weight, Function<EObject, String> text) {
        var column = new TableViewerColumn(viewer, SWT.NONE);
        column.getColumn().setText(heading);
        column.setLabelProvider(new ColumnLabelProvider() {
            @Override
            public String getText(Object row) {
                return document.holds((EObject) row) ? text.apply((EObject) row) : "";
            }

            @Override
            public Color getForeground(Object row) {
                return document.problemsOf((EObject) row).isEmpty() ? null : Widgets.RED;
            }

            @Override
            public String getToolTipText(Object row) {
                List<Problem> problems = document.problemsOf((EObject) row);
                return problems.isEmpty() ? null : problems.get(0).advice();
            }
        });
        layout.setColumnData(column.getColumn(), new ColumnWeightData(weight, 9 * heading.length() + 12));
        return column;
    }

    public void addColumn(EStructuralFeature feature, int weight) {
        TableViewerColumn column = addColumn(
                Labels.heading(feature),
                weight,
                row -> Features.applies(row, feature) ? Attributes.text(row, feature) : "");
        column.getColumn().setToolTipText(Field.help(feature));
        column.setEditingSupport(new Cell(feature));
    }

    public void show(List<?> rows) {
        if (!viewer.isCellEditorActive() || !rows.equals(viewer.getInput())) {
            viewer.setInput(List.copyOf(rows));
        }
    }

    public List<EObject> selection() {
        return Stream.of(viewer.getStructuredSelection().toArray())
                .map(EObject.class::cast)
                .filter(document::holds)
                .toList();
    }

    public void select(List<?> rows) {
        viewer.setSelection(new StructuredSelection(rows), true);
    }

    /** Edits the cells of one column, by text or by a list of choices. */
    private final class Cell extends EditingSupport {
        private final EStructuralFeature feature;
        private final CellEditor editor;

        Cell(EStructuralFeature feature) {
            super(viewer);
            this.feature = feature;
            if (Attributes.isChoice(feature) || feature == Literals.EXPECTATION__MEASURE) {
                // A measure can also be typed, since only the data know the names of some.
                editor = new ComboBoxCellEditor(
                        viewer.getTable(), new String[0], Attributes.isChoice(feature) ? SWT.READ_ONLY : SWT.NONE);
                ((CCombo) editor.getControl()).setVisibleItemCount(VISIBLE_CHOICES);
                editor.getControl().addListener(SWT.Selection, event -> viewer.applyEditorValue());
            } else {
                editor = new TextCellEditor(viewer.getTable());
                editor.getControl().addListener(SWT.Verify, event -> {
                    if (editor.getControl().isFocusControl()) {
                        document.startTyping(viewer::applyEditorValue);
                    }
                });
                editor.getControl()
                        .addListener(
                                SWT.Hide,
                                event -> event.display.asyncExec(() -> {
                                    if (!viewer.isCellEditorActive()) {
                                        document.finishTyping();
                                    }
                                }));
            }
        }

        @Override
        protected boolean canEdit(Object row) {
            return Features.applies((EObject) row, feature);
        }

        @Override
        protected CellEditor getCellEditor(Object row) {
            if (editor instanceof ComboBoxCellEditor combo) {
                combo.setItems(Field.choices((EObject) row, feature));
            }
            return editor;
        }

        @Override
        protected Object getValue(Object row) {
            String text = Attributes.text((EObject) row, feature);
            return editor instanceof ComboBoxCellEditor combo
                    ? List.of(combo.getItems()).indexOf(text)
                    : text;
        }

        @Override
        protected void setValue(Object row, Object value) {
            String text = editor.getControl() instanceof CCombo combo ? combo.getText() : (String) value;
            if (document.holds((EObject) row) && !(value.equals(-1) && text.isEmpty())) {
                Field.set(document, (EObject) row, feature, text, refusals);
                viewer.getTable().getDisplay().asyncExec(() -> {
                    if (!viewer.getTable().isDisposed()) {
                        viewer.update(((List<?>) viewer.getInput()).toArray(), null);
                    }
                });
            }
        }
    }
}
