package org.loopwright.editor.text;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Mark;
import org.loopwright.editor.canvas.Painter;
import org.loopwright.model.Pathway;

/** A picture of a pathway's diagram that fits its room. */
final class DiagramPicture {
    private static final double MARGIN = 12;
    private static final double LARGEST_SCALE = 1.25;

    private final Canvas canvas;
    private Optional<Diagram> diagram = Optional.empty();

    DiagramPicture(Composite parent) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
    }

    Control control() {
        return canvas;
    }

    void show(Optional<Pathway> pathway) {
        diagram = pathway.map(shown -> diagram.filter(old -> old.root() == shown)
                .map(Diagram::refreshed)
                .orElseGet(() -> Diagram.of(shown)));
        canvas.redraw();
    }

    private void paint(GC gc) {
        Rectangle room = canvas.getClientArea();
        gc.setBackground(new Color(255, 255, 255));
        gc.fillRectangle(room);
        diagram.map(Diagram::marks).filter(marks -> !marks.isEmpty()).ifPresent(marks -> {
            Bounds extent = Mark.extent(marks).grown(MARGIN);
            double scale =
                    Math.min(LARGEST_SCALE, Math.min(room.width / extent.width(), room.height / extent.height()));
            Painter.paint(gc, marks, Bounds.around(extent.centre(), room.width / scale, room.height / scale), scale);
        });
    }
}
