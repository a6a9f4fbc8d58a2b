package org.loopwright.diagram.edit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.Arc;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** Says why two elements cannot be joined. */
public final class ConnectionRules {
    private ConnectionRules() {}

    /** Returns why no new line of the kind can go from the source to the target, if none can. */
    public static Optional<String> objection(LinkKind kind, EObject source, EObject target) {
        return objection(kind, source, target, null);
    }

    /** Returns why the line cannot have these ends instead of its own, if it cannot. */
    public static Optional<String> objection(Connection moved, EObject source, EObject target) {
        return objection(moved.kind(), source, target, moved.element());
    }

    private static Optional<String> objection(LinkKind kind, EObject source, EObject target, @Nullable EObject moved) {
        if (!kind.startsAt(source) || !kind.endsAt(target)) {
            return Optional.of(kind.usage());
        }
        if (kind != LinkKind.OBSERVATION && source.eContainer() != target.eContainer()) {
            return Optional.of("Both ends must be on one diagram.");
        }
        return switch (kind) {
            case REACTANT ->
                repeated(((Reaction) target).getReactants(), source, moved, "a reactant. Raise its stoichiometry.");
            case PRODUCT -> product((Reaction) source, (Species) target, moved);
            case STIMULATION, INHIBITION ->
                repeated(((Reaction) target).getModifiers(), source, moved, "a modifier of this reaction.");
            case ACTIVATION, REPRESSION -> edge((Node) source, (Node) target, moved);
            case DRIVE -> drive((Hypothesis) target, moved);
            case NULL_HYPOTHESIS, ALTERNATIVE, CANDIDATE ->
                hypothesis(kind, (Hypothesis) source, (Detection) target, moved);
            case OBSERVATION -> observation((Species) source, (Detection) target);
            case ANALYSIS ->
                when(
                        kind.reference(target)
                                .filter(reference -> Features.applies(target, reference))
                                .isEmpty(),
                        "This experiment uses no detection problem.");
            case REPETITION -> Optional.empty();
        };
    }

    private static Optional<String> product(Reaction reaction, Species species, @Nullable EObject moved) {
        return when(
                        species.getKind() == SpeciesKind.INPUT || species.getKind() == SpeciesKind.COMPUTED,
                        Names.of(species) + " follows a signal or a formula, so no reaction can make it.")
                .or(() -> repeated(reaction.getProducts(), species, moved, "a product. Raise its stoichiometry."));
    }

    private static Optional<String> repeated(
            List<? extends Arc> arcs, EObject species, @Nullable EObject moved, String role) {
        return when(
                arcs.stream().anyMatch(arc -> arc != moved && arc.getSpecies() == species),
                Names.of((Species) species) + " is already " + role);
    }

    private static Optional<String> edge(Node source, Node target, @Nullable EObject moved) {
        boolean repeated = ((Circuit) source.eContainer())
                .getEdges().stream()
                        .anyMatch(edge -> edge != moved && edge.getSource() == source && edge.getTarget() == target);
        return when(target.getKind() == NodeKind.INPUT, "An input follows its signal and cannot be regulated.")
                .or(() -> when(
                        target.getKind() == NodeKind.INDUCER && target.getFollows() != null,
                        Names.of(target) + " follows a species of the pathway and cannot be regulated."))
                .or(() -> when(
                        target.getKind() == NodeKind.INDUCER && source.getKind() == NodeKind.GENE,
                        "An inducer lies outside the circuit, so a gene cannot regulate it."))
                .or(() -> when(repeated, Names.of(source) + " already regulates " + Names.of(target) + "."));
    }

    private static Optional<String> drive(Hypothesis hypothesis, @Nullable EObject moved) {
        if (moved instanceof Drive drive) {
            return when(
                    hypothesis.getDrives().stream()
                            .anyMatch(other -> other != drive && Objects.equals(other.getInput(), drive.getInput())),
                    Names.of(hypothesis) + " already gives " + drive.getInput() + " a signal.");
        }
        return when(
                        Creation.inputNames(Names.study(hypothesis)).isEmpty(),
                        "There is no input to drive. Draw one in the pathway first.")
                .or(() -> when(
                        Creation.undriven(hypothesis).isEmpty(),
                        Names.of(hypothesis)
                                + " already gives every input a signal. Move or delete one of its lines."));
    }

    private static Optional<String> hypothesis(
            LinkKind kind, Hypothesis hypothesis, Detection detection, @Nullable EObject moved) {
        if (kind == LinkKind.CANDIDATE) {
            return when(
                    Names.hypotheses(detection).contains(hypothesis),
                    Names.of(hypothesis) + " is already one of its hypotheses.");
        }
        if (!detection.getHypotheses().isEmpty()) {
            return Optional.of(Names.of(detection) + " has a list of hypotheses. Add to it with '"
                    + LinkKind.CANDIDATE.label() + "'.");
        }
        return kind == LinkKind.NULL_HYPOTHESIS
                ? when(
                        detection.getAlternative() == hypothesis && moved != detection,
                        "This is the alternative. Choose another hypothesis.")
                : when(
                        detection.getNullHypothesis() == hypothesis && moved != detection,
                        "This is the null hypothesis. Choose another.");
    }

    private static Optional<String> observation(Species species, Detection detection) {
        return when(
                        species.eContainer() != detection.getPathway(),
                        Names.of(species) + " is not in the pathway of " + Names.of(detection) + ".")
                .or(() -> when(
                        species.getKind() == SpeciesKind.INPUT || species.getKind() == SpeciesKind.FIXED,
                        "Only a species that reactions change, or one computed from such species, can be observed."))
                .or(() -> when(detection.getObserved().contains(species), Names.of(species) + " is already observed."));
    }

    private static Optional<String> when(boolean wrong, String reason) {
        return wrong ? Optional.of(reason) : Optional.empty();
    }
}
