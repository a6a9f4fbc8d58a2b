package org.loopwright.diagram.edit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Reads and sets any attribute or reference as text. An expression is taken as typed; validation judges it. */
public final class Attributes {
    private static final List<EStructuralFeature> LATE =
            List.of(Literals.QUANTITY__DERIVATIVE, Literals.ANNOTATED__DISPLAY_NAME, Literals.NAMED__DESCRIPTION);

    private static final Set<EStructuralFeature> RARE = Set.of(
            Literals.ANNOTATED__SBML_ID,
            Literals.ANNOTATED__SBO_TERM,
            Literals.ANNOTATED__IDENTIFIERS,
            Literals.SPECIES__SIGNED,
            Literals.SPECIES__COMPARTMENT,
            Literals.SPECIES__CONVERSION_FACTOR,
            Literals.EVENT__PRIORITY,
            Literals.EVENT__PERSISTENT,
            Literals.EVENT__VALUES_AT_TRIGGER,
            Literals.DETECTION__INDUCER,
            Literals.DETECTION__FACTOR,
            Literals.DETECTION__PROMOTER);

    private Attributes() {}

    /** Returns the attributes and references of a class, other than its children: the name first, the position last. */
    public static List<EStructuralFeature> of(EClass type) {
        return type.getEAllStructuralFeatures().stream()
                .filter(feature -> !(feature instanceof EReference reference && reference.isContainment()))
                .sorted(Comparator.comparing(Attributes::isGeometry)
                        .thenComparing(Attributes::isRare)
                        .thenComparing(LATE::indexOf))
                .toList();
    }

    /** Tells whether few studies need the feature, so that a form may fold it away while it is not set. */
    public static boolean isRare(EStructuralFeature feature) {
        return RARE.contains(feature);
    }

    /** Tells whether the feature names a file, relative to the study's folder. */
    public static boolean isFile(EStructuralFeature feature) {
        return feature.getName().equals("file") || feature == Literals.RECORDED_EXPERIMENT__TRACE;
    }

    /** Tells whether the feature only says where something is drawn. */
    public static boolean isGeometry(EStructuralFeature feature) {
        return feature.getEContainingClass() == Literals.PLACED || feature.getEContainingClass() == Literals.ROUTED;
    }

    /** Returns the value as {@link #set} takes it; several names are separated by spaces. */
    public static String text(EObject element, EStructuralFeature feature) {
        if (feature instanceof EReference reference) {
            List<? extends EObject> targets = reference == Literals.DETECTION__HYPOTHESES
                    ? Names.hypotheses((Detection) element)
                    : References.targets(element, reference);
            return targets.stream().map(target -> Names.of((Named) target)).collect(Collectors.joining(" "));
        }
        return feature.isUnsettable() && !element.eIsSet(feature) ? "" : Objects.toString(element.eGet(feature), "");
    }

    /** Tells whether the feature's value is one, or several, of its {@link #choices}. */
    public static boolean isChoice(EStructuralFeature feature) {
        return feature instanceof EReference
                || feature.getEType() instanceof EEnum
                || isFlag(feature)
                || feature == Literals.DRIVE__INPUT;
    }

    public static boolean isFlag(EStructuralFeature feature) {
        return feature.getEType().getInstanceClass() == boolean.class;
    }

    /** Returns the texts to choose among, or none for free text. */
    public static List<String> choices(EObject element, EStructuralFeature feature) {
        if (feature instanceof EReference reference) {
            List<? extends Named> candidates = reference == Literals.NODE__FOLLOWS
                    ? followed(element).stream()
                            .flatMap(pathway -> pathway.getSpecies().stream())
                            .toList()
                    : Names.candidates(element, reference);
            return candidates.stream().map(Names::of).toList();
        }
        if (feature.getEType() instanceof EEnum literals) {
            return literals.getELiterals().stream()
                    .map(EEnumLiteral::getLiteral)
                    .toList();
        }
        if (feature == Literals.DRIVE__INPUT) {
            return Creation.inputNames(Names.study(element));
        }
        return isFlag(feature) ? List.of("true", "false") : List.of();
    }

    /** Returns why the feature cannot take the text, if it cannot. */
    public static Optional<String> objection(EObject element, EStructuralFeature feature, String typed) {
        String text = typed.strip();
        if (feature == Literals.NAMED__NAME) {
            return Renaming.objection((Named) element, text);
        }
        if (text.isEmpty()) {
            return Optional.empty();
        }
        if (isChoice(feature)) {
            List<String> choices = choices(element, feature);
            return names(feature, text)
                    .filter(name -> !choices.contains(name))
                    .findFirst()
                    .map(name -> "'" + feature.getName() + "' cannot be '" + name + "'. "
                            + Suggestions.among(name, choices));
        }
        try {
            EcoreUtil.createFromString(((EAttribute) feature).getEAttributeType(), text);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of("'" + feature.getName() + "' cannot be '" + text + "'. Write a whole number.");
        }
    }

    /** Sets the feature; blank text restores its default. A new name is passed on to whatever uses the old one. */
    public static void set(EObject element, EStructuralFeature feature, String typed) {
        Refusal.raise(objection(element, feature, typed));
        String text = typed.strip();
        if (text.equals(text(element, feature))) {
            return;
        }
        if (feature == Literals.NAMED__NAME) {
            Renaming.rename((Named) element, text);
        } else if (feature instanceof EReference reference) {
            refer(element, reference, text);
        } else if (text.isEmpty()) {
            element.eUnset(feature);
        } else {
            if (feature == Literals.RECORDED_EXPERIMENT__TRACE) {
                Creation.beginRecording((RecordedExperiment) element);
            }
            element.eSet(feature, EcoreUtil.createFromString(((EAttribute) feature).getEAttributeType(), text));
        }
    }

    private static void refer(EObject element, EReference reference, String text) {
        if (reference == Literals.DETECTION__HYPOTHESES) {
            Connections.listHypotheses((Detection) element);
        } else if (reference == Literals.NODE__FOLLOWS) {
            followed(element).ifPresent(((Circuit) element.eContainer())::setPathway);
        }
        References.set(
                element,
                reference,
                names(reference, text)
                        .flatMap(name -> References.named(element, reference, name).stream())
                        .toList());
        Names.contents(element).forEach(References::rebind);
    }

    /** Returns the pathway whose species a node may follow: its circuit's, or else the first that has any. */
    private static Optional<Pathway> followed(EObject node) {
        return Names.pathwayOf(node)
                .or(() -> Names.study(node).getPathways().stream()
                        .filter(pathway -> !pathway.getSpecies().isEmpty())
                        .findFirst());
    }

    /** Gives parameters, by name, the values that a fit or the sliders of a preview found. */
    public static void applyFit(Study study, Map<String, Double> values) {
        Map<String, Parameter> parameters = new HashMap<>();
        Names.parameters(study).forEach(parameter -> parameters.putIfAbsent(Names.of(parameter), parameter));
        values.forEach((name, value) -> {
            if (!parameters.containsKey(name)) {
                throw new Refusal("The study no longer has a parameter '" + name + "'. Run the fit again.");
            }
            if (!Double.isFinite(value)) {
                throw new Refusal("The fit found no value for '" + name + "'.");
            }
        });
        values.forEach((name, value) -> parameters.get(name).setValue(Numbers.exact(value)));
    }

    private static Stream<String> names(EStructuralFeature feature, String text) {
        return feature.isMany() ? Stream.of(text.split("[\\s,]+")).distinct() : Stream.of(text);
    }
}
