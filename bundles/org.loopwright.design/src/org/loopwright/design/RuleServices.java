package org.loopwright.design;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.design.session.Views;
import org.loopwright.diagram.edit.ConnectionRules;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.model.Detection;
import org.loopwright.model.Experiment;
import org.loopwright.model.Network;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** The tools' preconditions. Sirius passes no constant to a precondition, so each kind of line has its own. */
public final class RuleServices {
    public boolean allowsReactant(EObject source, EObject target) {
        return allows(LinkKind.REACTANT, source, target);
    }

    public boolean allowsProduct(EObject source, EObject target) {
        return allows(LinkKind.PRODUCT, source, target);
    }

    public boolean allowsStimulation(EObject source, EObject target) {
        return allows(LinkKind.STIMULATION, source, target);
    }

    public boolean allowsInhibition(EObject source, EObject target) {
        return allows(LinkKind.INHIBITION, source, target);
    }

    public boolean allowsActivation(EObject source, EObject target) {
        return allows(LinkKind.ACTIVATION, source, target);
    }

    public boolean allowsRepression(EObject source, EObject target) {
        return allows(LinkKind.REPRESSION, source, target);
    }

    public boolean allowsDrive(EObject source, EObject target) {
        return allows(LinkKind.DRIVE, source, target);
    }

    public boolean allowsNullHypothesis(EObject source, EObject target) {
        return allows(LinkKind.NULL_HYPOTHESIS, source, target);
    }

    public boolean allowsAlternative(EObject source, EObject target) {
        return allows(LinkKind.ALTERNATIVE, source, target);
    }

    public boolean allowsCandidate(EObject source, EObject target) {
        return allows(LinkKind.CANDIDATE, source, target);
    }

    public boolean allowsObservation(EObject source, EObject target) {
        return allows(LinkKind.OBSERVATION, source, target);
    }

    public boolean allowsAnalysis(EObject source, EObject target) {
        return allows(LinkKind.ANALYSIS, source, target);
    }

    public boolean allowsRepetition(EObject source, EObject target) {
        return allows(LinkKind.REPETITION, source, target);
    }

    private static boolean allows(LinkKind kind, EObject source, EObject target) {
        return ConnectionRules.objection(kind, source, target).isEmpty();
    }

    public boolean allowsSource(EObject edge, EObject from, EObject to) {
        EObject target = Views.target(edge);
        return ConnectionRules.objection(Views.connection(edge, from, target), to, target)
                .isEmpty();
    }

    public boolean allowsTarget(EObject edge, EObject from, EObject to) {
        EObject source = Views.source(edge);
        return ConnectionRules.objection(Views.connection(edge, source, from), source, to)
                .isEmpty();
    }

    /** Returns the species that a detection problem could also observe. */
    public List<EObject> observable(EObject detection) {
        return Names.contents(Names.study(detection)).stream()
                .filter(species -> allowsObservation(species, detection))
                .toList();
    }

    public boolean isDetection(EObject element) {
        return element instanceof Detection;
    }

    public boolean isExperiment(EObject element) {
        return element instanceof Experiment;
    }

    public boolean isStudy(EObject element) {
        return element instanceof Study;
    }

    /** A circuit's caption stands for the circuit, which must not be deleted with it. */
    public boolean isDeletable(EObject element) {
        return !(element instanceof Network);
    }
}
