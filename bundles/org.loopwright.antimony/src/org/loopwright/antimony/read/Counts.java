package org.loopwright.antimony.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.antimony.law.Factors;
import org.loopwright.antimony.syntax.Functions;
import org.loopwright.antimony.syntax.Script;
import org.loopwright.antimony.syntax.Symbol;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.antimony.syntax.Trees;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Quantity;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;

/** What each name of a text means in a study, where a species is a count and not a concentration. */
final class Counts {
    private static final int LONGEST_CHAIN = 100;

    private final Script script;
    private final Expression size;
    private final Predicate<Symbol> isOwn;
    private final Map<Symbol, Symbol> compartments = new HashMap<>();
    private final Map<Symbol, Expression> initials = new HashMap<>();
    private final Set<Symbol> waiting = new HashSet<>();

    /**
     * @param size molecules for each unit of substance
     * @param isOwn whether a name is the model's own, and not one of Antimony's constants
     */
    Counts(Script script, Expression size, Predicate<Symbol> isOwn) {
        this.script = script;
        this.size = size;
        this.isOwn = isOwn;
        for (Script.Equation equation : script.equations) {
            equation.symbol()
                    .compartment
                    .ifPresent(place -> Stream.concat(equation.reactants().stream(), equation.products().stream())
                            .forEach(part -> compartments.put(part.species(), place)));
        }
        script.symbols
                .values()
                .forEach(symbol -> symbol.compartment.ifPresent(place -> compartments.put(symbol, place)));
    }

    Optional<Symbol> compartment(Symbol species) {
        return Optional.ofNullable(compartments.get(species));
    }

    /** Returns the count at which a species in the compartment has a concentration of 1. */
    Expression volume(Optional<Symbol> compartment) {
        return size.times(
                compartment.<Expression>map(place -> new Name(place.name)).orElse(Expression.ONE));
    }

    /** Returns a formula in the study's terms. */
    Expression formula(Expression written) {
        return Trees.substitute(written, name -> meaning(name, false));
    }

    /** Returns the firings per unit of time of a law. */
    Expression firings(Expression law) {
        return scaled(formula(law), size, 1);
    }

    /** Returns what the study holds for a symbol to which the text gives the value. */
    Expression stored(Symbol symbol, Expression written) {
        return scaled(formula(written), perUnit(symbol, false), 1);
    }

    /** Rounds a count that the system size has scaled. */
    Expression whole(Quantity quantity, Expression count) {
        return !size.is(1) && quantity instanceof Species species && species.getKind() == SpeciesKind.COUNTED
                ? Expression.of(Operator.FLOOR, count.plus(Expression.of(0.5)))
                : count;
    }

    /** Returns the rate of change of what the study holds, for a symbol with a rate rule. */
    Expression derivative(Symbol symbol, Symbol.Definition rule) {
        Expression own = stored(symbol, rule.formula());
        Optional<Symbol> place = compartment(symbol).filter(any -> isConcentration(symbol));
        if (place.flatMap(compartment -> compartment.rule).isPresent()) {
            throw new TextException(
                    rule.place(),
                    "Rate rules for a concentration in a compartment that follows a rule are "
                            + "not supported. Give the compartment a rate rule, or make the species substanceOnly.");
        }
        return place.flatMap(compartment -> compartment.rateRule.map(growth -> own.plus(
                        new Name(symbol.name).times(formula(growth.formula())).over(new Name(compartment.name)))))
                .orElse(own);
    }

    /** Returns what the study holds at time 0, over parameters alone. */
    Expression initial(Symbol symbol) {
        if (!initials.containsKey(symbol)) {
            initials.put(
                    symbol,
                    guarded(
                            symbol,
                            () -> symbol.rule
                                    .or(() -> symbol.value)
                                    .map(given -> {
                                        Expression value =
                                                Trees.substitute(given.formula(), name -> meaning(name, true));
                                        return value.is(0)
                                                ? value
                                                : scaled(
                                                        value,
                                                        isPlainConcentration(symbol)
                                                                ? atStart(volume(compartment(symbol)))
                                                                : perUnit(symbol, true),
                                                        1);
                                    })
                                    .orElse(symbol.role == Symbol.Role.SPECIES ? Expression.ZERO : Expression.ONE)));
        }
        return initials.get(symbol);
    }

    /** Antimony takes a species' number for a concentration, and 20/cell for an amount, even if it is substanceOnly. */
    private boolean isPlainConcentration(Symbol symbol) {
        if (symbol.role != Symbol.Role.SPECIES || symbol.rule.isPresent()) {
            return false;
        }
        Expression value = symbol.value.orElseThrow().formula();
        return isNumber(value)
                || value instanceof Operation ratio
                        && ratio.operator() == Operator.DIVIDE
                        && isNumber(ratio.operands().get(0))
                        && compartment(symbol)
                                .filter(place -> ratio.operands().get(1).equals(new Name(place.name)))
                                .isPresent();
    }

    private static boolean isNumber(Expression value) {
        return value instanceof Constant
                || value instanceof Operation sign
                        && sign.operator() == Operator.NEGATE
                        && sign.operands().get(0) instanceof Constant;
    }

    private static boolean isConcentration(Symbol symbol) {
        return symbol.role == Symbol.Role.SPECIES && !symbol.isSubstanceOnly;
    }

    private Expression perUnit(Symbol symbol, boolean atStart) {
        if (!isConcentration(symbol)) {
            return symbol.role == Symbol.Role.SPECIES ? size : Expression.ONE;
        }
        return atStart ? atStart(volume(compartment(symbol))) : volume(compartment(symbol));
    }

    private Expression atStart(Expression volume) {
        return Trees.substitute(
                volume, name -> script.symbols.containsKey(name) ? meaning(name, true) : new Name(name));
    }

    private static Expression scaled(Expression value, Expression scale, int power) {
        return scale.is(1) ? value : new Factors(value).times(scale, power).expression();
    }

    private Expression meaning(String name, boolean atStart) {
        if (name.equals(Syntax.TIME)) {
            return atStart ? Expression.ZERO : new Name(name);
        }
        Symbol symbol = script.symbols.get(name);
        if (!isOwn.test(symbol)) {
            return name.equals(Syntax.PI) ? new Name(name) : Expression.of(Functions.CONSTANTS.get(name));
        }
        return switch (symbol.role) {
            case EVENT ->
                throw new TextException(
                        symbol.place, "A formula uses this event, which has no value. Use another name there.");
            case REACTION -> guarded(symbol, () -> Trees.substitute(law(symbol), used -> meaning(used, atStart)));
            default ->
                scaled(atStart && symbol.varies() ? initial(symbol) : new Name(name), perUnit(symbol, atStart), -1);
        };
    }

    static Expression law(Symbol reaction) {
        return reaction.rule.or(() -> reaction.value).orElseThrow().formula();
    }

    private Expression guarded(Symbol symbol, Supplier<Expression> work) {
        if (!waiting.add(symbol) || waiting.size() > LONGEST_CHAIN) {
            throw new TextException(
                    symbol.place,
                    "The value of '" + symbol.name + "' depends on itself, or on a chain of over " + LONGEST_CHAIN
                            + " others. Give one of them a number.");
        }
        try {
            return work.get();
        } finally {
            waiting.remove(symbol);
        }
    }
}
