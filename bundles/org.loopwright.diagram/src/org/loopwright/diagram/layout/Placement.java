package org.loopwright.diagram.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Placed;
import org.loopwright.model.Routed;

/** Where the shapes of a diagram are, and where its lines bend. */
public record Placement(Map<Placed, Position> centres, Map<Connection, List<Position>> routes) {
    private static final Pattern BEND = Pattern.compile("(-?\\d{1,7}),(-?\\d{1,7})");
    private static final double GAP = 30;
    private static final double NARROWEST_ROW = 600;

    /** Returns the study's own positions, if it has any. Elements without one go in rows below the rest. */
    public static Optional<Placement> saved(Notation notation) {
        Map<Placed, Position> centres = new HashMap<>();
        notation.elements.stream()
                .filter(element -> element.isSetX() && element.isSetY())
                .forEach(element -> centres.put(element, new Position(element.getX(), element.getY())));
        if (centres.isEmpty() && !notation.elements.isEmpty()) {
            return Optional.empty();
        }
        if (centres.size() < notation.elements.size()) {
            addRows(notation, centres);
        }
        Map<Connection, List<Position>> routes = new HashMap<>();
        notation.connections.forEach(connection -> routes.put(connection, route(connection.element())));
        return Optional.of(new Placement(centres, routes));
    }

    private static void addRows(Notation notation, Map<Placed, Position> centres) {
        Bounds taken = centres.entrySet().stream()
                .map(entry -> notation.room(entry.getKey(), entry.getValue()))
                .reduce(Bounds::union)
                .orElseThrow();
        double limit = taken.left() + Math.max(taken.width(), NARROWEST_ROW);
        var corner = new Position(taken.left(), taken.bottom() + GAP);
        for (Placed element : notation.elements) {
            if (!centres.containsKey(element)) {
                Bounds size = notation.room(element, corner);
                if (corner.x() + size.width() > limit) {
                    corner = new Position(taken.left(), taken.bottom() + GAP);
                }
                Position centre =
                        corner.plus(size.width() / 2, size.height() / 2).rounded();
                centres.put(element, centre);
                taken = taken.union(notation.room(element, centre));
                corner = corner.plus(size.width() + GAP, 0);
            }
        }
    }

    static List<Position> route(EObject element) {
        return element instanceof Routed routed && routed.getRoute() != null
                ? BEND.matcher(routed.getRoute())
                        .results()
                        .map(bend -> new Position(Integer.parseInt(bend.group(1)), Integer.parseInt(bend.group(2))))
                        .toList()
                : List.of();
    }

    static void setRoute(EObject element, List<Position> bends) {
        if (element instanceof Routed routed && !route(routed).equals(bends)) {
            routed.setRoute(
                    bends.isEmpty()
                            ? null
                            : bends.stream()
                                    .map(bend -> Math.round(bend.x()) + "," + Math.round(bend.y()))
                                    .collect(Collectors.joining(" ")));
        }
    }

    static void setCentre(Placed element, Position centre) {
        element.setX((int) Math.round(centre.x()));
        element.setY((int) Math.round(centre.y()));
    }

    public Position centre(Placed element) {
        return centres.get(element);
    }

    public List<Position> bends(Connection connection) {
        return routes.getOrDefault(connection, List.of());
    }

    public boolean covers(Notation notation) {
        return centres.keySet().equals(Set.copyOf(notation.elements))
                && routes.keySet().equals(Set.copyOf(notation.connections));
    }

    void save() {
        centres.forEach(Placement::setCentre);
        routes.forEach((connection, bends) -> setRoute(connection.element(), bends));
    }
}
