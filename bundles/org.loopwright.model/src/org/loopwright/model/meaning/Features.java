package org.loopwright.model.meaning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Design;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Edge;
import org.loopwright.model.Estimation;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Fit;
import org.loopwright.model.Goal;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Noise;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Response;
import org.loopwright.model.Sampling;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Start;
import org.loopwright.model.Target;

/** What the metamodel says about attributes: which hold expressions, and which apply to an element as it now is. */
public final class Features {
    private static final Map<EStructuralFeature, String> KEYS = new ConcurrentHashMap<>();

    private Features() {}

    /** Tells whether the attribute holds a value, a list of values or a formula. */
    public static boolean isExpression(EStructuralFeature feature) {
        return feature.getEType() == Literals.VALUE
                || feature.getEType() == Literals.VALUE_LIST
                || feature.getEType() == Literals.FORMULA;
    }

    /** Tells whether the element has something, not blank, for the feature. A default counts. */
    public static boolean isGiven(EObject element, EStructuralFeature feature) {
        Object value = element.eGet(feature);
        return value instanceof List<?> list
                ? !list.isEmpty()
                : value != null && !(value instanceof String text && text.isBlank());
    }

    /** Tells whether the feature applies and must be given. */
    public static boolean isRequired(EObject element, EStructuralFeature feature) {
        boolean conditional = switch (key(feature)) {
            case "Reaction.rate",
                    "Reaction.formula",
                    "Species.formula",
                    "Fit.file",
                    "Fit.detection",
                    "Detection.nullHypothesis",
                    "Detection.alternative" -> true;
            case "TimedExperiment.until" -> !(element instanceof Estimation || hasRecording(element));
            default -> false;
        };
        boolean defaulted = isExpression(feature) && feature.getDefaultValueLiteral() != null;
        return (feature.isRequired() || conditional || defaulted) && applies(element, feature);
    }

    /** Tells whether the element is an experiment that names a table of recorded cells. */
    public static boolean hasRecording(EObject element) {
        return element instanceof RecordedExperiment
                && (isGiven(element, Literals.RECORDED_EXPERIMENT__TRACE)
                        || isGiven(element, Literals.RECORDED_EXPERIMENT__FILES));
    }

    private static String key(EStructuralFeature feature) {
        return KEYS.computeIfAbsent(
                feature, known -> known.getEContainingClass().getName() + "." + known.getName());
    }

    /** Tells whether the feature has any effect, given the element's kind, law or method. */
    public static boolean applies(EObject element, EStructuralFeature feature) {
        return switch (key(feature)) {
            case "Species.initial" -> ((Species) element).getKind() != SpeciesKind.COMPUTED;
            case "Species.signal" -> ((Species) element).getKind() == SpeciesKind.INPUT;
            case "Species.formula" -> ((Species) element).getKind() == SpeciesKind.COMPUTED;
            case "Variable.initial" -> !isGiven(element, Literals.VARIABLE__FORMULA);
            case "Reaction.rate" -> ((Reaction) element).getLaw() != RateLaw.FORMULA;
            case "Reaction.exponent", "Reaction.threshold" -> ((Reaction) element).getLaw() == RateLaw.HILL;
            case "Reaction.formula", "Reaction.reversible" -> ((Reaction) element).getLaw() == RateLaw.FORMULA;
            case "Node.signal" -> ((Node) element).getKind() == NodeKind.INPUT;
            case "Node.gate", "Node.decay", "Node.basal", "Node.pool", "Node.switching", "Node.burst" ->
                ((Node) element).getKind() != NodeKind.INPUT;
            case "Edge.exponent", "Edge.threshold" -> ((Edge) element).getResponse() == Response.HILL;
            case "Sampling.deviation" -> ((Sampling) element).getNoise() == Noise.GAUSSIAN;
            case "DetectionExperiment.particles" -> ((DetectionExperiment) element).getFilter() == FilterKind.PARTICLE;
            case "Fit.file" -> ((Fit) element).getTarget() == Target.DATA;
            case "Fit.detection" -> ((Fit) element).getTarget() != Target.DATA;
            case "Quantity.derivative" ->
                element instanceof Species species
                        ? species.getKind() == SpeciesKind.FIXED
                        : !isGiven(element, Literals.VARIABLE__FORMULA);
            case "Species.conversionFactor" -> ((Species) element).getKind() == SpeciesKind.COUNTED;
            case "Participant.stoichiometry" -> !isGiven(element, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA);
            case "Node.follows" -> ((Node) element).getKind() != NodeKind.GENE;
            case "Detection.nullHypothesis", "Detection.alternative" ->
                ((Detection) element).getHypotheses().isEmpty();
            case "Detection.prior" -> ((Detection) element).getHypotheses().size() <= 2;
            case "Detection.before" -> ((Detection) element).getStart() == Start.STATIONARY;
            case "FreeParameter.byCondition" -> element.eContainer() instanceof Estimation;
            case "TimedExperiment.inputs", "TimedExperiment.runs" ->
                !(element instanceof Estimation || hasRecording(element));
            case "Design.reads", "Design.switching", "Design.burst" -> ((Design) element).getGenes() > 0;
            case "TimedExperiment.step" -> !(element instanceof Design || element instanceof Estimation);
            case "Design.free" -> ((Design) element).getGenes() == 0;
            case "Design.falsePositiveRate" -> ((Design) element).getGoal() == Goal.MISSES;
            default -> true;
        };
    }

    /** Returns the formula that a species or variable always equals, if it has one. */
    public static Optional<EAttribute> formulaOf(Quantity quantity) {
        EAttribute formula = quantity instanceof Species ? Literals.SPECIES__FORMULA : Literals.VARIABLE__FORMULA;
        return applies(quantity, formula) && isGiven(quantity, formula) ? Optional.of(formula) : Optional.empty();
    }

    /** Tells whether the deviation of a reading depends on a species or variable. */
    public static boolean usesCounts(Sampling sampling) {
        return Names.pathwayOf(sampling).stream()
                .flatMap(pathway -> Names.quantities(pathway).stream())
                .anyMatch(
                        quantity -> Syntax.mentions(Objects.toString(sampling.getDeviation(), ""), Names.of(quantity)));
    }

    /** Returns the clause that says why a feature does not {@link #applies apply}. */
    public static String whyNot(EObject element, EStructuralFeature feature) {
        return switch (key(feature)) {
            case "Reaction.rate",
                    "Reaction.exponent",
                    "Reaction.threshold",
                    "Reaction.formula",
                    "Reaction.reversible" ->
                element.eIsSet(Literals.REACTION__LAW)
                        ? because(element, "law")
                        : "since law=\""
                                + (feature == Literals.REACTION__EXPONENT || feature == Literals.REACTION__THRESHOLD
                                        ? "hill"
                                        : "formula")
                                + "\" is missing and the law is mass action";
            case "Variable.initial", "Participant.stoichiometry" -> "since there is a formula";
            case "Quantity.derivative" ->
                element instanceof Species ? because(element, "kind") : "since there is a formula";
            case "Edge.exponent", "Edge.threshold" -> because(element, "response");
            case "Sampling.deviation" -> because(element, "noise");
            case "DetectionExperiment.particles" -> because(element, "filter");
            case "Fit.file", "Fit.detection" -> because(element, "target");
            case "Detection.nullHypothesis", "Detection.alternative", "Detection.prior" ->
                "since there is a list of hypotheses";
            case "TimedExperiment.step" -> "since this kind of experiment has no table over time";
            case "Detection.before" -> because(element, "start");
            case "FreeParameter.byCondition" -> "since this is no estimation";
            case "TimedExperiment.inputs", "TimedExperiment.runs" -> "since the cells are recorded, not simulated";
            case "Design.reads", "Design.switching", "Design.burst", "Design.free" -> because(element, "genes");
            case "Design.falsePositiveRate" -> because(element, "goal");
            default -> because(element, "kind");
        };
    }

    private static String because(EObject element, String deciding) {
        return "since '" + deciding + "' is " + element.eGet(element.eClass().getEStructuralFeature(deciding));
    }
}
