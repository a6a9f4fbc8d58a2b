package org.loopwright.diagram.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.ConnectionRules;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.diagram.edit.Formula;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Drive;
import org.loopwright.model.Edge;
import org.loopwright.model.Estimation;
import org.loopwright.model.Experiment;
import org.loopwright.model.Fit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Response;
import org.loopwright.model.Study;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

/** The edits that would mend a problem. */
public final class QuickFixes {
    private static final int MOST_CHOICES = 4;
    private static final Pattern QUOTED = Pattern.compile("'([^']+)'");
    private static final Pattern SUGGESTED = Pattern.compile("Did you mean '([^']+)'");

    private QuickFixes() {}

    /** Returns the fixes, the likeliest first; none if the cure needs the user's judgement. */
    public static List<Offer> of(Problem problem) {
        EObject element = problem.element();
        EStructuralFeature feature = problem.feature();
        List<Offer> fixes = new ArrayList<>();
        if (feature == null) {
            fixes.addAll(
                    element instanceof Experiment experiment
                            ? ofExperiment(experiment, problem)
                            : ofPart(element, problem));
        } else if (!Features.applies(element, feature)) {
            fixes.add(change(element, "Delete the " + Names.words(feature.getName()), () -> element.eUnset(feature)));
        } else if (!Features.isGiven(element, feature)) {
            fixes.addAll(ofMissing(element, feature));
        } else if (Features.isExpression(feature)) {
            fixes.addAll(ofUnknownName(new Formula(element, (EAttribute) feature), problem));
        } else if (feature instanceof EAttribute) {
            fixes.addAll(ofMisspelling(element, feature, problem));
        }
        return fixes;
    }

    private static List<Offer> ofUnknownName(Formula formula, Problem problem) {
        EObject user = formula.owner();
        Study study = Names.study(user);
        Optional<String> unknown = QUOTED.matcher(problem.advice())
                .results()
                .map(quoted -> quoted.group(1))
                .filter(name -> Syntax.isName(name) && formula.mentions(name) && !isKnown(name, user))
                .findFirst();
        if (unknown.isEmpty()) {
            return List.of();
        }
        String name = unknown.get();
        List<Offer> fixes = new ArrayList<>();
        suggestion(problem)
                .ifPresent(meant ->
                        fixes.add(change(user, "Change " + name + " to " + meant, () -> formula.rename(name, meant))));
        fixes.add(change(
                user,
                "Add the parameter " + name,
                "Adds it to the study, with the value 1.",
                () -> Creation.addNamed(study, Literals.STUDY__PARAMETERS, Literals.PARAMETER, name)));
        Names.enclosing(user, Pathway.class)
                .filter(pathway -> formula.attribute().getEType() == Literals.FORMULA)
                .ifPresent(pathway -> fixes.add(change(
                        user,
                        "Add the species " + name,
                        "Adds it to the pathway, with a count of 0.",
                        () -> Creation.addNamed(pathway, Literals.PATHWAY__SPECIES, Literals.SPECIES, name))));
        return fixes;
    }

    private static boolean isKnown(String name, EObject user) {
        Study study = Names.study(user);
        return Values.of(study).parameter(name, user).isPresent()
                || study.getPathways().stream()
                        .flatMap(pathway -> Names.quantities(pathway).stream())
                        .anyMatch(quantity -> name.equals(quantity.getName()));
    }

    /** Mends one word of a text that holds names, such as a measure or the input of a drive. */
    private static List<Offer> ofMisspelling(EObject element, EStructuralFeature feature, Problem problem) {
        List<String> words = List.of(Attributes.text(element, feature).split("[\\s,]+"));
        Optional<String> wrong = QUOTED.matcher(problem.advice())
                .results()
                .map(quoted -> quoted.group(1))
                .filter(words::contains)
                .findFirst();
        return wrong
                .flatMap(word -> suggestion(problem)
                        .map(meant -> change(
                                element,
                                "Change " + word + " to " + meant,
                                () -> element.eSet(
                                        feature,
                                        Attributes.text(element, feature)
                                                .replaceAll(
                                                        "(?<![^\\s,])" + Pattern.quote(word) + "(?![^\\s,])",
                                                        Matcher.quoteReplacement(meant))))))
                .stream()
                .toList();
    }

    private static Optional<String> suggestion(Problem problem) {
        return SUGGESTED
                .matcher(problem.advice())
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    private static List<Offer> ofMissing(EObject element, EStructuralFeature feature) {
        if (feature == Literals.TIMED_EXPERIMENT__UNTIL) {
            String end = EndTimes.of(Names.study(element));
            return List.of(change(element, "End at " + end, () -> element.eSet(feature, end)));
        }
        if (!(feature instanceof EReference reference) || reference.isContainment()) {
            return List.of();
        }
        List<Offer> fixes = new ArrayList<>(Names.candidates(element, reference).stream()
                .filter(candidate -> !element.eCrossReferences().contains(candidate))
                .filter(candidate -> reference != Literals.DETECTION__OBSERVED
                        || ConnectionRules.objection(LinkKind.OBSERVATION, candidate, element)
                                .isEmpty())
                .limit(MOST_CHOICES)
                .map(candidate -> set(element, feature, Names.of(candidate), "Choose " + Names.of(candidate)))
                .toList());
        if (reference.getEType() == Literals.HYPOTHESIS) {
            fixes.add(change(
                    element,
                    "Add a hypothesis",
                    () -> element.eSet(reference, ShapeKind.HYPOTHESIS.addTo(Names.study(element)))));
        }
        return fixes;
    }

    private static List<Offer> ofExperiment(Experiment experiment, Problem problem) {
        List<Offer> fixes = new ArrayList<>();
        String advice = problem.advice();
        if (advice.contains("no output")) {
            experiment.eCrossReferences().stream()
                    .filter(Circuit.class::isInstance)
                    .forEach(circuit -> fixes.addAll(outputs((Circuit) circuit)));
        } else if (experiment instanceof Fit fit && advice.contains("meanL")) {
            fixes.add(set(fit, Literals.FIT__TARGET, Target.MEAN_L.getLiteral(), "Fit to the mean of L"));
        } else if (experiment instanceof Design design && design.getInputs().isEmpty() && advice.contains("truth")) {
            NewExperiments.problemOf(design.getCircuit())
                    .ifPresent(detection -> fixes.add(change(
                            design,
                            "Add an input for each hypothesis",
                            () -> NewExperiments.addTruths(design, detection))));
        } else if (advice.contains("free")) {
            fixes.addAll(freeing(experiment));
        }
        return fixes;
    }

    private static List<Offer> freeing(Experiment experiment) {
        String label = "Free the circuit's parameters";
        if (experiment instanceof Fit fit && fit.getFree().isEmpty()) {
            return List.of(change(fit, label, () -> FreeParameters.addTo(fit)));
        }
        if (experiment instanceof Design design && design.getFree().isEmpty()) {
            return List.of(
                    change(design, label, () -> design.getFree().addAll(FreeParameters.of(design.getCircuit()))));
        }
        if (experiment instanceof Estimation estimation && estimation.getFree().isEmpty()) {
            return List.of(change(
                    estimation,
                    "Free the pathway's parameters",
                    () -> estimation.getFree().addAll(FreeParameters.of(estimation.getDetection()))));
        }
        return List.of();
    }

    private static List<Offer> outputs(Circuit circuit) {
        return circuit.getNodes().stream()
                .filter(node -> node.getKind() == NodeKind.GENE)
                .limit(MOST_CHOICES)
                .map(node -> set(
                        circuit, Literals.CIRCUIT__OUTPUT, Names.of(node), "Make " + Names.of(node) + " the output"))
                .toList();
    }

    private static List<Offer> ofPart(EObject element, Problem problem) {
        String advice = problem.advice();
        if (element instanceof Circuit circuit && advice.contains("output")) {
            return outputs(circuit);
        }
        if (element instanceof Node node && advice.contains("follow a species")) {
            return Attributes.choices(node, Literals.NODE__FOLLOWS).stream()
                    .limit(MOST_CHOICES)
                    .map(species -> set(node, Literals.NODE__FOLLOWS, species, "Follow " + species))
                    .toList();
        }
        if (element instanceof Reaction && advice.contains("Hill law or")) {
            return List.of(set(element, Literals.REACTION__LAW, RateLaw.HILL.getLiteral(), "Use the Hill law"));
        }
        if (element instanceof Edge && advice.contains("Hill response")) {
            return List.of(set(element, Literals.EDGE__RESPONSE, Response.HILL.getLiteral(), "Use the Hill response"));
        }
        return element instanceof Named ? List.of() : ofRow(element, problem);
    }

    private static List<Offer> ofRow(EObject row, Problem problem) {
        List<Offer> fixes =
                new ArrayList<>(row instanceof Drive ? ofMisspelling(row, Literals.DRIVE__INPUT, problem) : List.of());
        if (row.eContainmentFeature().isMany()) {
            fixes.add(change(
                    row.eContainer(),
                    "Delete this " + Names.words(row.eClass().getName()),
                    () -> Deletion.delete(List.of(row))));
        }
        return fixes;
    }

    private static Offer set(EObject element, EStructuralFeature feature, String text, String label) {
        return change(element, label, () -> Attributes.set(element, feature, text));
    }

    private static Offer change(EObject shown, String label, Runnable edit) {
        return change(shown, label, "Changes " + Names.describe(shown) + ".", edit);
    }

    private static Offer change(EObject shown, String label, String explanation, Runnable edit) {
        return new Offer(label, explanation, () -> {
            edit.run();
            return shown;
        });
    }
}
