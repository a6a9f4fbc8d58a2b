package org.loopwright.diagram.layout;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;

/** The edits that change where things are drawn. */
public final class Positions {
    private Positions() {}

    /** Lays out the diagram of a pathway, a circuit or a study afresh, and writes the positions into the study. */
    public static void layOut(EObject root) {
        AutomaticLayout.of(Notation.of(root)).save();
    }

    /** Lays out every diagram of a new or imported study. */
    public static void layOutAll(Study study) {
        Diagram.roots(study).forEach(Positions::layOut);
    }

    /** Writes the positions that the diagram shows into the study, so that the next edit moves nothing else. */
    public static void pin(Diagram diagram) {
        diagram.placement().save();
    }

    public static void place(Placed element, Position centre) {
        Placement.setCentre(element, centre);
    }

    /** Moves shapes. A line with both ends among them keeps its bends, and one with one end is straightened. */
    public static void move(Diagram diagram, Collection<? extends Placed> elements, Position distance) {
        pin(diagram);
        Set<Placed> moved = Set.copyOf(elements);
        moved.forEach(element -> place(element, distance.plus(element.getX(), element.getY())));
        for (Link link : diagram.links()) {
            Connection line = link.connection();
            if (moved.contains(line.source()) && moved.contains(line.target())) {
                bend(line, bends(line).stream().map(distance::plus).toList());
            } else if (moved.contains(line.source()) || moved.contains(line.target())) {
                bend(line, List.of());
            }
        }
    }

    /** Returns the bends that the study gives a line. */
    public static List<Position> bends(Connection connection) {
        return Placement.route(connection.element());
    }

    /** Sets the bends of an arc or edge. */
    public static void bend(Connection connection, List<Position> bends) {
        Placement.setRoute(connection.element(), bends);
    }
}
