package org.loopwright.diagram.edit;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.loopwright.model.Circuit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Placed;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;

/** What can be put on a diagram: the shapes of a palette. */
public enum ShapeKind {
    SPECIES("Species", Literals.PATHWAY__SPECIES, Literals.SPECIES),
    INPUT_SPECIES("Input", Literals.PATHWAY__SPECIES, Literals.SPECIES),
    REACTION("Reaction", Literals.PATHWAY__REACTIONS, Literals.REACTION),
    GENE("Gene", Literals.CIRCUIT__NODES, Literals.NODE),
    INDUCER("Inducer", Literals.CIRCUIT__NODES, Literals.NODE),
    INPUT_NODE("Input", Literals.CIRCUIT__NODES, Literals.NODE),
    CONSTANT("Constant", Literals.STUDY__SIGNALS, Literals.CONSTANT_SIGNAL),
    PULSE("Pulse", Literals.STUDY__SIGNALS, Literals.PULSE),
    PULSE_TRAIN("Pulse train", Literals.STUDY__SIGNALS, Literals.PULSE_TRAIN),
    STEP_TABLE("Step table", Literals.STUDY__SIGNALS, Literals.STEP_TABLE),
    HYPOTHESIS("Hypothesis", Literals.STUDY__HYPOTHESES, Literals.HYPOTHESIS),
    DETECTION("Detection", Literals.STUDY__DETECTIONS, Literals.DETECTION),
    SIMULATION("Simulation", Literals.STUDY__EXPERIMENTS, Literals.SIMULATION),
    FILTERING("Filtering", Literals.STUDY__EXPERIMENTS, Literals.FILTERING),
    LIKELIHOOD("Likelihood", Literals.STUDY__EXPERIMENTS, Literals.LIKELIHOOD),
    FIT("Fit", Literals.STUDY__EXPERIMENTS, Literals.FIT),
    SCAN("Scan", Literals.STUDY__EXPERIMENTS, Literals.SCAN);

    private final String label;
    private final EReference containment;
    private final EClass type;

    ShapeKind(String label, EReference containment, EClass type) {
        this.label = label;
        this.containment = containment;
        this.type = type;
    }

    /** Returns the shapes of the diagram of a pathway, a circuit or a study. */
    public static List<ShapeKind> on(EClass root) {
        return Stream.of(values())
                .filter(kind -> kind.containment.getEContainingClass() == root)
                .toList();
    }

    public String label() {
        return label;
    }

    public EClass type() {
        return type;
    }

    /** Adds an element of this kind, with a free name and no position, to a pathway, a circuit or a study. */
    public Placed addTo(EObject root) {
        if (root.eClass() != containment.getEContainingClass()) {
            throw new Refusal(label + " does not belong on this diagram.");
        }
        EObject element = Creation.add(root, containment, type);
        if (this == INPUT_SPECIES) {
            ((Species) element).setKind(SpeciesKind.INPUT);
        } else if (this == INPUT_NODE || this == INDUCER) {
            ((Node) element).setKind(this == INDUCER ? NodeKind.INDUCER : NodeKind.INPUT);
        } else if (this == GENE && root instanceof Circuit circuit && circuit.getOutput() == null) {
            circuit.setOutput((Node) element);
        }
        if (this == INPUT_SPECIES || this == INPUT_NODE) {
            ((Named) element).setName(Creation.freeName((Named) element, "input"));
        }
        return (Placed) element;
    }
}
