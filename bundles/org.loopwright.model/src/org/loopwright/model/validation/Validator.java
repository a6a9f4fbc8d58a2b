package org.loopwright.model.validation;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.expression.Expression;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Setting;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Formulas;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

/** Checks a whole study. It never throws, however unfinished the study is. */
public final class Validator {
    private final Values values;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<Pathway, Formulas> formulas = new HashMap<>();
    /** How many elements have each name, in lower case. Only a shared name needs a search for its rival. */
    private final Map<String, Integer> bearers = new HashMap<>();

    private Validator(Values values) {
        this.values = values;
    }

    /** Returns the errors and warnings, in the order of the file. */
    public static List<Problem> check(Study study) {
        return check(study, Values.of(study));
    }

    /** As {@link #check(Study)}, for the given parameter values. */
    public static List<Problem> check(Study study, Values values) {
        var validator = new Validator(values);
        Names.contents(study).forEach(validator::visit);
        return List.copyOf(validator.problems);
    }

    /** Throws a {@link ModelException} for the first error. */
    public static void require(Study study, Values values) {
        throwFirstError(check(study, values));
    }

    /** Throws for the first error in one element, under values that already have its experiment's settings. */
    public static void requireElement(EObject element, Values values) {
        var validator = new Validator(values);
        validator.visit(element, values);
        throwFirstError(List.copyOf(validator.problems));
    }

    private static void throwFirstError(List<Problem> problems) {
        for (Problem problem : problems) {
            if (problem.isError()) {
                throw new ModelException(problem);
            }
        }
    }

    private void visit(EObject element) {
        visit(
                element,
                Names.enclosing(element, Experiment.class)
                        .map(experiment -> values.with(experiment.getSettings()))
                        .orElse(values));
    }

    private void visit(EObject element, Values local) {
        boolean complete = true;
        for (EStructuralFeature feature : element.eClass().getEAllStructuralFeatures()) {
            if (Features.isGiven(element, feature)) {
                attempt(() -> checkFeature(element, feature, local));
                checkEffect(element, feature);
            } else if (Features.isRequired(element, feature)) {
                problems.add(Values.missing(element, feature));
                complete = false;
            }
        }
        if (complete) {
            for (Rules rules : List.of(
                    new PathwayRules(local, problems::add),
                    new SignalRules(local, problems::add),
                    new CircuitRules(local, problems::add),
                    new DetectionRules(local, problems::add),
                    new ExperimentRules(local, problems::add),
                    new FitRules(local, problems::add),
                    new DesignRules(local, problems::add))) {
                attempt(() -> rules.doSwitch(element));
            }
        }
    }

    private void checkFeature(EObject element, EStructuralFeature feature, Values local) {
        if (feature instanceof EReference reference && !reference.isContainment()) {
            checkReference(element, reference);
        } else if (feature == Literals.NAMED__NAME) {
            Named named = (Named) element;
            Optional<String> objection = isShared(named)
                    ? Names.objection(named, named.getName())
                    : Names.objectionToForm(named, named.getName());
            objection.ifPresent(advice -> problems.add(new Problem(true, element, feature, advice)));
        } else if (Features.isExpression(feature) && Features.applies(element, feature)) {
            checkExpression(element, (EAttribute) feature, local);
        }
    }

    private boolean isShared(Named element) {
        if (bearers.isEmpty()) {
            for (EObject other : Names.contents(Names.study(element))) {
                if (other instanceof Named named && named.getName() != null) {
                    bearers.merge(named.getName().toLowerCase(Locale.ROOT), 1, Integer::sum);
                }
            }
        }
        return bearers.get(element.getName().toLowerCase(Locale.ROOT)) > 1;
    }

    private void checkExpression(EObject element, EAttribute attribute, Values local) {
        if (element instanceof Parameter parameter) {
            local.get(parameter);
        } else if (element instanceof Setting setting && setting.getParameter() != null) {
            local.with(List.of(setting)).get(setting.getParameter());
        } else if (attribute.getEType() == Literals.VALUE) {
            local.number(element, attribute);
        } else if (attribute.getEType() == Literals.VALUE_LIST) {
            local.numbers(element, attribute);
        } else {
            Expression unknown = new Expression.Slot(0);
            Names.pathwayOf(element)
                    .ifPresent(pathway -> formulas.computeIfAbsent(
                                    pathway, key -> new Formulas(pathway, values, unknown, quantity -> unknown))
                            .bind(element, attribute));
        }
    }

    private void checkReference(EObject element, EReference reference) {
        EObject scope = Names.scope(element, reference.getEReferenceType().getInstanceClass());
        Object content = element.eGet(reference);
        for (Object target : content instanceof List<?> list ? list : List.of(content)) {
            if (target instanceof Named named && !EcoreUtil.isAncestor(scope, named)) {
                problems.add(new Problem(
                        true,
                        element,
                        reference,
                        "'" + reference.getName() + "' is '" + Names.of(named) + "', which is not in "
                                + Names.describe(scope) + ". Choose another."));
            }
        }
    }

    private void attempt(Runnable check) {
        try {
            check.run();
        } catch (ModelException e) {
            problems.add(e.problem());
        }
    }

    /** Checks only what the given elements use, throws for the first error, and returns the warnings. */
    public static List<Problem> requireParts(Study study, List<? extends EObject> roots, Values values) {
        var validator = new Validator(values);
        UsedParts.of(study, roots).forEach(validator::visit);
        List<Problem> found = List.copyOf(validator.problems);
        throwFirstError(found);
        return found;
    }

    /** Warns of an attribute that is given and does nothing, and says what would make it count. */
    private void checkEffect(EObject element, EStructuralFeature feature) {
        if (element.eIsSet(feature) && !Features.applies(element, feature)) {
            problems.add(new Problem(
                    false,
                    element,
                    feature,
                    "'" + feature.getName() + "' has no effect, " + Features.whyNot(element, feature)
                            + ". Delete it, or change that."));
        }
    }
}
