package org.loopwright.editor.canvas;

import java.util.List;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.SWTGraphics;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PointList;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jface.resource.FontRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Display;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;

/** Paints marks. Draw2d takes whole numbers only, so they are painted several times too large on a shrunken canvas. */
public final class Painter {
    private static final int FINE = 8;
    private static final double POINTS_PER_INCH = 72;

    private Painter() {}

    static void paint(Graphics graphics, List<Mark> marks) {
        graphics.pushState();
        graphics.setAntialias(SWT.ON);
        graphics.setTextAntialias(SWT.ON);
        graphics.scale(1.0 / FINE);
        for (Mark mark : marks) {
            if (mark instanceof Mark.Box box) {
                paint(graphics, box);
            } else if (mark instanceof Mark.Line line) {
                paint(graphics, line);
            } else {
                paint(graphics, (Mark.Text) mark);
            }
        }
        graphics.popState();
    }

    /** Paints the part of the marks that lies in the area, enlarged by the scale. */
    public static void paint(GC gc, List<Mark> marks, Bounds area, double scale) {
        var graphics = new SWTGraphics(gc);
        graphics.scale(scale);
        graphics.translate((int) -area.left(), (int) -area.top());
        paint(graphics, marks);
        graphics.dispose();
    }

    /** Returns a picture of the marks on white. */
    static ImageData picture(List<Mark> marks, Bounds area, double scale) {
        var image = new Image(
                Display.getCurrent(), (int) Math.ceil(area.width() * scale), (int) Math.ceil(area.height() * scale));
        var gc = new GC(image);
        try {
            paint(gc, marks, area, scale);
            return image.getImageData();
        } finally {
            gc.dispose();
            image.dispose();
        }
    }

    static Rectangle rectangle(Bounds bounds) {
        return new Rectangle(
                (int) Math.floor(bounds.left()),
                (int) Math.floor(bounds.top()),
                (int) Math.ceil(bounds.width()) + 1,
                (int) Math.ceil(bounds.height()) + 1);
    }

    static Point point(Position position) {
        return new Point((int) Math.round(position.x()), (int) Math.round(position.y()));
    }

    /** Returns the place on the diagram that lies under a point of the viewer. */
    static Position position(IFigure figure, Point inViewer) {
        Point point = inViewer.getCopy();
        figure.translateToRelative(point);
        return new Position(point.x, point.y);
    }

    private static void paint(Graphics graphics, Mark.Box box) {
        Bounds bounds = box.bounds();
        var area = new Rectangle(fine(bounds.left()), fine(bounds.top()), fine(bounds.width()), fine(bounds.height()));
        int arc = fine(2 * box.radius());
        if (box.fill() != Mark.NONE) {
            graphics.setBackgroundColor(colour(box.fill()));
            graphics.fillRoundRectangle(area, arc, arc);
        }
        if (box.pen().colour() != Mark.NONE) {
            use(graphics, box.pen());
            graphics.drawRoundRectangle(area, arc, arc);
        }
    }

    private static void paint(Graphics graphics, Mark.Line line) {
        var points = new PointList();
        line.points().forEach(point -> points.addPoint(fine(point.x()), fine(point.y())));
        use(graphics, line.pen());
        if (line.fill() == Mark.NONE) {
            graphics.drawPolyline(points);
        } else {
            graphics.setBackgroundColor(colour(line.fill()));
            graphics.fillPolygon(points);
            graphics.drawPolygon(points);
        }
    }

    private static void paint(Graphics graphics, Mark.Text text) {
        Font font = font(text.face());
        Dimension size = FigureUtilities.getStringExtents(text.text(), font);
        graphics.setFont(font);
        graphics.setForegroundColor(colour(text.face().colour()));
        graphics.drawString(
                text.text(),
                fine(text.anchor().x()) - (int) (text.align() * size.width),
                fine(text.anchor().y()) - size.height / 2);
    }

    private static void use(Graphics graphics, Pen pen) {
        graphics.setForegroundColor(colour(pen.colour()));
        graphics.setLineWidth(fine(pen.width()));
        graphics.setLineJoin(SWT.JOIN_ROUND);
        if (pen.dashed()) {
            graphics.setLineDash(new int[] {fine(4), fine(3)});
        } else {
            graphics.setLineStyle(SWT.LINE_SOLID);
        }
    }

    private static Font font(Mark.Face face) {
        int style = (face.bold() ? SWT.BOLD : 0) | (face.italic() ? SWT.ITALIC : 0);
        String key = Painter.class.getName() + face.size() + "/" + style;
        FontRegistry fonts = JFaceResources.getFontRegistry();
        if (!fonts.hasValueFor(key)) {
            int points =
                    fine(face.size() * POINTS_PER_INCH / Display.getCurrent().getDPI().y);
            fonts.put(key, new FontData[] {new FontData("Arial", points, style)});
        }
        return fonts.get(key);
    }

    private static Color colour(int rgb) {
        return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
    }

    private static int fine(double length) {
        return (int) Math.round(length * FINE);
    }
}
