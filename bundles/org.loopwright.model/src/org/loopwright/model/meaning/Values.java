package org.loopwright.model.meaning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Syntax;
import org.loopwright.expression.ValueList;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Setting;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyResource;

/**
 * The numbers that a study's parameters have under some settings. Each {@code with} method returns a new layer, in
 * which the parameters that depend on a changed one change too. Results are remembered: after an edit, start afresh.
 */
public final class Values {
    private static final int LONGEST_CHAIN = 100;

    private final Study study;
    private final Map<String, Parameter> globals;
    private final Map<Parameter, Definition> definitions;
    private final Set<Parameter> pinned;
    private final Map<Parameter, Double> known = new ConcurrentHashMap<>();

    /** Where a parameter's value comes from, if not from the parameter itself. */
    private sealed interface Definition {}

    private record Given(double value) implements Definition {}

    private record Overridden(Setting setting, Values before) implements Definition {}

    private Values(
            Study study,
            Map<String, Parameter> globals,
            Map<Parameter, Definition> definitions,
            Set<Parameter> pinned) {
        this.study = study;
        this.globals = globals;
        this.definitions = definitions;
        this.pinned = pinned;
    }

    /** Returns the study's own values. */
    public static Values of(Study study) {
        Map<String, Parameter> globals = new LinkedHashMap<>();
        study.getParameters().forEach(parameter -> globals.putIfAbsent(Names.of(parameter), parameter));
        return new Values(study, globals, Map.of(), Set.of());
    }

    /** Applies the user's overrides, by name. No experiment's or input's setting changes them afterwards. */
    public Values withOverrides(Map<String, String> overrides) {
        Values result = this;

        List<Parameter> parameters = Names.parameters(study);
        for (var override : overrides.entrySet()) {
            Names.find(study, parameters, "parameter", override.getKey());
            double value = result.evaluateOverride(override.getKey(), override.getValue());
            for (Parameter parameter : parameters) {
                if (Names.of(parameter).equals(override.getKey())) {
                    result = result.overriding(parameter, value);
                }
            }
        }
        return result;
    }

    private double evaluateOverride(String name, String text) {
        try {
            double value = evaluate(Expression.parse(text), study, List.of());
            if (Double.isNaN(value)) {
                throw new InputException("this is not a number.");
            }
            return value;
        } catch (InputException e) {
            throw new InputException(
                    StudyResource.fileOf(study) + ": cannot set " + name + "=" + text + ": " + e.getMessage(), e);
        }
    }

    /** Gives one parameter a number that no experiment's or input's setting changes afterwards. */
    public Values overriding(Parameter parameter, double value) {
        Set<Parameter> more = new HashSet<>(pinned);
        more.add(parameter);
        Map<Parameter, Definition> changed = new HashMap<>(definitions);
        changed.put(parameter, new Given(value));
        return new Values(study, globals, changed, more);
    }

    /** Fixes the parameters of settings that are already applied, so that later settings leave them alone. */
    public Values overridingWith(List<Setting> applied) {
        Values result = this;
        for (Setting setting : applied) {
            result = result.overriding(setting.getParameter(), get(setting.getParameter()));
        }
        return result;
    }

    /** Applies settings. Only those of a hypothesis, which define the question, win over the user's overrides. */
    public Values with(List<Setting> settings) {
        Map<Parameter, Definition> changed = new HashMap<>(definitions);
        for (Setting setting : settings) {
            Parameter parameter = setting.getParameter();
            if (parameter != null && (setting.eContainer() instanceof Hypothesis || !pinned.contains(parameter))) {
                changed.put(parameter, new Overridden(setting, this));
            }
        }
        return new Values(study, globals, changed, pinned);
    }

    /** Tells whether the user overrode the parameter. */
    public boolean isOverridden(Parameter parameter) {
        return pinned.contains(parameter);
    }

    public double get(Parameter parameter) {
        return get(parameter, List.of());
    }

    private double get(Parameter parameter, List<Parameter> waiting) {
        if (known.containsKey(parameter)) {
            return known.get(parameter);
        }
        if (waiting.contains(parameter) || waiting.size() > LONGEST_CHAIN) {
            String chain = waiting.stream()
                    .dropWhile(other -> other != parameter)
                    .map(Names::of)
                    .collect(Collectors.joining(", "));
            throw new ModelException(
                    parameter,
                    Literals.PARAMETER__VALUE,
                    chain.isEmpty()
                            ? "It ends a chain of over " + LONGEST_CHAIN + " parameters. Give one of them a number."
                            : "Its value depends on itself, through " + chain + ". Give one of them a number.");
        }
        List<Parameter> chain = new ArrayList<>(waiting);
        chain.add(parameter);
        Definition definition = definitions.get(parameter);
        double value;
        if (definition instanceof Given given) {
            value = given.value();
        } else if (definition instanceof Overridden overridden) {
            value = checked(
                    overridden.setting(),
                    Literals.SETTING__VALUE,
                    parsed -> evaluate(
                            parsed.bind(name -> name.equals(parameter.getName())
                                    ? Expression.of(overridden.before().get(parameter))
                                    : new Expression.Name(name)),
                            study,
                            chain));
        } else {
            value = checked(parameter, Literals.PARAMETER__VALUE, parsed -> evaluate(parsed, parameter, chain));
        }
        known.put(parameter, value);
        return value;
    }

    /** Returns a value attribute's number, or throws a {@link ModelException} if it has none in its range. */
    public double number(EObject element, EAttribute attribute) {
        return checked(element, attribute, parsed -> evaluate(parsed, element, List.of()));
    }

    /** As {@link #number(EObject, EAttribute)}, for an attribute that may be left out. */
    public double number(EObject element, EAttribute attribute, double ifAbsent) {
        return Features.isGiven(element, attribute) ? number(element, attribute) : ifAbsent;
    }

    /** Returns a list attribute's numbers, or none if it is left out. */
    public double[] numbers(EObject element, EAttribute attribute) {
        if (!Features.isGiven(element, attribute)) {
            return new double[0];
        }
        return reading(
                element, attribute, text -> ValueList.evaluate(text, item -> evaluate(item, element, List.of())));
    }

    private static double checked(EObject element, EAttribute attribute, ToDoubleFunction<Expression> evaluator) {
        double value = reading(element, attribute, text -> evaluator.applyAsDouble(Expression.parse(text)));
        Range range = Range.of(attribute);
        if (!range.allows.test(value)) {
            String text = element.eGet(attribute).toString().strip();
            String shown = text.equals(Numbers.brief(value)) ? text : text + " = " + Numbers.brief(value);
            throw new ModelException(
                    element,
                    attribute,
                    "'" + attribute.getName() + "' is " + shown + (value < 0 ? ", which is negative" : "")
                            + ". It must be " + range.wording + ".");
        }
        return value;
    }

    /** Works on an attribute's text, and puts the element and attribute into any complaint about it. */
    static <T> T reading(EObject element, EAttribute attribute, Function<String, T> work) {
        if (!Features.isGiven(element, attribute)) {
            throw new ModelException(missing(element, attribute));
        }
        try {
            return work.apply(element.eGet(attribute).toString());
        } catch (ModelException e) {
            throw e;
        } catch (InputException e) {
            throw new ModelException(element, attribute, "In '" + attribute.getName() + "', " + e.getMessage());
        }
    }

    /** Returns the complaint about a feature that must be given. */
    public static Problem missing(EObject element, EStructuralFeature feature) {
        return new Problem(
                true,
                element,
                feature,
                "'" + feature.getName() + "' is missing. "
                        + (feature instanceof EReference reference
                                ? "Choose the "
                                        + Names.words(reference.getEType().getName()) + "."
                                : "Give it a value."));
    }

    private double evaluate(Expression expression, EObject user, List<Parameter> waiting) {
        return expression
                .bind(name -> Expression.of(lookUp(name, user, waiting, List.of())))
                .evaluate(new double[0]);
    }

    /** Returns the parameter that a name means in one of the element's expressions. */
    public Optional<Parameter> parameter(String name, EObject user) {
        return Names.enclosing(user, Reaction.class).stream()
                .flatMap(reaction -> reaction.getParameters().stream())
                .filter(local -> name.equals(local.getName()))
                .findFirst()
                .or(() -> Optional.ofNullable(globals.get(name)));
    }

    double lookUp(String name, EObject user, List<Parameter> waiting, Collection<String> otherNames) {
        Optional<Parameter> parameter = parameter(name, user);
        if (parameter.isPresent()) {
            return get(parameter.get(), waiting);
        }
        if (name.equals(Syntax.PI)) {
            return Math.PI;
        }
        boolean varies = name.equals(Syntax.TIME)
                || Names.enclosing(user, Pathway.class).stream()
                        .flatMap(pathway -> Names.quantities(pathway).stream())
                        .anyMatch(quantity -> name.equals(quantity.getName()));
        if (varies) {
            throw new InputException(
                    "'" + name + "' changes over time, and only a formula may use it. Use parameters here.");
        }
        List<String> choices =
                Stream.concat(globals.keySet().stream(), otherNames.stream()).toList();
        throw new InputException("the name '" + name + "' is unknown. "
                + (choices.isEmpty() ? "Add it as a parameter." : Suggestions.among(name, choices)));
    }

    /** Gives one parameter the number that it has in one cell or condition. */
    public Values varied(Parameter parameter, double value) {
        Map<Parameter, Definition> changed = new HashMap<>(definitions);
        changed.put(parameter, new Given(value));
        return new Values(study, globals, changed, pinned);
    }
}
