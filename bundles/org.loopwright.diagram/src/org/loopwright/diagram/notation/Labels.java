package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Participant;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Scan;
import org.loopwright.model.Signal;
import org.loopwright.model.Simulation;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.FeedForwardLoop;
import org.loopwright.model.meaning.Names;

/** The words on diagrams and forms. */
public final class Labels {
    private static final int LONGEST_NAME = 32;
    private static final int LONGEST_RATE = 18;
    private static final int MOST_LOOPS = 3;

    private Labels() {}

    /** Returns the name, cut short if it is very long. */
    public static String name(Named element) {
        return Style.shortened(Objects.toString(element.getName(), "?"), LONGEST_NAME);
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
                        rows.add(Style.shortened(row(signal, attribute.getName(), attribute), LONGEST_NAME)));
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
        if (connection.element() instanceof Participant participant && participant.getStoichiometry() != 1) {
            return Integer.toString(participant.getStoichiometry());
        }
        return switch (connection.kind()) {
            case DRIVE -> Style.shortened(Attributes.text(connection.element(), Literals.DRIVE__INPUT), 12);
            case NULL_HYPOTHESIS -> "H0";
            case ALTERNATIVE -> "H1";
            default -> "";
        };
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
        List<String> rows = new ArrayList<>();
        if (element instanceof Hypothesis hypothesis) {
            rows.add("hypothesis");
            hypothesis
                    .getSettings()
                    .forEach(setting -> rows.add(Attributes.text(setting, Literals.SETTING__PARAMETER) + " = "
                            + Attributes.text(setting, Literals.SETTING__VALUE)));
        } else if (element instanceof Detection detection) {
            rows.add(row(detection, "pathway", Literals.DETECTION__PATHWAY));
            rows.add(row(detection, "observes", Literals.DETECTION__OBSERVED));
            rows.add(detection.getSampling() == null ? "without a break" : "at sample times");
            rows.add(row(detection, "prior", Literals.DETECTION__PRIOR));
        } else if (element instanceof Scan scan) {
            rows.add("scan of "
                    + scan.getSweeps().stream()
                            .map(sweep -> Attributes.text(sweep, Literals.SWEEP__PARAMETER))
                            .collect(Collectors.joining(", ")));
        } else if (element instanceof TimedExperiment experiment) {
            rows.add(Names.words(element.eClass().getName())
                    + (element instanceof Simulation ? row(element, " of", Literals.SIMULATION__NETWORK) : ""));
            rows.add((experiment.getRuns() > 1 ? experiment.getRuns() + " runs " : "")
                    + row(element, "until", Literals.TIMED_EXPERIMENT__UNTIL));
        }
        return rows.stream().map(row -> Style.shortened(row, LONGEST_NAME + 8)).toList();
    }

    private static String row(EObject element, String label, EStructuralFeature feature) {
        String text = Attributes.text(element, feature);
        return label + " " + (text.isEmpty() ? "?" : feature.isMany() ? text.replace(" ", ", ") : text);
    }

    /** Returns a class or feature of the metamodel as a heading, such as "Null hypothesis". */
    public static String heading(ENamedElement element) {
        return sentence(Names.words(element.getName()));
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
