package org.loopwright.model.meaning;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;

/** Binds the formulas of one pathway: parameters become numbers, and computed quantities are written out. */
public final class Formulas {
    /** Formulas that name each other share their nodes, so these limits can be far above those of one text. */
    private static final int LARGEST = 100_000_000;

    private static final int DEEPEST = 2_000;

    private final Values values;
    private final Expression time;
    private final Function<Quantity, Expression> stored;
    private final Map<String, Quantity> quantities = new LinkedHashMap<>();
    private final Map<Quantity, Expression> computed = new HashMap<>();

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
            Expression bound = Expression.parse(text).bind(name -> meaning(name, element));
            if (bound.size() > LARGEST || bound.depth() > DEEPEST) {
                throw new InputException(
                        "with the formulas that it names written out, it passes the limit of " + Numbers.count(LARGEST)
                                + " operations or " + Numbers.count(DEEPEST) + " levels. Simplify it.");
            }
            return bound;
        });
    }

    /** Returns the value of a formula attribute that names nothing but parameters. */
    public static OptionalDouble constant(EObject element, EAttribute attribute, Values values) {
        Expression bound = Values.reading(element, attribute, Expression::parse)
                .bind(name -> values.parameter(name, element)
                        .map(parameter -> Expression.of(values.get(parameter)))
                        .orElse(new Expression.Name(name)));
        return bound instanceof Constant constant ? OptionalDouble.of(constant.value()) : OptionalDouble.empty();
    }

    /** Returns the count of a species or the value of a variable. */
    public Expression valueOf(Quantity quantity) {
        if (!computed.containsKey(quantity)) {
            resolve(quantity);
        }
        return computed.get(quantity);
    }

    /** Binds the quantities that one needs before itself. It keeps its own stack, since chains of them can be long. */
    private void resolve(Quantity wanted) {
        Deque<Quantity> path = new ArrayDeque<>(List.of(wanted));
        Map<Quantity, Iterator<Quantity>> waiting = new LinkedHashMap<>(Map.of(wanted, named(wanted)));
        while (!path.isEmpty()) {
            Quantity last = path.getLast();
            if (!waiting.get(last).hasNext()) {
                computed.put(
                        last,
                        Features.formulaOf(last)
                                .map(formula -> bind(last, formula))
                                .orElseGet(() -> stored.apply(last)));
                waiting.remove(path.removeLast());
                continue;
            }
            Quantity next = waiting.get(last).next();
            if (waiting.containsKey(next)) {
                String circle = path.stream()
                        .dropWhile(other -> other != next)
                        .map(Names::of)
                        .collect(Collectors.joining(", "));
                throw new ModelException(
                        next,
                        Features.formulaOf(next).orElseThrow(),
                        "Its formula depends on itself, through " + circle + ". Break the circle.");
            }
            if (!computed.containsKey(next)) {
                waiting.put(next, named(next));
                path.addLast(next);
            }
        }
    }

    private Iterator<Quantity> named(Quantity user) {
        return Features.formulaOf(user).stream()
                .flatMap(formula -> Values.reading(user, formula, Expression::parse).names().stream())
                .filter(quantities::containsKey)
                .map(quantities::get)
                .iterator();
    }

    private Expression meaning(String name, EObject user) {
        if (name.equals(Syntax.TIME)) {
            return time;
        }
        if (quantities.containsKey(name) && !isLocal(name, user)) {
            return valueOf(quantities.get(name));
        }
        return Expression.of(values.lookUp(name, user, List.of(), quantities.keySet()));
    }

    private boolean isLocal(String name, EObject user) {
        return values.parameter(name, user)
                .filter(parameter -> parameter.eContainer() instanceof Reaction)
                .isPresent();
    }
}
