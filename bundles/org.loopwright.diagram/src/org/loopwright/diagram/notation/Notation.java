package org.loopwright.diagram.notation;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.model.Circuit;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;

/** How one kind of diagram draws its elements. An instance describes the study at one moment. */
public abstract class Notation {
    public final EObject root;
    public final List<Placed> elements;
    public final List<Connection> connections;

    Notation(EObject root) {
        this.root = root;
        elements = root.eContents().stream()
                .filter(Placed.class::isInstance)
                .map(Placed.class::cast)
                .toList();
        connections = Connection.in(root);
    }

    public static Notation of(EObject root) {
        if (root instanceof Pathway pathway) {
            return new PathwayNotation(pathway);
        }
        return root instanceof Circuit circuit ? new CircuitNotation(circuit) : new DetectionNotation((Study) root);
    }

    /** Returns the room that the element needs, around a centre. */
    public abstract Bounds room(Placed element, Position centre);

    public abstract Diagram draw(Placement placement);

    /** Returns an even width, so that a shape with a whole centre has whole edges. */
    static double even(double width) {
        return 2 * Math.ceil(width / 2);
    }
}
