package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Curves;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Placed;
import org.loopwright.model.Signal;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Values;

/** Draws signals over time, the hypotheses that they drive, the detection problems and the experiments, as cards. */
public final class DetectionNotation extends Notation {
    private static final double HEADING = 24;
    private static final double ROW = 15;
    private static final double INSET = 9;
    private static final double PLOT_WIDTH = 164;
    private static final double PLOT_HEIGHT = 58;
    private static final int CURVE_STEPS = 12;

    private final Values values;

    DetectionNotation(Study study) {
        super(study);
        values = Values.of(study);
    }

    /** Returns the place of the element's kind, from left to right. */
    public static int column(Placed element) {
        List<EClass> order =
                List.of(Literals.SIGNAL, Literals.HYPOTHESIS, Literals.DETECTION, Literals.TIMED_EXPERIMENT);
        return (int) order.stream().takeWhile(type -> !type.isInstance(element)).count();
    }

    @Override
    public Bounds room(Placed element, Position centre) {
        List<String> rows = Labels.details(element);
        double widest = rows.stream()
                .mapToDouble(row -> Style.width(row, Style.NOTE))
                .max()
                .orElse(0);
        double width = Math.max(widest, Style.width(Labels.name((Named) element), Style.TITLE)) + 2 * INSET + 4;
        return element instanceof Signal
                ? Bounds.around(centre, even(Math.max(width, PLOT_WIDTH)), HEADING + PLOT_HEIGHT)
                : Bounds.around(
                        centre,
                        even(Math.max(width, element instanceof Hypothesis ? 100 : 150)),
                        even(HEADING + rows.size() * ROW + 8));
    }

    @Override
    public Diagram draw(Placement placement) {
        double horizon = Curves.horizon((Study) root, values);
        return new Diagram(
                root,
                placement,
                elements.stream()
                        .map(element -> card(element, room(element, placement.centre(element)), horizon))
                        .toList(),
                connections.stream()
                        .map(connection -> link(connection, placement))
                        .toList());
    }

    private Shape card(Placed element, Bounds body, double horizon) {
        int column = Math.min(column(element), 3);
        int colour = List.of(Style.ORANGE, Style.INK, Style.BLUE, Style.GREEN).get(column);
        int fill = List.of(Style.ORANGE_FILL, Style.PLAIN_FILL, Style.BLUE_FILL, Style.GREEN_FILL)
                .get(column);
        var name = new Mark.Text(
                new Position(body.left() + INSET, body.top() + HEADING / 2),
                Labels.name((Named) element),
                Style.TITLE,
                0);
        List<Mark> marks = new ArrayList<>(List.of(
                new Mark.Box(body, 6, Style.NO_PEN, Style.WHITE),
                new Mark.Box(new Bounds(body.left(), body.top(), body.width(), HEADING), 6, Style.NO_PEN, fill),
                new Mark.Box(
                        new Bounds(body.left(), body.top() + HEADING / 2, body.width(), HEADING / 2),
                        0,
                        Style.NO_PEN,
                        fill),
                new Mark.Box(body, 6, new Pen(colour, 1.4), Mark.NONE),
                name));
        if (element instanceof Signal signal) {
            marks.addAll(Curves.signal(
                    signal, values, horizon, new Bounds(body.left(), body.top() + HEADING, body.width(), PLOT_HEIGHT)));
        }
        List<String> rows = Labels.details(element);
        for (int i = 0; i < rows.size(); i++) {
            marks.add(new Mark.Text(
                    new Position(body.left() + INSET, body.top() + HEADING + 4 + (i + 0.5) * ROW),
                    rows.get(i),
                    Style.NOTE,
                    0));
        }
        return new Shape(element, body, name.bounds(), marks);
    }

    /** Joins cards that stand side by side with an S-curve, and others with a straight line. */
    private Link link(Connection connection, Placement placement) {
        Bounds from = room(connection.source(), placement.centre(connection.source()));
        Bounds to = room(connection.target(), placement.centre(connection.target()));
        if (to.left() - from.right() < 2 * HEADING) {
            return new Link(connection, List.of(from.aim(to.centre()), to.aim(from.centre())), Labels.line(connection));
        }
        List<Connection> arriving = connections.stream()
                .filter(other -> other.target() == connection.target())
                .sorted(Comparator.comparingDouble(
                        other -> placement.centre(other.source()).y()))
                .toList();
        var start = new Position(from.right(), from.centre().y());
        var end = new Position(
                to.left(), to.top() + to.height() * (arriving.indexOf(connection) + 1) / (arriving.size() + 1));
        List<Position> points = new ArrayList<>();
        for (int step = 0; step < CURVE_STEPS; step++) {
            double t = step / (CURVE_STEPS - 1.0);
            points.add(new Position(
                    start.x() + (end.x() - 12 - start.x()) * t * (1.5 - 1.5 * t + t * t),
                    start.y() + (end.y() - start.y()) * t * t * (3 - 2 * t)));
        }
        points.add(end);
        return new Link(connection, points, Labels.line(connection));
    }
}
