package org.loopwright.model.meaning;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;

/** Binds the formulas of one pathway: parameters become numbers, and computed quantities are written out. */
public final class Formulas {
    private final Values values;
    private final Expression time;
    private final Function<Quantity, Expression> stored;
    private final Map<String, Quantity> quantities = new LinkedHashMap<>();
    private final Map<Quantity, Expression> computed = new HashMap<>();
    private final Set<Quantity> waiting = new LinkedHashSet<>();

    /**
     * @param time what stands for the time
     * @param stored what stands for a quantity that has no formula
     */
    public Formulas(Pathway pathway, Values values, Expression time, Function<Quantity, Expression> stored) {
        this.values = values;
        this.time = time;
        this.stored = stored;
        Names.quantities(pathway).forEach(quantity -> quantities.putIfAbsent(Names.of(quantity), quantity));
    }

    /** Returns a formula attribute with every name bound, or throws a {@link ModelException}. */
    public Expression bind(EObject element, EAttribute attribute) {
        return Values.reading(element, attribute, text -> {
            int[] size = {0};
            Expression bound = Expression.parse(text).bind(name -> {
                Expression meaning = meaning(name, element);
                size[0] += meaning.size();
                if (size[0] > Limits.EXPRESSION_SIZE) {
                    throw tooLarge();
                }
                return meaning;
            });
            if (bound.depth() > Limits.EXPRESSION_DEPTH) {
                throw tooLarge();
            }
            return bound;
        });
    }

    /** Returns the count of a species or the value of a variable. */
    public Expression valueOf(Quantity quantity) {
        Optional<EAttribute> formula = Features.formulaOf(quantity);
        if (formula.isEmpty()) {
            return stored.apply(quantity);
        }
        if (!computed.containsKey(quantity)) {
            if (waiting.size() > Limits.EXPRESSION_DEPTH / 4) {
                throw tooLarge();
            }
            if (!waiting.add(quantity)) {
                throw new ModelException(
                        quantity,
                        formula.get(),
                        "Its formula depends on itself, through "
                                + waiting.stream()
                                        .dropWhile(other -> other != quantity)
                                        .map(Names::of)
                                        .collect(Collectors.joining(", "))
                                + ". Break the circle.");
            }
            try {
                computed.put(quantity, bind(quantity, formula.get()));
            } finally {
                waiting.remove(quantity);
            }
        }
        return computed.get(quantity);
    }

    private Expression meaning(String name, EObject user) {
        if (name.equals(Syntax.TIME)) {
            return time;
        }
        boolean local = values.parameter(name, user)
                .filter(parameter -> parameter.eContainer() instanceof Reaction)
                .isPresent();
        if (!local && quantities.containsKey(name)) {
            return valueOf(quantities.get(name));
        }
        return Expression.of(values.lookUp(name, user, List.of(), quantities.keySet()));
    }

    private static InputException tooLarge() {
        return new InputException("with the formulas that it names written out, it passes the limit of "
                + Numbers.count(Limits.EXPRESSION_SIZE) + " operations or " + Limits.EXPRESSION_DEPTH
                + " levels. Simplify it.");
    }
}
