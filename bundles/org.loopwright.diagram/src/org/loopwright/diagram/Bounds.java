package org.loopwright.diagram;

import java.util.List;

/** An upright rectangle. */
public record Bounds(double left, double top, double width, double height) {
    private static final double CORNER = 4;

    public static Bounds around(Position centre, double width, double height) {
        return new Bounds(centre.x() - width / 2, centre.y() - height / 2, width, height);
    }

    static Bounds of(List<Position> points) {
        return points.stream()
                .map(point -> around(point, 0, 0))
                .reduce(Bounds::union)
                .orElse(new Bounds(0, 0, 0, 0));
    }

    public double right() {
        return left + width;
    }

    public double bottom() {
        return top + height;
    }

    public Position centre() {
        return new Position(left + width / 2, top + height / 2);
    }

    public Bounds grown(double margin) {
        return new Bounds(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
    }

    public Bounds union(Bounds other) {
        double x = Math.min(left, other.left);
        double y = Math.min(top, other.top);
        return new Bounds(x, y, Math.max(right(), other.right()) - x, Math.max(bottom(), other.bottom()) - y);
    }

    public boolean overlaps(Bounds other) {
        return left < other.right() && other.left < right() && top < other.bottom() && other.top < bottom();
    }

    /** Tells whether the segment passes through the rectangle. */
    public boolean isCutBy(Position from, Position to) {
        if (Math.max(from.x(), to.x()) <= left
                || Math.min(from.x(), to.x()) >= right()
                || Math.max(from.y(), to.y()) <= top
                || Math.min(from.y(), to.y()) >= bottom()) {
            return false;
        }
        Position normal = from.towards(to).turned();
        return Math.abs(centre().minus(from).dot(normal))
                < (Math.abs(normal.x()) * width + Math.abs(normal.y()) * height) / 2;
    }

    /** Returns where a line from the point meets the border: square on if it can, and else aimed at the centre. */
    public Position meet(Position from) {
        Position centre = centre();
        Position away = from.minus(centre);
        if (Math.abs(away.y()) <= height / 2 - CORNER && Math.abs(away.x()) > width / 2) {
            return new Position(away.x() < 0 ? left : right(), from.y());
        }
        if (Math.abs(away.x()) <= width / 2 - CORNER && Math.abs(away.y()) > height / 2) {
            return new Position(from.x(), away.y() < 0 ? top : bottom());
        }
        return aim(from);
    }

    /** Returns where a line from the point to the centre meets the border. */
    public Position aim(Position from) {
        Position direction = centre().towards(from);
        return centre().plus(direction.times(
                Math.min(width / 2 / Math.abs(direction.x()), height / 2 / Math.abs(direction.y()))));
    }
}
