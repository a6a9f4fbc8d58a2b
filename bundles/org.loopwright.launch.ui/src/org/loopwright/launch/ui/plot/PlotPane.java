package org.loopwright.launch.ui.plot;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.report.plot.PlotPainter;
import org.loopwright.report.plot.PlotPainter.Frame;
import org.loopwright.report.plot.Scale;

/** A plot that zooms to a dragged box, and reads out the point nearest to the mouse. */
public final class PlotPane {
    private static final int LEAST_DRAG = 5;
    private static final int PICTURE_WIDTH = 900;
    private static final int PICTURE_HEIGHT = 560;

    private final Canvas canvas;
    private Plot plot;
    private Optional<Frame> zoom = Optional.empty();
    private Optional<Frame> frame = Optional.empty();
    private Optional<Point> corner = Optional.empty();
    private Point mouse = new Point(0, 0);

    /** @param readOut is told the values at the mouse, in words */
    public PlotPane(Composite parent, Plot plot, Consumer<String> readOut) {
        this.plot = plot;
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.MouseDown, event -> {
            corner = Optional.of(new Point(event.x, event.y))
                    .filter(point -> event.button == 1 && this.plot.heat() == null);
        });
        canvas.addListener(SWT.MouseMove, event -> {
            mouse = new Point(event.x, event.y);
            corner.ifPresent(point -> canvas.redraw());
            frame.ifPresent(scales -> readOut.accept(read(scales)));
        });
        canvas.addListener(SWT.MouseUp, this::endDrag);
        canvas.addListener(SWT.MouseDoubleClick, event -> {
            zoom = Optional.empty();
            canvas.redraw();
        });
    }

    public Control control() {
        return canvas;
    }

    /** Shows another plot. The zoom stays if the plot has the same name, as when a curve follows a slider. */
    public void show(Plot next) {
        zoom = zoom.filter(kept -> next.name().equals(plot.name()));
        plot = next;
        canvas.redraw();
    }

    private void paint(GC gc) {
        try (var surface = new GcCanvas(gc)) {
            frame = Optional.of(PlotPainter.paint(plot, surface, canvas.getSize().x, canvas.getSize().y, zoom));
            corner.ifPresent(from -> surface.fill(
                    new double[] {from.x, from.y, mouse.x, from.y, mouse.x, mouse.y, from.x, mouse.y}, 0x0072B2, 0.2));
        }
    }

    private void endDrag(Event to) {
        corner.filter(from -> Math.abs(from.x - to.x) > LEAST_DRAG && Math.abs(from.y - to.y) > LEAST_DRAG)
                .ifPresent(from -> zoom = frame.map(
                        old -> new Frame(old.x().between(from.x, to.x), old.y().between(from.y, to.y))));
        corner = Optional.empty();
        canvas.redraw();
    }

    private String read(Frame scales) {
        Plot.Heat heat = plot.heat();
        if (heat != null) {
            int i = cell(scales.x(), mouse.x, heat.x().length);
            int j = cell(scales.y(), mouse.y, heat.y().length);
            Plot.Ticks names = heat.names();
            return heat.label() + " " + Numbers.brief(heat.values()[i][j]) + " at "
                    + (names == null
                            ? describe(heat.x()[i], heat.y()[j])
                            : describe(names.x().get(i), names.y().get(j)));
        }
        double least = Double.POSITIVE_INFINITY;
        String nearest = "";
        for (Series series : plot.series()) {
            for (int i = 0; i < series.x().length; i++) {
                double distance = Math.hypot(
                        scales.x().pixel(series.x()[i]) - mouse.x, scales.y().pixel(series.y()[i]) - mouse.y);
                if (distance < least) {
                    least = distance;
                    nearest = (series.label().isEmpty() ? "" : series.label() + ": ")
                            + describe(series.x()[i], series.y()[i]);
                }
            }
        }
        return nearest;
    }

    private static int cell(Scale scale, int pixel, int cells) {
        return Math.max(
                0, Math.min(cells - 1, (int) (cells * (pixel - scale.start()) / (scale.end() - scale.start()))));
    }

    private String describe(double x, double y) {
        return describe(Numbers.rounded(x, 5), Numbers.rounded(y, 5));
    }

    private String describe(String x, String y) {
        return plot.x().label() + " = " + x + ", " + plot.y().label() + " = " + y;
    }

    public static byte[] png(Display display, Plot plot) {
        var image = new Image(display, PICTURE_WIDTH, PICTURE_HEIGHT);
        var gc = new GC(image);
        try (var surface = new GcCanvas(gc)) {
            PlotPainter.paint(plot, surface, PICTURE_WIDTH, PICTURE_HEIGHT, Optional.empty());
        }
        gc.dispose();
        var loader = new ImageLoader();
        loader.data = new ImageData[] {image.getImageData()};
        image.dispose();
        var bytes = new ByteArrayOutputStream();
        loader.save(bytes, SWT.IMAGE_PNG);
        return bytes.toByteArray();
    }
}
