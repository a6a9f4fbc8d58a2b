package org.loopwright.model.meaning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.model.Circuit;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.Scenario;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.TimedExperiment;

/**
 * The nodes of a circuit that have the counts of a pathway's species. docs/reference/circuits.md gives the rules.
 *
 * @param followed the species of each such node; never empty
 */
public record Wiring(Pathway pathway, Map<Node, Species> followed) {

    /** Returns how the circuit is wired where no detection problem names a pathway. */
    public static Optional<Wiring> of(Circuit circuit) {
        if (circuit.getPathway() != null) {
            return to(circuit, circuit.getPathway());
        }
        List<Wiring> possible = Names.study(circuit).getPathways().stream()
                .flatMap(pathway -> to(circuit, pathway).stream())
                .toList();
        return possible.size() == 1 ? Optional.of(possible.get(0)) : Optional.empty();
    }

    /** Returns how the circuit is wired in an experiment on the given pathway. The circuit's own pathway goes first. */
    public static Optional<Wiring> of(Circuit circuit, Pathway studied) {
        return to(circuit, circuit.getPathway() == null ? studied : circuit.getPathway());
    }

    /** Tells whether, in an experiment on the pathway, the circuit reads that pathway's own history. */
    public static boolean follows(Circuit circuit, Pathway studied) {
        return of(circuit, studied).filter(wiring -> wiring.pathway == studied).isPresent();
    }

    private static Optional<Wiring> to(Circuit circuit, Pathway pathway) {
        Map<Node, Species> followed = new LinkedHashMap<>();
        Map<Node, Species> sharedInputs = new LinkedHashMap<>();
        for (Node node : circuit.getNodes()) {
            if (node.getKind() != NodeKind.GENE && pathway.getSpecies().contains(node.getFollows())) {
                followed.put(node, node.getFollows());
            } else {
                namesake(node, pathway).ifPresent(species -> {
                    if (species.getKind() != SpeciesKind.INPUT) {
                        followed.put(node, species);
                    } else if (node.getKind() == NodeKind.INPUT) {
                        sharedInputs.put(node, species);
                    }
                });
            }
        }
        if (followed.isEmpty()) {
            return Optional.empty();
        }
        followed.putAll(sharedInputs);
        return Optional.of(new Wiring(pathway, followed));
    }

    private static Optional<Species> namesake(Node node, Pathway pathway) {
        if (node.getKind() == NodeKind.GENE || node.getKind() == NodeKind.INPUT && node.getSignal() != null) {
            return Optional.empty();
        }
        return pathway.getSpecies().stream()
                .filter(species -> Names.of(species).equals(node.getName()))
                .filter(species ->
                        node.getKind() == NodeKind.INDUCER || species.getKind() == SpeciesKind.INPUT || !isDriven(node))
                .findFirst();
    }

    /** Tells whether any hypothesis or input of the study gives the node a signal. */
    public static boolean isDriven(Node node) {
        Study study = Names.study(node);
        Stream<Scenario> inputs = study.getExperiments().stream()
                .filter(TimedExperiment.class::isInstance)
                .flatMap(experiment -> ((TimedExperiment) experiment).getInputs().stream());
        return Stream.concat(study.getHypotheses().stream(), inputs)
                .flatMap(scenario -> scenario.getDrives().stream())
                .anyMatch(drive -> Names.of(node).equals(drive.getInput()));
    }

    /** Returns a sentence that says which node follows what. */
    public String describe() {
        return followed.entrySet().stream()
                .map(pair -> "node " + Names.of(pair.getKey()) + " follows " + Names.of(pair.getValue()))
                .collect(Collectors.joining(", ", "The circuit runs with pathway '" + Names.of(pathway) + "': ", "."));
    }
}
