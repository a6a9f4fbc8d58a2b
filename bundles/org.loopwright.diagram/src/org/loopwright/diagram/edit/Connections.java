package org.loopwright.diagram.edit;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Arc;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Node;
import org.loopwright.model.Placed;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Routed;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Names;

/** Draws, moves and removes lines, under the {@link ConnectionRules}. */
public final class Connections {
    private Connections() {}

    /** Joins two elements. A mass-action reaction that is inhibited changes to the Hill law, which can express it. */
    public static Connection connect(LinkKind kind, EObject source, EObject target) {
        Refusal.raise(ConnectionRules.objection(kind, source, target));
        LoopwrightFactory factory = LoopwrightFactory.eINSTANCE;
        EObject element = switch (kind) {
            case REACTANT, PRODUCT -> factory.createParticipant();
            case STIMULATION, INHIBITION -> factory.createModifier();
            case ACTIVATION, REPRESSION -> factory.createEdge();
            case DRIVE -> factory.createDrive();
            default -> target;
        };
        if (kind == LinkKind.INHIBITION || kind == LinkKind.REPRESSION) {
            element.eSet(
                    element instanceof Edge ? Literals.EDGE__EFFECT : Literals.MODIFIER__EFFECT, Effect.REPRESSION);
        } else if (kind == LinkKind.DRIVE) {
            ((Drive) element).setInput(Creation.undriven((Hypothesis) target).orElseThrow());
        }
        return attach(kind, element, source, target);
    }

    /** Gives a line other ends, and keeps its attributes. */
    public static Connection reconnect(Connection moved, EObject source, EObject target) {
        Refusal.raise(ConnectionRules.objection(moved, source, target));
        if (moved.isReference()) {
            disconnect(moved);
            return attach(moved.kind(), target, source, target);
        }
        if (moved.element() instanceof Routed routed) {
            routed.eUnset(Literals.ROUTED__ROUTE);
        }
        return attach(moved.kind(), moved.element(), source, target);
    }

    public static void disconnect(Connection connection) {
        if (connection.isReference()) {
            EcoreUtil.remove(
                    connection.target(),
                    connection.kind().reference(connection.target()).orElseThrow(),
                    connection.source());
        } else {
            EcoreUtil.remove(connection.element());
        }
    }

    private static Connection attach(LinkKind kind, EObject element, EObject source, EObject target) {
        if (element instanceof Arc arc) {
            attachArc(kind, arc, source, target);
        } else if (element instanceof Edge edge) {
            edge.setSource((Node) source);
            edge.setTarget((Node) target);
            move(edge, source.eContainer(), Literals.CIRCUIT__EDGES);
        } else if (element instanceof Drive drive) {
            drive.setSignal((Signal) source);
            move(drive, target, Literals.SCENARIO__DRIVES);
        } else {
            if (kind == LinkKind.CANDIDATE) {
                listHypotheses((Detection) target);
            }
            References.add(target, kind.reference(target).orElseThrow(), source);
        }
        return new Connection(kind, element, (Placed) source, (Placed) target);
    }

    private static void attachArc(LinkKind kind, Arc arc, EObject source, EObject target) {
        boolean product = kind == LinkKind.PRODUCT;
        Reaction reaction = (Reaction) (product ? source : target);
        arc.setSpecies((Species) (product ? target : source));
        EReference participants = product ? Literals.REACTION__PRODUCTS : Literals.REACTION__REACTANTS;
        move(arc, reaction, arc instanceof Modifier ? Literals.REACTION__MODIFIERS : participants);
        if (kind == LinkKind.INHIBITION && reaction.getLaw() == RateLaw.MASS_ACTION) {
            reaction.setLaw(RateLaw.HILL);
        }
    }

    private static void move(EObject element, EObject container, EReference containment) {
        if (element.eContainer() != container) {
            References.add(container, containment, element);
        }
    }

    /** Moves H0 and H1 into the list, which takes their place. */
    static void listHypotheses(Detection detection) {
        References.set(detection, Literals.DETECTION__HYPOTHESES, Names.hypotheses(detection));
        detection.eUnset(Literals.DETECTION__NULL_HYPOTHESIS);
        detection.eUnset(Literals.DETECTION__ALTERNATIVE);
        detection.eUnset(Literals.DETECTION__PRIOR);
    }
}
