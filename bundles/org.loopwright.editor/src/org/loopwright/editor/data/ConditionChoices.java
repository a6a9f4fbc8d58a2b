package org.loopwright.editor.data;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Names;

/** A field for each condition of a table, in which the user says which hypothesis it is. */
final class ConditionChoices {
    private static final int MOST = 24;
    private static final int LONGEST = 10;

    private final Composite grid;
    private final Document document;
    private List<Object> shown = List.of();

    ConditionChoices(Composite grid, Document document) {
        this.grid = grid;
        this.document = document;
    }

    void show(List<String> conditions, List<Hypothesis> hypotheses) {
        List<Object> state = List.of(
                conditions,
                hypotheses,
                hypotheses.stream().map(Names::of).toList(),
                hypotheses.stream().map(Names::label).toList());
        if (state.equals(shown)) {
            return;
        }
        shown = state;
        Stream.of(grid.getChildren()).forEach(Control::dispose);
        conditions.stream()
                .filter(condition -> !condition.isEmpty() && !hypotheses.isEmpty())
                .limit(MOST)
                .forEach(condition -> addRow(condition, hypotheses));
        Widgets.show(grid, grid.getChildren().length > 0);
    }

    private void addRow(String condition, List<Hypothesis> hypotheses) {
        Label label = ColumnChoices.label(grid, "'" + Style.shortened(condition, LONGEST) + "' is");
        Combo combo = Widgets.wide(new Combo(grid, SWT.READ_ONLY), 1);
        combo.setToolTipText(
                Widgets.plain("The hypothesis that holds for the cells of the condition '" + condition + "'."));
        combo.setItems(hypotheses.stream().map(Names::of).toArray(String[]::new));
        combo.select(hypotheses.stream().map(Names::label).toList().indexOf(condition));
        Widgets.warn(label, combo.getSelectionIndex() < 0);
        combo.addListener(SWT.MouseWheel, event -> event.doit = false);
        combo.addListener(SWT.Selection, event -> {
            Hypothesis chosen = hypotheses.get(combo.getSelectionIndex());
            // The change builds these fields anew.
            event.display.asyncExec(() -> document.change("Set label", () -> {
                hypotheses.stream()
                        .filter(other -> condition.equals(other.getLabel()))
                        .forEach(other -> other.eUnset(Literals.HYPOTHESIS__LABEL));
                Attributes.set(chosen, Literals.HYPOTHESIS__LABEL, condition.equals(chosen.getName()) ? "" : condition);
            }));
        });
    }
}
