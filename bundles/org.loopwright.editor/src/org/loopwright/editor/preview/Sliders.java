package org.loopwright.editor.preview;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.Style;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.preview.SliderRange;

/** A slider and a box for each parameter. Their values are on trial, and not in the study. */
final class Sliders {
    private static final int BOX_WIDTH = 52;

    /** On GTK a scroll bar covers this much of what it scrolls. */
    static final int SCROLL_BAR = 16;

    private static final int LONGEST_NAME = 12;

    private final ScrolledComposite scroller;
    private final Composite rows;
    private final Runnable moved;
    private final Font bold = JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
    private final Map<String, Double> trial = new LinkedHashMap<>();
    private final List<Runnable> updates = new ArrayList<>();
    private List<SliderRange> ranges = List.of();

    Sliders(Composite parent, Runnable moved) {
        this.moved = moved;
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        scroller.setScrollbarsMode(SWT.NONE);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        rows = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .spacing(2, 1)
                .extendedMargins(0, SCROLL_BAR, 0, 0)
                .applyTo(rows);
        scroller.setContent(rows);
    }

    Control control() {
        return scroller;
    }

    /** Returns the values that differ from the study's, by name. */
    Map<String, Double> trial() {
        return Map.copyOf(trial);
    }

    /** A value stays on trial for as long as the study's own is what it was. */
    void show(List<SliderRange> next) {
        if (next.equals(ranges)) {
            return;
        }
        trial.keySet()
                .retainAll(next.stream()
                        .filter(ranges::contains)
                        .map(SliderRange::name)
                        .toList());
        ranges = next;
        updates.clear();
        Stream.of(rows.getChildren()).forEach(Control::dispose);
        next.forEach(this::addRow);
        rows.layout();
        scroller.setMinHeight(rows.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    }

    void reset() {
        trial.clear();
        updates.forEach(Runnable::run);
        moved.run();
    }

    private void addRow(SliderRange range) {
        var label = new Label(rows, SWT.NONE);
        label.setText(Style.shortened(range.name(), LONGEST_NAME));
        // The name is bold while its value is on trial, and must have room for that.
        label.setFont(bold);
        GridDataFactory.swtDefaults()
                .hint(label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, SWT.DEFAULT)
                .applyTo(label);
        label.setToolTipText(Widgets.plain(
                (range.name() + " = " + Numbers.brief(range.own()) + " in the study\n" + range.description()).strip()));
        Scale scale = Widgets.wide(new Scale(rows, SWT.HORIZONTAL), 1);
        scale.setMaximum(SliderRange.STEPS);
        scale.setPageIncrement(SliderRange.STEPS / 20);
        var box = new Text(rows, SWT.BORDER);
        GridDataFactory.swtDefaults().hint(BOX_WIDTH, SWT.DEFAULT).applyTo(box);
        Runnable showValue = () -> {
            box.setText(Numbers.brief(value(range)));
            label.setFont(trial.containsKey(range.name()) ? bold : JFaceResources.getDefaultFont());
        };
        Runnable update = () -> {
            scale.setSelection(range.positionOf(value(range)));
            showValue.run();
        };
        scale.addListener(SWT.Selection, event -> {
            set(range, range.valueAt(scale.getSelection()));
            showValue.run();
        });
        // The wheel scrolls the list, and must not change whichever value comes under the pointer.
        scale.addListener(SWT.MouseVerticalWheel, event -> {
            event.doit = false;
            scroller.setOrigin(0, scroller.getOrigin().y - event.count * box.getSize().y / 3);
        });
        Listener enter = event -> {
            if (!box.getText().equals(Numbers.brief(value(range)))) {
                SliderRange.number(box.getText()).ifPresent(value -> set(range, value));
                update.run();
            }
        };
        box.addListener(SWT.DefaultSelection, enter);
        box.addListener(SWT.FocusOut, enter);
        updates.add(update);
        update.run();
    }

    private double value(SliderRange range) {
        return trial.getOrDefault(range.name(), range.own());
    }

    private void set(SliderRange range, double value) {
        if (value != value(range)) {
            trial.put(range.name(), value);
            trial.remove(range.name(), range.own());
            moved.run();
        }
    }
}
