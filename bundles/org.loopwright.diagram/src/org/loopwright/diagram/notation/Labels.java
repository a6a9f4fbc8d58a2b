package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.model.Annotated;
import org.loopwright.model.Circuit;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.FeedForwardLoop;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Wiring;

/** The words on diagrams and forms. */
public final class Labels {
    private static final int LONGEST_NAME = 32;
    private static final int LONGEST_RATE = 18;
    private static final int MOST_LOOPS = 3;
    private static final int MOST_EVENTS = 2;

    private static final Map<ENamedElement, String> HEADINGS = Map.of(
            Literals.ANNOTATED__SBML_ID,
            "SBML id",
            Literals.ANNOTATED__SBO_TERM,
            "SBO term",
            Literals.QUANTITY__DERIVATIVE,
            "Rate rule",
            Literals.PARTICIPANT__STOICHIOMETRY_FORMULA,
            "Or by formula",
            Literals.SCENARIO__VARIES,
            "Varies between cells",
            Literals.RECORDED_EXPERIMENT__TABLE,
            "Table layout",
            Literals.DESIGN__BUDGETS,
            "Other budgets",
            Literals.SPECIES__CONVERSION_FACTOR,
            "Conversion");

    private Labels() {}

    /** Returns what a diagram calls the element: its display name or else its name, cut short if it is very long. */
    public static String name(Named element) {
        return Style.shortened(
                element instanceof Annotated annotated && Features.isGiven(annotated, Literals.ANNOTATED__DISPLAY_NAME)
                        ? annotated.getDisplayName().strip().replaceAll("\\s+", " ")
                        : Objects.toString(element.getName(), "?"),
                LONGEST_NAME);
    }

    /** Returns the heading of a diagram, such as "Pathway sensing". */
    public static String title(EObject root) {
        return root instanceof Network network ? root.eClass().getName() + " " + Names.of(network) : "Detection";
    }

    /** Returns AND or OR for a node with several regulators, and otherwise nothing. */
    public static String gate(Node node) {
        long regulators = ((Circuit) node.eContainer())
                .getEdges().stream()
                        .filter(edge -> edge.getSource() != null && edge.getTarget() == node)
                        .count();
        return node.getKind() != NodeKind.INPUT && regulators > 1
                ? node.getGate().getLiteral().toUpperCase(Locale.ROOT)
                : "";
    }

    /** Returns a signal's kind and values, for an editor that cannot draw its curve. */
    public static List<String> course(Signal signal) {
        List<String> rows = new ArrayList<>(List.of(Names.words(signal.eClass().getName())));
        signal.eClass().getEAllAttributes().stream()
                .filter(attribute -> Features.isExpression(attribute) && signal.eIsSet(attribute))
                .forEach(attribute ->
                        rows.add(Style.shortened(CardRows.row(signal, attribute.getName(), attribute), LONGEST_NAME)));
        return rows;
    }

    /** Returns a reaction's rate constant, Hill law or formula in brief. */
    public static String rate(Reaction reaction) {
        String text = Attributes.text(
                reaction, reaction.getLaw() == RateLaw.FORMULA ? Literals.REACTION__FORMULA : Literals.REACTION__RATE);
        return Style.shortened(reaction.getLaw() == RateLaw.HILL ? "Hill, " + text : text, LONGEST_RATE);
    }

    /** Returns what is written on a line, which may be nothing. */
    public static String line(Connection connection) {
        if (connection.element() instanceof Participant participant) {
            return Features.isGiven(participant, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA)
                    ? Style.shortened(participant.getStoichiometryFormula(), 12)
                    : participant.getStoichiometry() == 1 ? "" : Integer.toString(participant.getStoichiometry());
        }
        return switch (connection.kind()) {
            case DRIVE -> Style.shortened(Attributes.text(connection.element(), Literals.DRIVE__INPUT), 12);
            case NULL_HYPOTHESIS -> "H0";
            case ALTERNATIVE -> "H1";
            default -> "";
        };
    }

    /** Returns the word on a node's upper border, or nothing for a plain gene. */
    public static String role(Node node) {
        Circuit circuit = (Circuit) node.eContainer();
        return Wiring.of(circuit)
                .map(wiring -> wiring.followed().get(node))
                .filter(species -> species.getKind() != SpeciesKind.INPUT)
                .map(species -> "follows " + Style.shortened(name(species), LONGEST_RATE))
                .orElse(
                        circuit.getOutput() == node
                                ? "output"
                                : node.getKind() == NodeKind.GENE
                                        ? ""
                                        : node.getKind().getLiteral());
    }

    /** Returns the sources of noise that a node has beside its births and deaths, or nothing. */
    public static String noise(Node node) {
        List<String> sources = new ArrayList<>();
        if (isSet(node, Literals.NODE__SWITCHING)) {
            sources.add("switching");
        }
        if (isSet(node, Literals.NODE__BURST)) {
            sources.add(Style.shortened("bursts of " + node.getBurst(), LONGEST_RATE));
        }
        return String.join(", ", sources);
    }

    /** Returns the word on a species' border, unless it is an ordinary one. */
    public static String role(Species species) {
        return isSet(species, Literals.QUANTITY__DERIVATIVE)
                ? "rate rule"
                : species.getKind() == SpeciesKind.COUNTED
                        ? ""
                        : species.getKind().getLiteral();
    }

    /** Tells whether the feature applies, and has another value than its default. */
    static boolean isSet(EObject element, EStructuralFeature feature) {
        return element.eIsSet(feature) && Features.isGiven(element, feature) && Features.applies(element, feature);
    }

    /** Returns what the diagram of a pathway, a circuit or a study holds that its shapes do not show, or nothing. */
    public static String caption(EObject root) {
        return root instanceof Circuit circuit
                ? loops(circuit)
                : root instanceof Pathway pathway ? events(pathway) : "";
    }

    private static String events(Pathway pathway) {
        List<Event> events = pathway.getEvents();
        return events.isEmpty()
                ? ""
                : events.stream()
                        .limit(MOST_EVENTS)
                        .map(event -> name(event) + " when "
                                + Style.shortened(Attributes.text(event, Literals.EVENT__TRIGGER), LONGEST_NAME)
                                + (isSet(event, Literals.EVENT__DELAY)
                                        ? ", delayed by " + Style.shortened(event.getDelay(), LONGEST_RATE)
                                        : ""))
                        .collect(Collectors.joining(
                                "; ",
                                events.size() == 1 ? "Event: " : "Events: ",
                                events.size() > MOST_EVENTS ? "; and " + (events.size() - MOST_EVENTS) + " more" : ""));
    }

    /** Names the circuit's feed-forward loops, or returns nothing if it has none. */
    public static String loops(Circuit circuit) {
        List<FeedForwardLoop> loops = FeedForwardLoop.in(circuit);
        String named = loops.stream()
                .limit(MOST_LOOPS)
                .map(loop -> loop.type().title() + " on " + name(loop.first().getSource()) + ", "
                        + name(loop.second().getSource()) + ", "
                        + name(loop.direct().getTarget()))
                .collect(Collectors.joining("; "));
        String more = loops.size() > MOST_LOOPS ? "; and " + (loops.size() - MOST_LOOPS) + " more" : "";
        return loops.isEmpty()
                ? ""
                : (loops.size() == 1 ? "Feed-forward loop: " : "Feed-forward loops: ") + named + more;
    }

    /** Returns the lines under the name of a hypothesis, a detection problem or an experiment. */
    public static List<String> details(EObject element) {
        return CardRows.of(element).stream()
                .map(row -> Style.shortened(row, LONGEST_NAME + 8))
                .toList();
    }

    /** Returns a class or feature of the metamodel as a heading, such as "Null hypothesis". */
    public static String heading(ENamedElement element) {
        return HEADINGS.getOrDefault(element, sentence(Names.words(element.getName())));
    }

    /** Starts the text with a capital. */
    public static String sentence(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Returns what the metamodel says about one of its classes, features or choices. */
    public static String help(EModelElement element) {
        return Objects.toString(EcoreUtil.getDocumentation(element), "");
    }
}
