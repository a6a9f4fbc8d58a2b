package org.loopwright.design;

import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.model.Circuit;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Participant;
import org.loopwright.model.Reaction;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/** Labels, and the conditions of styles. */
public final class StyleServices {
    public String title(EObject root) {
        return Labels.title(root);
    }

    public String label(Named element) {
        return Labels.name(element);
    }

    /** The blank lines leave room for the square in the middle of the shape, and for the lines that meet it. */
    public String reactionLabel(Reaction reaction) {
        return Labels.name(reaction) + "\n \n \n \n" + Labels.rate(reaction);
    }

    public String nodeLabel(Node node) {
        String gate = Labels.gate(node);
        return gate.isEmpty() ? Labels.name(node) : gate + " | " + Labels.name(node);
    }

    public String lineLabel(EObject line) {
        return Connection.of(line).map(Labels::line).orElse("");
    }

    public String details(EObject element) {
        return String.join("\n", element instanceof Signal signal ? Labels.course(signal) : Labels.details(element));
    }

    public String loops(Circuit circuit) {
        return Labels.loops(circuit);
    }

    public boolean hasLoops(Circuit circuit) {
        return !Labels.loops(circuit).isEmpty();
    }

    public boolean isInput(Named element) {
        return Names.inputs((Network) element.eContainer()).contains(element);
    }

    public boolean isObserved(Species species) {
        return !new ContentServices().observers(species).isEmpty();
    }

    public boolean isFixed(Species species) {
        return species.getKind() == SpeciesKind.FIXED;
    }

    public boolean isComputed(Species species) {
        return species.getKind() == SpeciesKind.COMPUTED;
    }

    public boolean isInducer(Node node) {
        return node.getKind() == NodeKind.INDUCER;
    }

    public boolean isOutput(Node node) {
        return ((Circuit) node.eContainer()).getOutput() == node;
    }

    public boolean isProduct(Participant participant) {
        return is(participant, LinkKind.PRODUCT);
    }

    public boolean isReactant(Participant participant) {
        return is(participant, LinkKind.REACTANT);
    }

    public boolean represses(EObject line) {
        return is(line, LinkKind.INHIBITION) || is(line, LinkKind.REPRESSION);
    }

    private static boolean is(EObject line, LinkKind kind) {
        return Connection.of(line)
                .filter(connection -> connection.kind() == kind)
                .isPresent();
    }
}
