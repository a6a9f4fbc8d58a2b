package org.loopwright.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.gef.EditDomain;
import org.eclipse.gef.Tool;
import org.eclipse.gef.requests.CreationFactory;
import org.eclipse.gef.tools.PanningSelectionTool;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.diagram.notation.Symbols;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;

/** The list of tools beside a diagram. */
@NonNullByDefault({})
final class Palette extends EditDomain {
    private static final String SELECT_HINT = "Select and move shapes. Double-click one to rename it.";

    private final Table table;
    private final Consumer<String> hints;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(String help, String hint, Supplier<Tool> tool) {}

    /** Tells a tool which kind of shape or line it makes; the operation itself makes the element. */
    private record Kind(Object getObjectType) implements CreationFactory {
        @Override
        public Object getNewObject() {
            return getObjectType;
        }
    }

    Palette(Composite parent, EClass root, Consumer<String> hints) {
        this.hints = hints;
        table = new Table(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        add("Select", Symbols.pointer(), new Entry(SELECT_HINT, "", PanningSelectionTool::new));
        // Experiments come last: a short window hides the end of the list, and they have a page of their own.
        Stream.of(false, true).forEach(last -> {
            ShapeKind.on(root).stream()
                    .filter(kind -> last == Literals.EXPERIMENT.isSuperTypeOf(kind.type()))
                    .forEach(this::add);
            LinkKind.on(root).stream()
                    .filter(kind -> last == (kind == LinkKind.ANALYSIS || kind == LinkKind.REPETITION))
                    .forEach(this::add);
        });
        table.select(0);
        setDefaultTool(entries.get(0).tool().get());
        table.addListener(SWT.Selection, event -> choose(table.getSelectionIndex()));
        table.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ESC) {
                loadDefaultTool();
            }
        });
        table.addListener(SWT.MouseMove, event -> {
            TableItem item = table.getItem(new org.eclipse.swt.graphics.Point(event.x, event.y));
            table.setToolTipText(
                    item == null ? null : entries.get(table.indexOf(item)).help());
        });
    }

    Table control() {
        return table;
    }

    private void add(ShapeKind kind) {
        add(
                kind.label(),
                Symbols.of(kind),
                new Entry(Labels.help(kind.type()), "Click where it should go.", () -> new ShapeTool(new Kind(kind))));
    }

    private void add(LinkKind kind) {
        add(
                kind.label(),
                Symbols.of(kind),
                new Entry(kind.usage(), kind.usage() + " Esc stops.", () -> new LineTool(new Kind(kind))));
    }

    private void add(String label, List<Mark> symbol, Entry entry) {
        var item = new TableItem(table, SWT.NONE);
        item.setText(label);
        item.setImage(Widgets.image(
                table,
                ImageDescriptor.createFromImageDataProvider(
                        zoom -> Painter.picture(symbol, Symbols.AREA, zoom / 100.0))));
        entries.add(entry);
    }

    private void choose(int index) {
        if (index >= 0) {
            table.select(index);
            setActiveTool(entries.get(index).tool().get());
            hints.accept(entries.get(index).hint());
        }
    }

    @Override
    public void loadDefaultTool() {
        // The superclass calls this before there is a table.
        if (table == null || table.isDisposed()) {
            super.loadDefaultTool();
        } else {
            choose(0);
        }
    }
}
