package org.loopwright.experiment.preview;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Pathway;
import org.loopwright.model.Pulse;
import org.loopwright.model.Signal;
import org.loopwright.model.Study;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/**
 * What a preview is of: a pathway with or without a detection problem, or a circuit by itself. The circuits of the
 * study are shown with any pathway.
 */
public record Subject(Network network, Optional<Detection> detection) {
    private static final double USUAL_END = 100;

    /** Returns each detection problem, each pathway that has none, and each circuit. Empty networks are left out. */
    public static List<Subject> in(Study study) {
        List<Subject> subjects = new ArrayList<>();
        study.getDetections().stream()
                .filter(detection -> detection.getPathway() != null)
                .forEach(detection -> subjects.add(new Subject(detection.getPathway(), Optional.of(detection))));
        Names.networks(study).stream()
                .filter(network -> subjects.stream().noneMatch(known -> known.network == network))
                .forEach(network -> subjects.add(new Subject(network, Optional.empty())));
        subjects.removeIf(subject -> subject.network.eContents().isEmpty());
        return subjects;
    }

    public Study study() {
        return Names.study(network);
    }

    /** Returns a phrase such as "Detection persistence". */
    public String title() {
        Named shown = detection.map(Named.class::cast).orElse(network);
        return shown.eClass().getName() + " " + Names.of(shown);
    }

    List<Hypothesis> hypotheses() {
        return detection
                .map(Names::hypotheses)
                .filter(chosen -> !chosen.isEmpty())
                .orElse(study().getHypotheses())
                .stream()
                .distinct()
                .toList();
    }

    /** Returns the circuits whose outputs are shown beside a pathway. */
    List<Circuit> circuits() {
        return study().getCircuits().stream()
                .filter(circuit -> network instanceof Pathway && circuit.getOutput() != null)
                .toList();
    }

    /** Returns the study's experiments on the same question, whose choices the preview follows. */
    Stream<TimedExperiment> experiments() {
        return study().getExperiments().stream()
                .filter(TimedExperiment.class::isInstance)
                .map(TimedExperiment.class::cast)
                .filter(experiment -> experiment.eCrossReferences().contains(network)
                        || detection
                                .filter(experiment.eCrossReferences()::contains)
                                .isPresent());
    }

    /** Returns the end time of the first such experiment, or else one that shows each pulse ending. */
    public double usualEnd() {
        Values values = Values.of(study());
        try {
            double pulses = study().getSignals().stream()
                    .filter(Pulse.class::isInstance)
                    .mapToDouble(pulse -> values.number(pulse, Literals.PULSE__START)
                            + values.number(pulse, Literals.PULSE__DURATION))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            return experiments()
                    .filter(experiment -> Features.isGiven(experiment, Literals.TIMED_EXPERIMENT__UNTIL))
                    .findFirst()
                    .map(experiment ->
                            values.with(experiment.getSettings()).number(experiment, Literals.TIMED_EXPERIMENT__UNTIL))
                    .orElse(Math.max(USUAL_END, 1.5 * pulses));
        } catch (ModelException unfinished) {
            return USUAL_END;
        }
    }

    /** Returns the same subject in a copy of the study. */
    Subject copy() {
        var copier = new EcoreUtil.Copier();
        copier.copy(study());
        copier.copyReferences();
        return new Subject((Network) copier.get(network), detection.map(original -> (Detection) copier.get(original)));
    }

    /** Returns all that bears on the preview, other than parameters. */
    List<EObject> parts() {
        Set<EObject> parts = new LinkedHashSet<>(List.of(network));
        parts.addAll(hypotheses());
        parts.addAll(circuits());
        detection.ifPresent(parts::add);
        List.copyOf(parts).stream()
                .flatMap(part -> Names.contents(part).stream())
                .flatMap(user -> user.eCrossReferences().stream())
                .filter(target -> target instanceof Signal || target instanceof Pathway)
                .forEach(parts::add);

        if (network instanceof Circuit circuit) {
            Wiring.of(circuit).ifPresent(wiring -> parts.add(wiring.pathway()));
        }
        return parts.stream().flatMap(part -> Names.contents(part).stream()).toList();
    }
}
