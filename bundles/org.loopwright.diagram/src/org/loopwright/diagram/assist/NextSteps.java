package org.loopwright.diagram.assist;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Experiment;
import org.loopwright.model.Filtering;
import org.loopwright.model.Fit;
import org.loopwright.model.Network;
import org.loopwright.model.Pathway;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** What can be done next with an element. Each step makes an experiment that is ready to run. */
public final class NextSteps {
    private NextSteps() {}

    /** Returns the steps for a pathway, a circuit, a detection problem or an experiment; none for anything else. */
    public static List<Offer> of(EObject element) {
        if (element instanceof Pathway pathway && !pathway.getSpecies().isEmpty()) {
            return List.of(simulate(pathway));
        }
        if (element instanceof Circuit circuit && !circuit.getNodes().isEmpty()) {
            return List.of(
                    new Offer(
                            "Fit this circuit",
                            "Adds a fit that makes the output follow the log-likelihood ratio. The numbers to be fitted become parameters.",
                            () -> NewExperiments.fit(circuit)),
                    new Offer(
                            "Test this circuit",
                            "Adds an experiment that scores the circuit's decisions beside those of the ideal detector.",
                            () -> NewExperiments.test(circuit)),
                    simulate(circuit));
        }
        if (element instanceof Detection detection) {
            return List.of(
                    new Offer(
                            "Score the ideal detector",
                            "Adds an experiment that finds how well any detector could tell the hypotheses apart.",
                            () -> NewExperiments.likelihood(detection)),
                    new Offer(
                            "Design for this problem",
                            "Adds a circuit that reads the observed species, and a search for the genes that decide best.",
                            () -> NewExperiments.design(detection)));
        }
        return element instanceof Experiment experiment ? after(experiment) : List.of();
    }

    private static List<Offer> after(Experiment experiment) {
        if (experiment instanceof Fit fit && fit.getCircuit() != null && fit.getDetection() != null) {
            return List.of(new Offer(
                    "Test the fitted circuit",
                    "Adds an experiment that runs this fit, and then scores the circuit's decisions.",
                    () -> NewExperiments.test(fit)));
        }
        if (experiment instanceof Filtering filtering
                && Features.hasRecording(filtering)
                && filtering.getDetection() != null) {
            return List.of(new Offer(
                    "Estimate from these cells",
                    "Adds an estimation of the pathway's rates from the same table.",
                    () -> NewExperiments.estimation(filtering)));
        }
        return List.of();
    }

    private static Offer simulate(Network network) {
        return new Offer(
                "Simulate this " + Names.words(network.eClass().getName()),
                "Adds an experiment that plots its time courses under each hypothesis.",
                () -> NewExperiments.simulation(network));
    }
}
