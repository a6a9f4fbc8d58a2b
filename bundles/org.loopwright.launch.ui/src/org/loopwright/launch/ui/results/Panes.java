package org.loopwright.launch.ui.results;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.launch.ui.plot.PlotPane;
import org.loopwright.report.plot.SvgCanvas;

/** Shows and exports items. */
final class Panes {
    private static final int COLUMN_WIDTH = 150;

    private Panes() {}

    static void show(Composite parent, Item item, Consumer<String> note) {
        if (item instanceof Item.Picture picture) {
            new PlotPane(parent, picture.plot(), note);
            note.accept((picture.plot().caption() + " Drag to zoom; double-click to zoom out.").strip());
        } else if (item instanceof Item.Rows table) {
            table(parent, table.rows());
            note.accept(
                    table.rows().size() > Item.Rows.MOST
                            ? "The first " + Numbers.count(Item.Rows.MOST) + " rows. Export has them all."
                            : "");
        } else if (item instanceof Item.Words words) {
            new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL).setText(words.text());
            note.accept("");
        }
    }

    private static void table(Composite parent, List<List<String>> rows) {
        var table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION);
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        for (String name : rows.isEmpty() ? List.<String>of() : rows.get(0)) {
            var column = new TableColumn(table, SWT.NONE);
            column.setText(name);
            column.pack();
            column.setWidth(Math.max(COLUMN_WIDTH, column.getWidth()));
        }
        table.addListener(
                SWT.SetData,
                event -> ((TableItem) event.item)
                        .setText(rows.get(event.index + 1).toArray(String[]::new)));
        table.setItemCount(Math.max(0, rows.size() - 1));
    }

    /** Asks for a file, and returns the work of writing the item to it. */
    static Optional<Runnable> export(Shell shell, Item item) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export");
        dialog.setOverwrite(true);
        if (item instanceof Item.Picture picture) {
            dialog.setFilterExtensions(new String[] {"*.svg;*.png"});
            dialog.setFileName(picture.plot().name() + ".svg");
        } else {
            dialog.setFileName(item instanceof Item.Rows ? item.title() : "summary.txt");
        }
        return Optional.ofNullable(dialog.open()).map(name -> () -> SafeFiles.write(Path.of(name), bytes(item, name)));
    }

    private static byte[] bytes(Item item, String name) {
        if (item instanceof Item.Picture picture) {
            Display display = PlatformUI.getWorkbench().getDisplay();
            return name.toLowerCase(Locale.ROOT).endsWith(".png")
                    ? display.syncCall(() -> PlotPane.png(display, picture.plot()))
                    : SvgCanvas.paint(picture.plot()).getBytes(StandardCharsets.UTF_8);
        }
        return item instanceof Item.Rows table
                ? SafeFiles.read(table.file())
                : ((Item.Words) item).text().getBytes(StandardCharsets.UTF_8);
    }
}
