package org.loopwright.diagram.edit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.loopwright.model.Circuit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Placed;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/**
 * What can be put on a diagram: the shapes of a palette. Every kind of signal and experiment in the metamodel is one.
 *
 * @param name a word such as PULSE_TRAIN, by which a Sirius tool asks for it
 */
public record ShapeKind(String name, String label, EReference containment, EClass type) {
    public static final ShapeKind SPECIES = of(Literals.PATHWAY__SPECIES, Literals.SPECIES);
    public static final ShapeKind INPUT_SPECIES =
            new ShapeKind("INPUT_SPECIES", "Input", Literals.PATHWAY__SPECIES, Literals.SPECIES);
    public static final ShapeKind REACTION = of(Literals.PATHWAY__REACTIONS, Literals.REACTION);
    public static final ShapeKind GENE = node("GENE", "Gene");
    public static final ShapeKind INDUCER = node("INDUCER", "Inducer");
    public static final ShapeKind INPUT_NODE = node("INPUT_NODE", "Input");
    public static final ShapeKind HYPOTHESIS = of(Literals.STUDY__HYPOTHESES, Literals.HYPOTHESIS);

    private static ShapeKind node(String name, String label) {
        return new ShapeKind(name, label, Literals.CIRCUIT__NODES, Literals.NODE);
    }

    private static ShapeKind of(EReference containment, EClass type) {
        String words = Names.words(type.getName()).replace(" signal", "");
        return new ShapeKind(
                words.toUpperCase(Locale.ROOT).replace(' ', '_'),
                type.getName().charAt(0) + words.substring(1),
                containment,
                type);
    }

    /** Returns the shapes of the diagram of a pathway, a circuit or a study. */
    public static List<ShapeKind> on(EClass root) {
        if (root == Literals.PATHWAY) {
            return List.of(SPECIES, INPUT_SPECIES, REACTION);
        }
        if (root == Literals.CIRCUIT) {
            return List.of(GENE, INDUCER, INPUT_NODE);
        }
        return root.getEAllContainments().stream()
                .filter(containment -> Literals.PLACED.isSuperTypeOf(containment.getEReferenceType()))
                .flatMap(containment -> Creation.types(containment).stream().map(type -> of(containment, type)))
                .toList();
    }

    public static ShapeKind valueOf(String name) {
        return Stream.of(Literals.PATHWAY, Literals.CIRCUIT, Literals.STUDY)
                .flatMap(root -> on(root).stream())
                .filter(kind -> kind.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    public boolean isInput() {
        return equals(INPUT_SPECIES) || equals(INPUT_NODE);
    }

    /** Adds an element of this kind, with a free name and no position, to a pathway, a circuit or a study. */
    public Placed addTo(EObject root) {
        if (root.eClass() != containment.getEContainingClass()) {
            throw new Refusal(label + " does not belong on this diagram.");
        }
        EObject element =
                isInput() ? Creation.addNamed(root, containment, type, "input") : Creation.add(root, containment, type);
        if (equals(INPUT_SPECIES)) {
            ((Species) element).setKind(SpeciesKind.INPUT);
        } else if (equals(INPUT_NODE) || equals(INDUCER)) {
            ((Node) element).setKind(isInput() ? NodeKind.INPUT : NodeKind.INDUCER);
            if (isInput()) {
                element.eUnset(Literals.NODE__DECAY);
            }
        } else if (root instanceof Circuit circuit && circuit.getOutput() == null) {
            circuit.setOutput((Node) element);
        }
        return (Placed) element;
    }

    @Override
    public String toString() {
        return name;
    }
}
