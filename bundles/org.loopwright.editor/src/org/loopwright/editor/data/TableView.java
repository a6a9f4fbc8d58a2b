package org.loopwright.editor.data;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.launch.ui.plot.PlotPane;

/** What was read from a table, on tabs: a plot for each species, the first rows, and the reader's notes. */
final class TableView {
    private static final int MOST_COLUMNS = 40;

    private final CTabFolder tabs;

    TableView(Composite parent) {
        tabs = new CTabFolder(parent, SWT.BORDER | SWT.FLAT);
    }

    Control control() {
        return tabs;
    }

    void show(TablePreview table, List<Plot> plots) {
        String before = tabs.getSelection() == null || tabs.getData() != Boolean.TRUE
                ? ""
                : tabs.getSelection().getText();
        for (CTabItem tab : tabs.getItems()) {
            Control content = tab.getControl();
            tab.dispose();
            content.dispose();
        }
        plots.forEach(plot ->
                add(plots.size() == 1 ? "Cells" : plot.y().label(), new PlotPane(tabs, plot, reading -> {}).control()));
        if (!table.headings().isEmpty()) {
            add("First rows", rows(table));
        }
        List<String> remarks = Stream.concat(table.warnings().stream(), table.notes().stream())
                .map(ColumnChoices::inTheseWords)
                .toList();
        if (!remarks.isEmpty()) {
            var text = new Text(tabs, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
            text.setText(String.join("\n\n", remarks));
            add("Notes", text);
        }
        // The plot comes to the front once there is one; after that, the user's tab stays.
        tabs.setData(!plots.isEmpty());
        tabs.setSelection(Math.max(
                0, Stream.of(tabs.getItems()).map(CTabItem::getText).toList().indexOf(before)));
    }

    private void add(String title, Control content) {
        var tab = new CTabItem(tabs, SWT.NONE);
        tab.setText(title);
        tab.setControl(content);
    }

    private Table rows(TablePreview preview) {
        var table = new Table(tabs, SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        preview.headings().stream()
                .limit(MOST_COLUMNS)
                .forEach(heading -> new TableColumn(table, SWT.NONE).setText(heading));
        preview.rows()
                .forEach(row -> new TableItem(table, SWT.NONE)
                        .setText(row.stream().limit(MOST_COLUMNS).toArray(String[]::new)));
        Stream.of(table.getColumns()).forEach(TableColumn::pack);
        return table;
    }
}
