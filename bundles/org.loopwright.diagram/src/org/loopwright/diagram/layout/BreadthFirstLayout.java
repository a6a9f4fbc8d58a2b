package org.loopwright.diagram.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Placed;

/**
 * Lays out a diagram that is too large for ELK Layered, whose time and memory grow with the number of layers that each
 * line crosses. Shapes go into columns in breadth-first order, which keeps neighbours near, and lines are straight.
 */
final class BreadthFirstLayout {
    private static final double GAP = 30;

    private BreadthFirstLayout() {}

    static Placement of(Notation notation) {
        List<Placed> order = order(notation);
        int rows = (int) Math.ceil(Math.sqrt(order.size()));
        Map<Placed, Position> centres = new HashMap<>();
        double left = GAP;
        for (int first = 0; first < order.size(); first += rows) {
            List<Placed> column = order.subList(first, Math.min(first + rows, order.size()));
            double width = column.stream()
                    .mapToDouble(element -> room(notation, element).width())
                    .max()
                    .orElseThrow();
            double top = GAP;
            for (Placed element : column) {
                double height = room(notation, element).height();
                centres.put(element, new Position(left + width / 2, top + height / 2).rounded());
                top += height + GAP;
            }
            left += width + 2 * GAP;
        }
        Map<Connection, List<Position>> routes = new HashMap<>();
        notation.connections.forEach(connection -> routes.put(connection, List.of()));
        return new Placement(centres, routes);
    }

    private static Bounds room(Notation notation, Placed element) {
        return notation.room(element, new Position(0, 0));
    }

    private static List<Placed> order(Notation notation) {
        Map<Placed, List<Placed>> neighbours = new HashMap<>();
        for (Connection connection : notation.connections) {
            neighbours
                    .computeIfAbsent(connection.source(), key -> new ArrayList<>())
                    .add(connection.target());
            neighbours
                    .computeIfAbsent(connection.target(), key -> new ArrayList<>())
                    .add(connection.source());
        }
        Set<Placed> visited = new LinkedHashSet<>();
        for (Placed start : notation.elements) {
            Deque<Placed> waiting = new ArrayDeque<>(List.of(start));
            while (!waiting.isEmpty()) {
                Placed next = waiting.remove();
                if (visited.add(next)) {
                    waiting.addAll(neighbours.getOrDefault(next, List.of()));
                }
            }
        }
        return List.copyOf(visited);
    }
}
