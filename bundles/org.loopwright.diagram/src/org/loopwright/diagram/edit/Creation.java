package org.loopwright.diagram.edit;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Drive;
import org.loopwright.model.Estimation;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Scenario;
import org.loopwright.model.Setting;
import org.loopwright.model.Study;
import org.loopwright.model.Variation;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** Adds elements, with a free name and with values that are valid where the study allows it. */
public final class Creation {
    private static final Map<EStructuralFeature, Object> FIRST_VALUES = Map.ofEntries(
            Map.entry(Literals.CONSTANT_SIGNAL__LEVEL, "10"),
            Map.entry(Literals.PULSE__ON, "10"),
            Map.entry(Literals.PULSE__DURATION, "20"),
            Map.entry(Literals.PULSE_TRAIN__PERIOD, "50"),
            Map.entry(Literals.NODE__DECAY, "0.1"),
            Map.entry(Literals.SAMPLING__INTERVAL, "10"),
            Map.entry(Literals.TIMED_EXPERIMENT__UNTIL, "100"),
            Map.entry(Literals.DESIGN__BUDGET, "300"),
            Map.entry(Literals.DESIGN__GENES, 2),
            Map.entry(Literals.EVENT__TRIGGER, "time >= 10"),
            Map.entry(Literals.SWEEP__VALUES, "range(1, 10, 10)"));

    private Creation() {}

    /** Returns the classes whose instances the containment can hold. */
    public static List<EClass> types(EReference containment) {
        return LoopwrightPackage.eINSTANCE.getEClassifiers().stream()
                .filter(EClass.class::isInstance)
                .map(EClass.class::cast)
                .filter(type ->
                        !type.isAbstract() && containment.getEReferenceType().isSuperTypeOf(type))
                .toList();
    }

    /** Adds a child of one of the {@link #types} to an element of a study. */
    public static EObject add(EObject parent, EReference containment, EClass type) {
        if (!containment.isMany() && parent.eIsSet(containment)) {
            throw new Refusal("There is a " + Names.words(type.getName()) + " already.");
        }
        if (containment == Literals.RECORDED_EXPERIMENT__FILES) {
            beginRecording((RecordedExperiment) parent);
        }
        EObject child = EcoreUtil.create(type);
        References.add(parent, containment, child);
        for (EStructuralFeature feature : type.getEAllStructuralFeatures()) {
            if (FIRST_VALUES.containsKey(feature)) {
                child.eSet(feature, FIRST_VALUES.get(feature));
            } else if (Features.isRequired(child, feature) && !Features.isGiven(child, feature)) {
                fill(child, feature);
            }
        }
        if (child instanceof Estimation estimation) {
            beginRecording(estimation);
        } else if (child instanceof Design design && design.getCircuit() != null) {
            Circuit circuit = design.getCircuit();
            Stream.concat(Stream.ofNullable(circuit.getOutput()), circuit.getNodes().stream())
                    .findFirst()
                    .ifPresent(design.getReads()::add);
        }
        return child;
    }

    /** Call before an experiment gets its first table. The end time that it had until then would cut the records short. */
    static void beginRecording(RecordedExperiment experiment) {
        if (!Features.hasRecording(experiment)) {
            experiment.eUnset(Literals.TIMED_EXPERIMENT__UNTIL);
        }
    }

    private static void fill(EObject element, EStructuralFeature feature) {
        if (feature == Literals.NAMED__NAME) {
            Named named = (Named) element;
            named.setName(firstName(named));
        } else if (feature == Literals.DRIVE__INPUT) {
            undriven((Scenario) element.eContainer()).ifPresent(((Drive) element)::setInput);
        } else if (feature == Literals.EXPECTATION__MEASURE) {
            MeasureNames.offered(element).stream()
                    .findFirst()
                    .ifPresent(measure -> element.eSet(feature, measure.name()));
        } else if (Features.isExpression(feature)) {
            element.eSet(feature, firstValue(element, feature));
        } else if (feature instanceof EReference reference && !reference.isMany()) {
            unused(element, reference).ifPresent(target -> element.eSet(reference, target));
        }
    }

    private static String firstValue(EObject element, EStructuralFeature feature) {
        if (element instanceof Setting setting && setting.getParameter() != null) {
            return Objects.toString(setting.getParameter().getValue(), "1");
        }
        if (element instanceof Variation variation && variation.getParameter() != null) {
            String name = variation.getParameter().getName();
            return name + " / 2, " + name + ", 2 * " + name;
        }
        if (feature == Literals.STEP__TIME) {
            return Integer.toString(10 * element.eContainer().eContents().indexOf(element));
        }
        return "1";
    }

    /** Prefers a target that neither the element nor, for a row of a table, another row points to yet. */
    private static Optional<Named> unused(EObject element, EReference reference) {
        List<EObject> users = element instanceof Named
                ? List.of(element)
                : element.eContainer().eContents();
        Set<EObject> used = new HashSet<>();
        users.stream()
                .filter(user -> user.eClass() == element.eClass())
                .forEach(user -> used.addAll(user.eCrossReferences()));
        return Names.candidates(element, reference).stream()
                .map(Named.class::cast)
                .min(Comparator.comparing((Named candidate) -> used.contains(candidate))
                        .thenComparing(candidate -> candidate instanceof Network
                                && candidate.eContents().isEmpty()));
    }

    /** Returns the names of the inputs of every pathway and circuit. */
    static List<String> inputNames(Study study) {
        return Names.networks(study).stream()
                .flatMap(network -> Names.inputs(network).stream())
                .filter(input -> !(input instanceof Node node && node.getFollows() != null))
                .map(Names::of)
                .distinct()
                .toList();
    }

    /** Returns the first input to which the scenario gives no signal. */
    static Optional<String> undriven(Scenario scenario) {
        return inputNames(Names.study(scenario)).stream()
                .filter(name -> scenario.getDrives().stream().noneMatch(drive -> name.equals(drive.getInput())))
                .findFirst();
    }

    private static String firstName(Named element) {
        if (element instanceof Hypothesis) {
            return numbered(element, "H", 0);
        }
        if (element instanceof Parameter) {
            return numbered(element, "k", 1);
        }
        return freeName(element, Names.words(element.eClass().getName()).replace(' ', '_'));
    }

    /** Returns the wanted name or, if it is taken, that name with a number. */
    public static String freeName(Named element, String wanted) {
        if (Names.objection(element, wanted).isEmpty()) {
            return wanted;
        }
        String stem = wanted.replaceFirst("_\\d+$", "").replaceAll("[^\\p{L}\\p{N}_]", "_");
        return numbered(
                element, (Syntax.isName(stem) ? stem.substring(0, Math.min(stem.length(), 80)) : "copy") + "_", 2);
    }

    private static String numbered(Named element, String stem, int first) {
        int number = first;
        while (Names.objection(element, stem + number).isPresent()) {
            number++;
        }
        return stem + number;
    }

    /** Adds a child under the wanted name or, if that is taken, under that name with a number. */
    public static Named addNamed(EObject parent, EReference containment, EClass type, String wanted) {
        Named child = (Named) add(parent, containment, type);
        child.setName(freeName(child, wanted));
        return child;
    }
}
