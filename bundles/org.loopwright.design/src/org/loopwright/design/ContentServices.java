package org.loopwright.design;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Experiment;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** What each diagram shows, and where a double click leads. */
public final class ContentServices {
    public List<EObject> lines(EObject root) {
        return Connection.in(root).stream()
                .filter(line -> !line.isReference())
                .map(Connection::element)
                .toList();
    }

    public EObject from(EObject line) {
        return Connection.of(line).orElseThrow().source();
    }

    public EObject to(EObject line) {
        return Connection.of(line).orElseThrow().target();
    }

    public List<Species> observedSpecies(Study study) {
        return study.getDetections().stream()
                .flatMap(detection -> detection.getObserved().stream())
                .distinct()
                .toList();
    }

    public List<Detection> observers(Species species) {
        return Names.study(species).getDetections().stream()
                .filter(detection -> detection.getObserved().contains(species))
                .toList();
    }

    public List<Placed> nullOf(Hypothesis hypothesis) {
        return targets(LinkKind.NULL_HYPOTHESIS, hypothesis);
    }

    public List<Placed> alternativeOf(Hypothesis hypothesis) {
        return targets(LinkKind.ALTERNATIVE, hypothesis);
    }

    public List<Placed> candidateOf(Hypothesis hypothesis) {
        return targets(LinkKind.CANDIDATE, hypothesis);
    }

    public List<Parameter> parameters(Study study) {
        return Names.parameters(study);
    }

    public List<Placed> analyses(Detection detection) {
        return targets(LinkKind.ANALYSIS, detection);
    }

    public List<Placed> repetitions(Experiment experiment) {
        return targets(LinkKind.REPETITION, experiment);
    }

    private static List<Placed> targets(LinkKind kind, EObject source) {
        return Connection.in(Names.study(source)).stream()
                .filter(line -> line.kind() == kind && line.source() == source)
                .map(Connection::target)
                .toList();
    }

    public Study study(EObject element) {
        return Names.study(element);
    }

    /** Returns the pathway or circuit that the element lies in or names or, failing that, its detection's pathway. */
    public @Nullable EObject network(EObject element) {
        return Stream.concat(Stream.of(element.eContainer()), element.eCrossReferences().stream())
                .filter(Network.class::isInstance)
                .findFirst()
                .orElseGet(() -> element instanceof DetectionExperiment experiment && experiment.getDetection() != null
                        ? experiment.getDetection().getPathway()
                        : null);
    }

    public boolean hasNetwork(EObject element) {
        return network(element) != null;
    }

    public boolean isPathway(EObject element) {
        return element instanceof Pathway;
    }

    public boolean isCircuit(EObject element) {
        return element instanceof Circuit;
    }
}
