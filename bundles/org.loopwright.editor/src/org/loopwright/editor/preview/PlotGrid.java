package org.loopwright.editor.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.preview.LivePreview;
import org.loopwright.experiment.preview.Preview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.launch.ui.plot.PlotPane;

/** Plots in as many columns as fit, above a line that says what they show. They are worked out off the UI thread. */
public final class PlotGrid {
    private static final int LEAST_WIDTH = 230;
    private static final int LEAST_HEIGHT = 180;
    private static final int GAP = 2;

    private final Composite panel;
    private final ScrolledComposite scroller;
    private final Composite grid;
    private final Label status;
    private final List<PlotPane> panes = new ArrayList<>();
    private final AtomicReference<Optional<LivePreview.Frame>> arrived = new AtomicReference<>(Optional.empty());
    private final LivePreview live;
    private boolean isShowing;
    private String caption = "";

    public PlotGrid(Composite parent) {
        panel = Widgets.panel(parent, 1);
        scroller = new ScrolledComposite(panel, SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(scroller);
        grid = new Composite(scroller, SWT.NONE);
        scroller.setContent(grid);
        scroller.setScrollbarsMode(SWT.NONE);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.addListener(SWT.Resize, event -> arrange());
        grid.addListener(SWT.Resize, event -> arrange());
        status = Widgets.wide(new Label(panel, SWT.WRAP), 1);
        Display display = parent.getDisplay();
        // Frames that come faster than they can be painted replace each other.
        live = new LivePreview(frame -> {
            if (arrived.getAndSet(Optional.of(frame)).isEmpty() && !display.isDisposed()) {
                display.asyncExec(() -> arrived.getAndSet(Optional.empty())
                        .filter(any -> isShowing)
                        .ifPresent(this::draw));
            }
        });
        panel.addDisposeListener(event -> stop());
    }

    public Control control() {
        return panel;
    }

    /** Starts to show the preview, with some parameters set to other values. */
    public void show(Preview preview, Map<String, Double> overrides) {
        isShowing = true;
        live.show(preview, overrides);
    }

    /** Shows why there are no plots. */
    public void showNothing(String reason) {
        stop();
        draw(new LivePreview.Frame(LivePreview.Stage.COMPLETE, List.of(), List.of(reason)));
    }

    /** Stops the work, as when the plots are no longer in view. */
    public void stop() {
        isShowing = false;
        live.stop();
    }

    private void draw(LivePreview.Frame frame) {
        List<Plot> plots = frame.plots();
        while (panes.size() > plots.size()) {
            panes.remove(panes.size() - 1).control().dispose();
        }
        for (int i = 0; i < plots.size(); i++) {
            if (i == panes.size()) {
                panes.add(new PlotPane(grid, plots.get(i), this::readOut));
                panes.get(i).control().addListener(SWT.MouseExit, event -> status.setText(caption));
            }
            panes.get(i).show(plots.get(i));
        }
        String progress = switch (frame.stage()) {
            case RATE_EQUATIONS -> "Rate equations. Sampled runs are on their way\u2026";
            case SAMPLED_RUNS -> "Rate equations and sampled runs\u2026";
            case COMPLETE -> "Bold: the rate equations. Pale: sampled runs.";
        };
        caption = Widgets.plain(frame.notes().isEmpty() ? progress : String.join("\n", frame.notes()));
        status.setText(caption);
        panel.layout();
        arrange();
    }

    private void readOut(String values) {
        status.setText(values.isEmpty() ? caption : Widgets.plain(values));
    }

    private void arrange() {
        Rectangle room = scroller.getClientArea();
        int count = Math.max(1, panes.size());
        int rows = -Math.floorDiv(-count, Math.max(1, room.width / LEAST_WIDTH));
        // Where there is height to spare, another row keeps the plots from being tall and narrow.
        while (rows < count
                && room.height / rows > room.width / -Math.floorDiv(-count, rows)
                && room.height / (rows + 1) >= LEAST_HEIGHT) {
            rows++;
        }
        int columns = -Math.floorDiv(-count, rows);
        int width = (room.width - (rows * LEAST_HEIGHT > room.height ? Sliders.SCROLL_BAR : 0)) / columns;
        // Whole rows fill the room, and the rest are a scroll away.
        int height = Math.max(LEAST_HEIGHT, room.height / Math.max(1, Math.min(rows, room.height / LEAST_HEIGHT)));
        for (int i = 0; i < panes.size(); i++) {
            panes.get(i).control().setBounds(i % columns * width, i / columns * height, width - GAP, height - GAP);
        }
        if (scroller.getMinHeight() != rows * height) {
            scroller.setMinHeight(rows * height);
        }
    }
}
