package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.model.LoopwrightPackage.Literals;

/** Small pictures of the shapes and lines, for a palette. */
public final class Symbols {
    /** The area that every symbol fits. */
    public static final Bounds AREA = new Bounds(0, 0, 26, 16);

    private static final Bounds BODY = new Bounds(2, 2, 22, 12);

    private Symbols() {}

    public static List<Mark> of(ShapeKind kind) {
        if (kind.isInput()) {
            return List.of(Style.input(BODY));
        }
        if (Literals.EXPERIMENT.isSuperTypeOf(kind.type())) {
            return box(Style.GREEN, Style.GREEN_FILL);
        }
        return switch (kind.name()) {
            case "INDUCER" -> box(Style.ORANGE, Style.WHITE);
            case "REACTION" ->
                List.of(
                        new Mark.Line(Style.LINE, new Position(2, 8), new Position(24, 8)),
                        new Mark.Box(Bounds.around(AREA.centre(), 10, 10), 0, Style.LINE, Style.WHITE));
            case "CONSTANT" -> steps(6);
            case "PULSE" -> steps(13, 3, 3, 13);
            case "PULSE_TRAIN" -> steps(13, 3, 13, 3, 13);
            case "STEP_TABLE" -> steps(13, 8, 3, 10);
            case "DETECTION" -> box(Style.BLUE, Style.BLUE_FILL);
            default -> box(Style.INK, Style.PLAIN_FILL);
        };
    }

    public static List<Mark> of(LinkKind kind) {
        return Link.marks(kind, List.of(new Position(2, 8), new Position(25, 8)));
    }

    /** Returns a mouse pointer. */
    public static List<Mark> pointer() {
        return List.of(new Mark.Line(
                List.of(new Position(9, 1), new Position(18, 10), new Position(13, 10), new Position(9, 14)),
                Style.LINE,
                Style.WHITE));
    }

    /** Returns the badge of an error or a warning. */
    public static List<Mark> problem(Position centre, boolean isError) {
        return List.of(
                isError
                        ? new Mark.Box(Bounds.around(centre, 15, 15), 7.5, new Pen(Style.WHITE, 1), 0xC62828)
                        : new Mark.Line(
                                List.of(centre.plus(0, -9), centre.plus(8, 6), centre.plus(-8, 6)),
                                new Pen(Style.ORANGE, 1),
                                0xF5C518),
                new Mark.Text(centre, "!", new Mark.Face(11, true, false, isError ? Style.WHITE : Style.INK)));
    }

    private static List<Mark> box(int colour, int fill) {
        return List.of(new Mark.Box(BODY, 3, new Pen(colour, 1.4), fill));
    }

    private static List<Mark> steps(double... heights) {
        List<Position> points = new ArrayList<>();
        for (int i = 0; i < 2 * heights.length; i++) {
            points.add(new Position(BODY.left() + BODY.width() * ((i + 1) / 2) / heights.length, heights[i / 2]));
        }
        return List.of(new Mark.Line(points, new Pen(Style.ORANGE, 1.8), Mark.NONE));
    }
}
