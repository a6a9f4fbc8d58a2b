package org.loopwright.editor.canvas;

import java.util.List;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.Mark;

/** A figure that paints marks, and is as large as they are. */
@NonNullByDefault({})
class MarksFigure extends Figure {
    static final Mark.Pen HALO = new Mark.Pen(0x9CCBF5, 6, false);

    private List<Mark> marks = List.of();

    final void show(List<Mark> shown) {
        if (!shown.equals(marks)) {
            marks = shown;
            setBounds(Painter.rectangle(Mark.extent(marks).grown(HALO.width())));
            repaint();
        }
    }

    @Override
    protected void paintFigure(Graphics graphics) {
        Painter.paint(graphics, marks);
    }
}
