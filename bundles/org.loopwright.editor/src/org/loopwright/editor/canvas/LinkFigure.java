package org.loopwright.editor.canvas;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.PolylineConnection;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.LinkKind;

/** A line that paints its link, and follows the pointer while an end or a bend is dragged. */
@NonNullByDefault({})
final class LinkFigure extends PolylineConnection {
    private static final int REACH = 4;
    private static final int LABEL_ROOM = 45;

    private final LinkKind kind;
    private final Predicate<Bounds> onShape;
    private List<Position> course = List.of();
    private List<Mark> marks = List.of();

    /** @param onShape tells whether a place belongs to a shape, which then takes the click */
    LinkFigure(LinkKind kind, Predicate<Bounds> onShape) {
        this.kind = kind;
        this.onShape = onShape;
    }

    void show(List<Position> points, List<Mark> shown) {
        course = points;
        marks = shown;
        repaint();
    }

    @Override
    public Rectangle getBounds() {
        return super.getBounds().getExpanded(LABEL_ROOM, LABEL_ROOM / 3);
    }

    @Override
    public boolean containsPoint(int x, int y) {
        if (!getBounds().contains(x, y)) {
            return false;
        }
        List<Position> points = points();
        Bounds near = new Bounds(x, y, 0, 0).grown(REACH);
        return IntStream.range(1, points.size()).anyMatch(i -> near.isCutBy(points.get(i - 1), points.get(i)))
                && !onShape.test(near);
    }

    @Override
    protected void outlineShape(Graphics graphics) {
        List<Position> points = points();
        boolean atRest = points.size() == course.size()
                && IntStream.range(0, points.size())
                        .allMatch(i -> Painter.point(points.get(i)).getDistance(Painter.point(course.get(i))) < 3);
        Painter.paint(graphics, atRest ? marks : Link.marks(kind, points));
    }

    private List<Position> points() {
        return IntStream.range(0, getPoints().size())
                .mapToObj(getPoints()::getPoint)
                .map(point -> new Position(point.x, point.y))
                .toList();
    }
}
