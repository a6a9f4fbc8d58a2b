package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.model.Design;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Noise;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Sampling;
import org.loopwright.model.Scan;
import org.loopwright.model.Start;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** The lines of text on the card of a hypothesis, a detection problem or an experiment. */
final class CardRows {
    private final EObject element;
    private final List<String> rows = new ArrayList<>();

    private CardRows(EObject element) {
        this.element = element;
    }

    static List<String> of(EObject element) {
        var card = new CardRows(element);
        if (element instanceof Hypothesis hypothesis) {
            card.describe(hypothesis);
        } else if (element instanceof Detection detection) {
            card.describe(detection);
        } else if (element instanceof Scan scan) {
            card.rows.add("scan of "
                    + scan.getSweeps().stream()
                            .map(sweep -> Attributes.text(sweep, Literals.SWEEP__PARAMETER))
                            .collect(Collectors.joining(", ")));
        } else if (element instanceof TimedExperiment experiment) {
            card.describe(experiment);
        }
        return card.rows;
    }

    private void describe(Hypothesis hypothesis) {
        rows.add("hypothesis");
        addIfSet("labelled", Literals.HYPOTHESIS__LABEL);
        addIfSet("prior", Literals.HYPOTHESIS__PRIOR);
        hypothesis
                .getSettings()
                .forEach(setting -> rows.add(row(
                        setting,
                        Attributes.text(setting, Literals.SETTING__PARAMETER) + " =",
                        Literals.SETTING__VALUE)));
        hypothesis
                .getVaries()
                .forEach(varied -> rows.add(row(
                        varied,
                        Attributes.text(varied, Literals.VARIATION__PARAMETER) + " varies:",
                        Literals.VARIATION__VALUES)));
    }

    private void describe(Detection detection) {
        rows.add(row(detection, "pathway", Literals.DETECTION__PATHWAY));
        rows.add(row(detection, "observes", Literals.DETECTION__OBSERVED));
        Sampling sampling = detection.getSampling();
        if (sampling == null) {
            rows.add("without a break");
        } else {
            rows.add((Labels.isSet(sampling, Literals.SAMPLING__INTERVAL)
                            ? "every " + sampling.getInterval()
                            : "at sample times")
                    + (sampling.getNoise() == Noise.NONE
                            ? ""
                            : ", " + Labels.sentence(sampling.getNoise().getLiteral()) + " noise"));
        }
        if (detection.getStart() == Start.STATIONARY) {
            rows.add("starts stationary"
                    + (detection.getBefore() == null ? "" : " under " + Names.of(detection.getBefore())));
        }
        addIfSet("prior", Literals.DETECTION__PRIOR);
    }

    private void describe(TimedExperiment experiment) {
        String kind = Names.words(experiment.eClass().getName());
        rows.add(experiment.eCrossReferences().stream()
                .filter(Network.class::isInstance)
                .findFirst()
                .map(network ->
                        kind + (experiment instanceof Likelihood ? " and " : " of ") + Names.of((Named) network))
                .orElse(kind));
        if (experiment instanceof Design design && design.getGenes() > 0) {
            rows.add("up to " + design.getGenes() + (design.getGenes() == 1 ? " gene, " : " genes, ")
                    + row(design, "budget", Literals.DESIGN__BUDGET));
        }
        if (experiment instanceof RecordedExperiment recorded
                && !Features.applies(recorded, Literals.TIMED_EXPERIMENT__RUNS)) {
            rows.add(
                    recorded.getFiles().isEmpty()
                            ? row(recorded, "reads", Literals.RECORDED_EXPERIMENT__TRACE)
                                    .replaceFirst(" .*[/\\\\]", " ")
                            : "reads a table for each condition");
            addIfSet("until", Literals.TIMED_EXPERIMENT__UNTIL);
        } else {
            rows.add((experiment.getRuns() > 1 ? experiment.getRuns() + " runs " : "")
                    + row(experiment, "until", Literals.TIMED_EXPERIMENT__UNTIL));
        }
    }

    private void addIfSet(String label, EStructuralFeature feature) {
        if (Labels.isSet(element, feature)) {
            rows.add(row(element, label, feature));
        }
    }

    static String row(EObject element, String label, EStructuralFeature feature) {
        String text = Attributes.text(element, feature);
        return label + " " + (text.isEmpty() ? "?" : feature.isMany() ? text.replace(" ", ", ") : text);
    }
}
