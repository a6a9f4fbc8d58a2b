package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Face;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.model.Circuit;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Placed;

/** Draws a circuit: arrows activate, bars repress, and a node with several regulators shows its gate. */
final class CircuitNotation extends Notation {
    private static final double HEIGHT = 48;
    private static final double GATE = 36;
    private static final double DETOUR = 24;

    /** Room beside a tag; under a node, the ends of a self-loop need it. */
    private static final double TAG_MARGIN = 18;

    private static final Face NAME = new Face(16, false, false, Style.INK);

    CircuitNotation(Circuit circuit) {
        super(circuit);
    }

    @Override
    public Bounds room(Placed element, Position centre) {
        Node node = (Node) element;
        double width =
                Math.max(60, Style.width(Labels.name(node), NAME) + (node.getKind() == NodeKind.INPUT ? 44 : 26));
        double tags = Math.max(
                Style.tagWidth(Labels.role(node)) + TAG_MARGIN, Style.tagWidth(Labels.noise(node)) + 2 * TAG_MARGIN);
        return Bounds.around(centre, even(Math.max(width, tags) + gateWidth(node)), HEIGHT);
    }

    private static double gateWidth(Node node) {
        return Labels.gate(node).isEmpty() ? 0 : GATE;
    }

    @Override
    public Diagram draw(Placement placement) {
        return new Diagram(
                root,
                placement,
                elements.stream()
                        .map(node -> shape((Node) node, room(node, placement.centre(node))))
                        .toList(),
                connections.stream().map(edge -> link(edge, placement)).toList());
    }

    private Shape shape(Node node, Bounds body) {
        List<Mark> marks = new ArrayList<>();
        boolean isOutput = ((Circuit) root).getOutput() == node;
        int colour = switch (node.getKind()) {
            case INPUT, INDUCER -> Style.ORANGE;
            case GENE -> isOutput ? Style.GREEN : Style.INK;
        };
        marks.add(
                switch (node.getKind()) {
                    case INPUT -> Style.input(body);
                    case INDUCER -> new Mark.Box(body, 10, new Pen(colour, 1.6), Style.WHITE);
                    case GENE ->
                        new Mark.Box(
                                body,
                                10,
                                new Pen(colour, isOutput ? 2.4 : 1.6),
                                isOutput ? Style.GREEN_FILL : Style.PLAIN_FILL);
                });
        double gate = gateWidth(node);
        if (gate > 0) {
            marks.add(new Mark.Line(
                    new Pen(colour, 1),
                    new Position(body.left() + gate, body.top()),
                    new Position(body.left() + gate, body.bottom())));
            marks.add(new Mark.Text(
                    new Position(body.left() + gate / 2 + 0.5, body.centre().y()),
                    Labels.gate(node),
                    new Face(11, true, false, colour)));
        }
        var name = new Mark.Text(body.centre().plus(gate / 2, 0), Labels.name(node), NAME);
        marks.add(name);
        if (!Labels.role(node).isEmpty()) {
            marks.addAll(Style.tag(new Position(name.anchor().x(), body.top()), Labels.role(node), colour));
        }
        if (!Labels.noise(node).isEmpty()) {
            marks.addAll(Style.tag(new Position(body.centre().x(), body.bottom()), Labels.noise(node), Style.GREY));
        }
        return new Shape(node, body, name.bounds(), marks);
    }

    private Link link(Connection edge, Placement placement) {
        Bounds from = room(edge.source(), placement.centre(edge.source()));
        Bounds to = room(edge.target(), placement.centre(edge.target()));
        List<Position> points = new ArrayList<>(
                placement.bends(edge).isEmpty() ? detour(edge, from, to, placement) : placement.bends(edge));
        Position start = points.isEmpty() ? from.aim(to.centre()) : from.meet(points.get(0));
        points.add(points.isEmpty() ? to.aim(from.centre()) : to.meet(points.get(points.size() - 1)));
        points.add(0, ((Node) edge.source()).getKind() == NodeKind.INPUT ? Style.intoNotch(from, start) : start);
        return new Link(edge, points, "");
    }

    /** Returns the bends that an edge without a route needs to be seen: round a node, or apart from its opposite. */
    private List<Position> detour(Connection edge, Bounds from, Bounds to, Placement placement) {
        if (edge.source() == edge.target()) {
            var below = new Position(from.centre().x(), from.bottom() + DETOUR);
            double half = Labels.noise((Node) edge.source()).isEmpty() ? 14 : from.width() / 2 - TAG_MARGIN / 2;
            return List.of(below.plus(half, 0), below.plus(-half, 0));
        }
        Position side = from.centre().towards(to.centre()).turned();
        if (elements.stream()
                .anyMatch(other -> other != edge.source()
                        && other != edge.target()
                        && room(other, placement.centre(other)).isCutBy(from.centre(), to.centre()))) {
            Position aside = side.times(HEIGHT + DETOUR / 2);
            return List.of(from.centre().plus(aside), to.centre().plus(aside));
        }
        boolean mutual = connections.stream()
                .anyMatch(other -> other.source() == edge.target() && other.target() == edge.source());
        return mutual ? List.of(from.centre().between(to.centre(), 0.5).plus(side.times(DETOUR / 2))) : List.of();
    }
}
