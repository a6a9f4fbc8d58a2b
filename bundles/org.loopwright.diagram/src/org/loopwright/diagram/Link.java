package org.loopwright.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;

/**
 * A connection as it is drawn.
 *
 * @param points the course from source to target, ends included
 */
public record Link(Connection connection, List<Position> points, String label) {
    private static final double HEAD = 10;
    private static final double BEND_RADIUS = 8;
    private static final int BEND_STEPS = 4;

    /** Returns the line, its head and its label. */
    public List<Mark> marks() {
        List<Mark> marks =
                new ArrayList<>(isBothWays() ? marks(LinkKind.PRODUCT, backwards()) : marks(connection.kind(), points));
        if (!label.isEmpty()) {
            int half = points.size() / 2;
            Position middle = points.size() % 2 == 1
                    ? points.get(half)
                    : points.get(half - 1).between(points.get(half), 0.5);
            marks.addAll(Style.tag(middle, label, Style.INK));
        }
        return marks;
    }

    /** SBGN gives the reactants of a reversible reaction the heads of products. */
    private boolean isBothWays() {
        return connection.kind() == LinkKind.REACTANT
                && connection.target() instanceof Reaction reaction
                && reaction.isReversible()
                && reaction.getLaw() == RateLaw.FORMULA;
    }

    private List<Position> backwards() {
        List<Position> course = new ArrayList<>(points);
        Collections.reverse(course);
        return course;
    }

    /** Returns a line of the kind along any course. */
    public static List<Mark> marks(LinkKind kind, List<Position> points) {
        Position end = points.get(points.size() - 1);
        Position back = end.towards(points.get(points.size() - 2));
        Position side = back.turned();
        boolean isBar = kind == LinkKind.INHIBITION || kind == LinkKind.REPRESSION;
        Pen pen = switch (kind) {
            case REPRESSION -> new Pen(Style.RED, 1.8);
            case ACTIVATION -> new Pen(Style.INK, 1.8);
            case ANALYSIS, REPETITION -> new Pen(Style.GREY, 1.2);
            default -> Style.LINE;
        };
        if (kind == LinkKind.REACTANT) {
            return List.of(new Mark.Line(rounded(points), pen, Mark.NONE));
        }
        Position base = end.plus(back.times(isBar ? 4 : HEAD));
        List<Position> course = new ArrayList<>(points);
        course.set(course.size() - 1, base);
        Mark head = isBar
                ? new Mark.Line(new Pen(pen.colour(), 2.6), base.plus(side.times(7)), base.minus(side.times(7)))
                : new Mark.Line(
                        List.of(end.plus(back.times(1.5)), base.plus(side.times(4.2)), base.minus(side.times(4.2))),
                        new Pen(pen.colour(), 1.2),
                        kind == LinkKind.STIMULATION ? Style.WHITE : pen.colour());
        return List.of(new Mark.Line(rounded(course), pen, Mark.NONE), head);
    }

    private static List<Position> rounded(List<Position> points) {
        List<Position> course = new ArrayList<>(List.of(points.get(0)));
        for (int i = 1; i < points.size() - 1; i++) {
            Position corner = points.get(i);
            Position from = shortOf(corner, points.get(i - 1));
            Position to = shortOf(corner, points.get(i + 1));
            for (int step = 0; step <= BEND_STEPS; step++) {
                double t = (double) step / BEND_STEPS;
                course.add(from.between(corner, t).between(corner.between(to, t), t));
            }
        }
        course.add(points.get(points.size() - 1));
        return course;
    }

    private static Position shortOf(Position corner, Position next) {
        return corner.plus(corner.towards(next)
                .times(Math.min(BEND_RADIUS, next.minus(corner).length() / 2)));
    }
}
