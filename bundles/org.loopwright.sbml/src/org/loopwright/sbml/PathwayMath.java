package org.loopwright.sbml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Writes the formulas of a pathway as MathML, and remembers which of the study's parameters they use. */
final class PathwayMath {
    private final Pathway pathway;
    private final Values values;
    private final Identifiers ids;
    private final Map<String, Quantity> quantities = new HashMap<>();
    private final Set<Parameter> used = new HashSet<>();

    PathwayMath(Pathway pathway, Values values, Identifiers ids) {
        this.pathway = pathway;
        this.values = values;
        this.ids = ids;
        Names.quantities(pathway).forEach(quantity -> quantities.put(quantity.getName(), quantity));
        Names.quantities(pathway).forEach(this::id);
        Names.study(pathway).getParameters().forEach(parameter -> ids.of(parameter, Identifiers.sbmlId(parameter)));
    }

    String id(Annotated element) {
        if (element instanceof Parameter parameter) {
            used.add(parameter);
        }
        return ids.of(element, Identifiers.sbmlId(element));
    }

    boolean isUsed(Parameter parameter) {
        return used.contains(parameter);
    }

    /** Returns the parameter, species or variable that the name means in one of the owner's formulas. */
    Optional<Annotated> meaning(String name, EObject owner) {
        return values.parameter(name, owner)
                .map(Annotated.class::cast)
                .or(() -> Optional.ofNullable(quantities.get(name)));
    }

    /** Returns the math of an attribute, which is empty if that is not given. */
    String of(EObject owner, EAttribute attribute) {
        return Features.isGiven(owner, attribute) && Features.applies(owner, attribute)
                ? write(
                        resolved(Expression.parse(owner.eGet(attribute).toString()), owner),
                        owner,
                        Map.of(),
                        attribute == Literals.EVENT__TRIGGER)
                : "";
    }

    /** Writes out pi, and rateOf a formula, which SBML takes only of an identifier without an assignment rule. */
    Expression resolved(Expression formula, EObject owner) {
        return formula.rewrite(node -> {
            if (node instanceof Operation operation && operation.operator() == Operator.RATE_OF) {
                return rateOf(operation.operands().get(0), owner);
            }
            return node.equals(new Name(Syntax.PI)) && meaning(Syntax.PI, owner).isEmpty()
                    ? Expression.of(Math.PI)
                    : node;
        });
    }

    private Expression rateOf(Expression formula, EObject owner) {
        return formula.derivative(leaf -> {
            Optional<Annotated> element = meaning(((Name) leaf).name(), owner);
            if (element.isEmpty() || !(element.get() instanceof Quantity quantity)) {
                return element.isEmpty() ? Expression.ONE : Expression.ZERO;
            }
            return Features.formulaOf(quantity)
                    .map(attribute -> rateOf(
                            resolved(Expression.parse(quantity.eGet(attribute).toString()), pathway), pathway))
                    .orElseGet(() -> Expression.of(Operator.RATE_OF, leaf));
        });
    }

    /** @param locals the identifiers of a reaction's own parameters; outside its law there are none, and they are numbers */
    String write(Expression resolved, EObject owner, Map<Parameter, String> locals, boolean isCondition) {
        Expression visible = resolved.bind(name -> values.parameter(name, owner)
                .filter(parameter -> parameter.eContainer() instanceof Reaction && !locals.containsKey(parameter))
                .map(parameter -> Expression.of(values.get(parameter)))
                .orElse(new Name(name)));
        return new MathWriter(name -> {
                    Annotated element = meaning(name, owner).orElseThrow();
                    return locals.containsKey(element) ? locals.get(element) : id(element);
                })
                .math(visible, isCondition);
    }
}
