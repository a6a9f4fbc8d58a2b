package org.loopwright.diagram.edit;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Names;

/** What a line on a diagram means, and what it may join. */
public enum LinkKind {
    REACTANT("Reactant", Literals.SPECIES, Literals.REACTION),
    PRODUCT("Product", Literals.REACTION, Literals.SPECIES),
    STIMULATION("Stimulation", Literals.SPECIES, Literals.REACTION),
    INHIBITION("Inhibition", Literals.SPECIES, Literals.REACTION),
    ACTIVATION("Activation", Literals.NODE, Literals.NODE),
    REPRESSION("Repression", Literals.NODE, Literals.NODE),
    DRIVE("Drive", Literals.SIGNAL, Literals.HYPOTHESIS),
    NULL_HYPOTHESIS("Null (H0)", Literals.DETECTION__NULL_HYPOTHESIS),
    ALTERNATIVE("Alternative (H1)", Literals.DETECTION__ALTERNATIVE),
    /** One of two or more hypotheses, in place of H0 and H1. */
    CANDIDATE("One of many", Literals.DETECTION__HYPOTHESES),
    /** The built-in diagram lists the observed species inside the detection problem, and draws no line. */
    OBSERVATION("Observation", Literals.DETECTION__OBSERVED),
    ANALYSIS("Analysis", Literals.DETECTION, Literals.EXPERIMENT),
    REPETITION("Repetition", Literals.SCAN__EXPERIMENT);

    private final String label;
    private final EClass from;
    private final EClass to;

    LinkKind(String label, EClass from, EClass to) {
        this.label = label;
        this.from = from;
        this.to = to;
    }

    LinkKind(String label, EReference reference) {
        this(label, reference.getEReferenceType(), reference.getEContainingClass());
    }

    /** Returns the lines of the diagram of a pathway, a circuit or a study. */
    public static List<LinkKind> on(EClass root) {
        if (root == Literals.PATHWAY) {
            return List.of(REACTANT, PRODUCT, STIMULATION, INHIBITION);
        }
        return root == Literals.CIRCUIT
                ? List.of(ACTIVATION, REPRESSION)
                : List.of(DRIVE, NULL_HYPOTHESIS, ALTERNATIVE, CANDIDATE, ANALYSIS, REPETITION);
    }

    public String label() {
        return label;
    }

    public boolean startsAt(EObject element) {
        return from.isInstance(element);
    }

    public boolean endsAt(EObject element) {
        return to.isInstance(element);
    }

    /** Returns a sentence that says how the line is drawn. */
    public String usage() {
        return "Draw this line from " + withArticle(from) + " to " + withArticle(to) + ".";
    }

    private static String withArticle(EClass type) {
        String words = Names.words(type.getName());
        return (words.startsWith("e") ? "an " : "a ") + words;
    }

    /** Returns the target's reference that is the line, if the line is no element of its own. */
    Optional<EReference> reference(EObject target) {
        return switch (this) {
            case NULL_HYPOTHESIS -> Optional.of(Literals.DETECTION__NULL_HYPOTHESIS);
            case ALTERNATIVE -> Optional.of(Literals.DETECTION__ALTERNATIVE);
            case CANDIDATE -> Optional.of(Literals.DETECTION__HYPOTHESES);
            case OBSERVATION -> Optional.of(Literals.DETECTION__OBSERVED);
            case REPETITION -> Optional.of(Literals.SCAN__EXPERIMENT);
            case ANALYSIS ->
                target.eClass().getEAllReferences().stream()
                        .filter(reference -> reference.getEType() == Literals.DETECTION)
                        .findFirst();
            default -> Optional.empty();
        };
    }
}
