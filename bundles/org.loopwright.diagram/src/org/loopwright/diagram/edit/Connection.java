package org.loopwright.diagram.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.model.Arc;
import org.loopwright.model.Drive;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.meaning.Features;

/**
 * One line between two elements.
 *
 * @param element the arc, edge or drive that the line stands for; for a plain reference, the target that holds it
 */
public record Connection(LinkKind kind, EObject element, Placed source, Placed target) {
    /** Returns the lines of the diagram of a pathway, a circuit or a study. */
    public static List<Connection> in(EObject root) {
        List<Connection> all = new ArrayList<>();
        for (EObject child : root.eContents()) {
            if (child instanceof Placed placed) {
                child.eContents().forEach(part -> of(part).ifPresent(all::add));
                for (LinkKind kind : LinkKind.on(root.eClass())) {
                    kind.reference(child)
                            .filter(reference -> kind.endsAt(child) && Features.applies(child, reference))
                            .ifPresent(reference -> References.targets(child, reference)
                                    .forEach(source -> all.add(new Connection(kind, child, (Placed) source, placed))));
                }
            } else {
                of(child).ifPresent(all::add);
            }
        }
        return all;
    }

    /** Returns the line of an arc, an edge or a hypothesis's drive, if both its ends are given. */
    public static Optional<Connection> of(EObject element) {
        if (References.isPointless(element)) {
            return Optional.empty();
        }
        if (element instanceof Edge edge) {
            LinkKind kind = edge.getEffect() == Effect.REPRESSION ? LinkKind.REPRESSION : LinkKind.ACTIVATION;
            return Optional.of(new Connection(kind, edge, edge.getSource(), edge.getTarget()));
        }
        if (element instanceof Drive drive && drive.eContainer() instanceof Hypothesis hypothesis) {
            return Optional.of(new Connection(LinkKind.DRIVE, drive, drive.getSignal(), hypothesis));
        }
        return element instanceof Arc arc && arc.eContainer() instanceof Reaction reaction
                ? Optional.of(ofArc(arc, reaction))
                : Optional.empty();
    }

    private static Connection ofArc(Arc arc, Reaction reaction) {
        if (arc instanceof Modifier modifier) {
            LinkKind kind = modifier.getEffect() == Effect.REPRESSION ? LinkKind.INHIBITION : LinkKind.STIMULATION;
            return new Connection(kind, arc, arc.getSpecies(), reaction);
        }
        return arc.eContainmentFeature() == Literals.REACTION__PRODUCTS
                ? new Connection(LinkKind.PRODUCT, arc, reaction, arc.getSpecies())
                : new Connection(LinkKind.REACTANT, arc, arc.getSpecies(), reaction);
    }

    /** Tells whether the line is only a reference, which its target holds. */
    public boolean isReference() {
        return element == target;
    }
}
