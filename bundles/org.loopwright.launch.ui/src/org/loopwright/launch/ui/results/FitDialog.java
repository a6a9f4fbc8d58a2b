package org.loopwright.launch.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.loopwright.base.Numbers;
import org.loopwright.launch.ValueChange;

/** Shows the values before and after a fit is applied, and asks whether to apply it. */
@NonNullByDefault({})
final class FitDialog extends Dialog {
    private static final int DIGITS = 5;
    private static final int MOST_ROWS = 14;

    private final List<List<String>> rows = new ArrayList<>();

    /** @param intervals the two ends of the 95% interval, for those values that have one */
    FitDialog(Shell parent, List<ValueChange> changes, Map<String, List<Double>> intervals) {
        super(parent);
        rows.add(List.of("Parameter", "Before", "After", "95% interval").subList(0, intervals.isEmpty() ? 3 : 4));
        for (ValueChange change : changes) {
            rows.add(List.of(
                    change.name(),
                    change.before().isEmpty() ? "not in the study" : rounded(change.before()),
                    Numbers.rounded(change.after(), DIGITS),
                    intervals.getOrDefault(change.name(), List.of()).stream()
                            .map(end -> Numbers.rounded(end, DIGITS - 1))
                            .collect(Collectors.joining(" to "))));
        }
    }

    private static String rounded(String expression) {
        return expression.matches("\\d*\\.\\d+([eE][-+]?\\d+)?")
                ? Numbers.rounded(Double.parseDouble(expression), DIGITS)
                : expression;
    }

    @Override
    protected void configureShell(Shell shell) {
        super.configureShell(shell);
        shell.setText("Apply Fit");
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        var area = (Composite) super.createDialogArea(parent);
        new Label(area, SWT.NONE).setText("These values change in the study, as one step that Undo takes back.");
        Table table = Panes.table(area, rows);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(SWT.DEFAULT, (Math.min(rows.size(), MOST_ROWS) + 1) * table.getItemHeight())
                .applyTo(table);
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        super.createButtonsForButtonBar(parent);
        getButton(IDialogConstants.OK_ID).setText("Apply");
        getButton(IDialogConstants.OK_ID).setFocus();
    }
}
