package org.loopwright.launch.ui.results;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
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
    private static final int LEAST_HEIGHT = 240;

    private Panes() {}

    static void show(Composite parent, Item item, Consumer<String> note) {
        var pane = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(6, 4).applyTo(pane);
        note.accept("");
        if (item instanceof Item.Chart chart) {
            headline(pane, chart.answer());
            sentence(pane, chart.doubts());
            fill(new PlotPane(pane, chart.plot(), note).control());
            sentence(pane, chart.legend());
            note.accept(
                    chart.plot().heat() == null
                            ? "Point to read a value. Drag to zoom; double-click to zoom out."
                            : "Point to read a value.");
        } else if (item instanceof Item.Drawing drawing) {
            headline(pane, drawing.title());
            sentence(pane, drawing.caption());
            fill(picture(pane, drawing.svg()));
        } else if (item instanceof Item.Rows table) {
            fill(table(pane, table.rows()));
            if (table.rows().size() > Item.Rows.MOST) {
                note.accept("The first " + Numbers.count(Item.Rows.MOST) + " rows. Export has them all.");
            }
        } else if (item instanceof Item.Words words) {
            var text = new Text(pane, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
            text.setText(words.text());
            fill(text);
        }
    }

    private static void headline(Composite pane, String text) {
        sentence(pane, text).setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    }

    private static Label sentence(Composite pane, String text) {
        var label = new Label(pane, SWT.WRAP);
        label.setText(text.replace("&", "&&"));
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(COLUMN_WIDTH, SWT.DEFAULT)
                .exclude(text.isEmpty())
                .applyTo(label);
        return label;
    }

    private static void fill(Control control) {
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(COLUMN_WIDTH, LEAST_HEIGHT)
                .applyTo(control);
    }

    /** Shows a diagram, shrunk if need be. SWT's renderer does not look for another font when one is missing. */
    private static Control picture(Composite pane, String svg) {
        var canvas = new Canvas(pane, SWT.DOUBLE_BUFFERED);
        var image = new Image(
                pane.getDisplay(),
                new ByteArrayInputStream(svg.replaceFirst("font-family=\"[^\"]*\"", "font-family=\"SansSerif\"")
                        .getBytes(StandardCharsets.UTF_8)));
        canvas.addDisposeListener(event -> image.dispose());
        canvas.addListener(SWT.Paint, event -> {
            Rectangle whole = image.getBounds();
            Rectangle room = canvas.getClientArea();
            double scale =
                    Math.min(1, Math.min((double) room.width / whole.width, (double) room.height / whole.height));
            event.gc.setInterpolation(SWT.HIGH);
            event.gc.drawImage(image, 0, 0, whole.width, whole.height, 0, 0, (int) (scale * whole.width), (int)
                    (scale * whole.height));
        });
        return canvas;
    }

    static Table table(Composite parent, List<List<String>> rows) {
        var table = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.BORDER);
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
        return table;
    }

    /** Asks for a file, and returns the work of writing the item to it. */
    static Optional<Runnable> export(Shell shell, Item item) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export");
        dialog.setOverwrite(true);
        if (item instanceof Item.Chart chart) {
            dialog.setFilterExtensions(new String[] {"*.svg;*.png"});
            dialog.setFileName(chart.plot().name() + ".svg");
        } else {
            dialog.setFileName(
                    fileOf(item).map(file -> file.getFileName().toString()).orElse("summary.txt"));
        }
        return Optional.ofNullable(dialog.open()).map(name -> () -> SafeFiles.write(Path.of(name), bytes(item, name)));
    }

    private static byte[] bytes(Item item, String name) {
        if (item instanceof Item.Chart chart) {
            Display display = PlatformUI.getWorkbench().getDisplay();
            return name.toLowerCase(Locale.ROOT).endsWith(".png")
                    ? display.syncCall(() -> PlotPane.png(display, chart.plot()))
                    : SvgCanvas.paint(chart.plot()).getBytes(StandardCharsets.UTF_8);
        }
        return fileOf(item)
                .map(SafeFiles::read)
                .orElseGet(() -> ((Item.Words) item).text().getBytes(StandardCharsets.UTF_8));
    }

    private static Optional<Path> fileOf(Item item) {
        if (item instanceof Item.Drawing drawing) {
            return Optional.of(drawing.file());
        }
        return item instanceof Item.Rows table ? Optional.of(table.file()) : Optional.empty();
    }
}
