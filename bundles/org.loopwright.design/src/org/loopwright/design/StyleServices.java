package org.loopwright.design;

import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Numbers;
import org.loopwright.design.session.ShapeText;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.model.Circuit;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Reaction;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Labels, and the conditions of styles. */
public final class StyleServices {
    public String title(EObject root) {
        return Labels.title(root);
    }

    public String label(Named element) {
        return Labels.name(element);
    }

    public String text(EObject element) {
        return String.join("\n", ShapeText.of(element));
    }

    public String lineLabel(EObject line) {
        return Connection.of(line).map(Labels::line).orElse("");
    }

    public String details(EObject element) {
        return String.join("\n", element instanceof Signal signal ? Labels.course(signal) : Labels.details(element));
    }

    /** Returns the number that a parameter's expression comes to. */
    public String number(Parameter parameter) {
        try {
            return Numbers.brief(Values.of(Names.study(parameter)).get(parameter));
        } catch (ModelException invalid) {
            return "?";
        }
    }

    /** Returns where a parameter applies: in one reaction, or in the whole study. */
    public String scope(Parameter parameter) {
        return parameter.eContainer() instanceof Reaction reaction ? Names.of(reaction) : "Study";
    }

    public boolean hasCaption(Network network) {
        return !Labels.caption(network).isEmpty();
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
