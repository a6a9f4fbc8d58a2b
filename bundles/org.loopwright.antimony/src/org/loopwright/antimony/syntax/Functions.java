package org.loopwright.antimony.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Suggestions;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;

/** Antimony's own functions and constants, in terms of Loopwright's operators. */
public final class Functions {
    /** The constants, which a model's own symbol of the same name hides. */
    public static final Map<String, Double> CONSTANTS = Map.ofEntries(
            Map.entry("true", 1.0),
            Map.entry("True", 1.0),
            Map.entry("TRUE", 1.0),
            Map.entry("false", 0.0),
            Map.entry("False", 0.0),
            Map.entry("FALSE", 0.0),
            Map.entry("pi", Math.PI),
            Map.entry("exponentiale", Math.E),
            // The value that SBML Level 3 fixes.
            Map.entry("avogadro", 6.02214179e23),
            Map.entry("INF", Double.POSITIVE_INFINITY),
            Map.entry("infinity", Double.POSITIVE_INFINITY),
            Map.entry("nan", Double.NaN),
            Map.entry("NaN", Double.NaN),
            Map.entry("NAN", Double.NaN),
            Map.entry("notanumber", Double.NaN));

    /** Loopwright's functions that Antimony lacks, as a file defines them for other tools. */
    public static final Map<Operator, String> DEFINITIONS = Map.of(
            Operator.HILL, "hill(v, n, K)\n  piecewise(1 / (1 + (K / v)^n), v > 0, 0, n > 0, 1)",
            Operator.MOD, "mod(a, b)\n  a - b * floor(a / b)");

    private static final Set<String> DISTRIBUTIONS = Set.of(("normal truncatedNormal uniform exponential "
                    + "truncatedExponential gamma truncatedGamma poisson truncatedPoisson bernoulli binomial cauchy chisquare "
                    + "laplace lognormal rayleigh")
            .split(" "));

    private static final Set<String> KEYWORDS = Set.of(("model module end species formula reaction DNA gene operator "
                    + "compartment has in is var const substanceOnly ext import event at after function unit delete constraint "
                    + "maximize minimize sbo delay piecewise")
            .split(" "));

    /** Functions by name and number of arguments, which are a, b and c. */
    private static final Map<String, String> FORMULAS = formulas(
            "log/1=ln(a)",
            "log/2=ln(b) / ln(a)",
            "ceiling/1=ceil(a)",
            "power/2=a^b",
            "pow/2=a^b",
            "sqr/1=a^2",
            "root/1=sqrt(a)",
            "root/2=b^(1 / a)",
            "not/1=!a",
            "neq/2=a != b",
            "implies/2=!a || b",
            "minus/1=-a",
            "minus/2=a - b",
            "divide/2=a / b",
            "quotient/2=if(a / b < 0, ceil(a / b), floor(a / b))",
            "rem/2=a - b * if(a / b < 0, ceil(a / b), floor(a / b))",
            "sec/1=1 / cos(a)",
            "csc/1=1 / sin(a)",
            "cot/1=1 / tan(a)",
            "sech/1=1 / cosh(a)",
            "csch/1=1 / sinh(a)",
            "coth/1=1 / tanh(a)",
            "acot/1=atan(1 / a)",
            "asec/1=acos(1 / a)",
            "acsc/1=asin(1 / a)",
            "acoth/1=atanh(1 / a)",
            "asech/1=acosh(1 / a)",
            "acsch/1=asinh(1 / a)");

    /** Functions that join any number of arguments. */
    private static final Map<String, Operator> CHAINS = Map.of(
            "plus",
            Operator.ADD,
            "times",
            Operator.MULTIPLY,
            "and",
            Operator.AND,
            "or",
            Operator.OR,
            "min",
            Operator.MIN,
            "max",
            Operator.MAX,
            "xor",
            Operator.UNEQUAL);

    private static final Map<String, Operator> COMPARISONS = Map.of(
            "eq",
            Operator.EQUAL,
            "equals",
            Operator.EQUAL,
            "lt",
            Operator.LESS,
            "leq",
            Operator.AT_MOST,
            "gt",
            Operator.GREATER,
            "geq",
            Operator.AT_LEAST);

    private Functions() {}

    private static Map<String, String> formulas(String... entries) {
        return Stream.of(entries)
                .map(entry -> entry.split("=", 2))
                .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));
    }

    /** Tells whether Antimony keeps the name for itself. */
    public static boolean isReserved(String name) {
        return KEYWORDS.contains(name)
                || CONSTANTS.containsKey(name)
                || DISTRIBUTIONS.contains(name)
                || known().anyMatch(shortName(name)::equals);
    }

    private static Stream<String> known() {
        return Stream.of(
                        FORMULAS.keySet().stream().map(key -> key.split("/")[0]),
                        CHAINS.keySet().stream(),
                        COMPARISONS.keySet().stream(),
                        Stream.of(Operator.values()).map(Operator::symbol))
                .flatMap(names -> names)
                .filter(Syntax::isName)
                .distinct()
                .sorted();
    }

    private static String shortName(String name) {
        return name.replaceFirst("^arc", "a");
    }

    static Expression call(Token function, List<Expression> arguments) {
        String name = shortName(function.text());
        if (name.equals("piecewise")) {
            return piecewise(function, arguments);
        }
        if (CHAINS.containsKey(name)) {
            return arguments.stream()
                    .map(argument ->
                            name.equals("xor") ? Trees.of(Operator.UNEQUAL, argument, Expression.ZERO) : argument)
                    .reduce((left, right) -> Trees.of(CHAINS.get(name), left, right))
                    .orElse(name.equals("times") || name.equals("and") ? Expression.ONE : Expression.ZERO);
        }
        if (COMPARISONS.containsKey(name) && arguments.size() > 1) {
            return IntStream.range(1, arguments.size())
                    .mapToObj(i -> Trees.of(COMPARISONS.get(name), arguments.get(i - 1), arguments.get(i)))
                    .reduce((left, right) -> Trees.of(Operator.AND, left, right))
                    .orElseThrow();
        }
        return fixedArity(function, name, arguments);
    }

    private static Expression fixedArity(Token function, String name, List<Expression> arguments) {
        if (DISTRIBUTIONS.contains(name)) {
            throw Cursor.beyond(function, "Random distributions, such as '" + name + "',", "Give a number.");
        }
        if (function.is("delay")) {
            throw Cursor.beyond(function, "Calls of '" + name + "'", "Use the present values of species.");
        }
        for (Operator operator : Operator.values()) {
            if (operator.symbol().equals(name) && operator.arity() == arguments.size()) {
                return new Operation(operator, List.copyOf(arguments));
            }
        }
        String key = name + "/" + arguments.size();
        if (FORMULAS.containsKey(key)) {
            return Trees.substitute(
                    Expression.parse(FORMULAS.get(key)), letter -> arguments.get(letter.charAt(0) - 'a'));
        }
        throw known().anyMatch(name::equals)
                ? wrongCount(function, arguments.size())
                : new TextException(
                        function,
                        "There is no function '" + function.text() + "'. For a product, write * before the bracket. "
                                + Suggestions.among(name, known().toList()));
    }

    static TextException wrongCount(Token function, int count) {
        return new TextException(
                function,
                "'" + function.text() + "' does not take " + count + (count == 1 ? " argument." : " arguments."));
    }

    /** Where no condition holds and no last value is given, SBML leaves the result undefined. */
    private static Expression piecewise(Token function, List<Expression> arguments) {
        if (arguments.isEmpty()) {
            throw wrongCount(function, 0);
        }
        Expression rest = arguments.size() % 2 == 1 ? arguments.get(arguments.size() - 1) : Expression.of(Double.NaN);
        for (int i = arguments.size() / 2 * 2 - 2; i >= 0; i -= 2) {
            rest = Trees.of(Operator.IF, arguments.get(i + 1), arguments.get(i), rest);
        }
        return rest;
    }
}
