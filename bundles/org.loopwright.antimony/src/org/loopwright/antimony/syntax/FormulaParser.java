package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Limits;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;

/** Parses formulas with the precedence of SBML Level 3, in which && and || are equals and a < b < c is a chain. */
final class FormulaParser {
    private static final List<Map<String, Operator>> LEVELS = Stream.of(
                    Stream.of(Operator.AND, Operator.OR),
                    Stream.of(
                            Operator.EQUAL,
                            Operator.UNEQUAL,
                            Operator.LESS,
                            Operator.AT_MOST,
                            Operator.GREATER,
                            Operator.AT_LEAST),
                    Stream.of(Operator.ADD, Operator.SUBTRACT),
                    Stream.of(Operator.MULTIPLY, Operator.DIVIDE))
            .map(level -> level.collect(Collectors.toMap(Operator::symbol, operator -> operator)))
            .toList();

    private static final int COMPARISONS = 1;
    private static final int SUMS = 2;
    private static final int PRODUCTS = 3;
    private static final int TERMS_IN_A_ROW = 100;

    /** Each bracket takes several frames of the stack. */
    private static final int DEEPEST = Limits.EXPRESSION_DEPTH / 2;

    /** The names after numbers, which must turn out to be units. */
    final List<Token> units = new ArrayList<>();

    private final Cursor in;
    private final Map<String, Macro> macros = new HashMap<>();
    private Consumer<Token> uses = token -> {};
    private int nesting;

    /** A function that the text defines. */
    private record Macro(List<String> parameters, Expression body) {}

    FormulaParser(Cursor in) {
        this.in = in;
    }

    /** Parses a formula, and reports each name in it. */
    Expression formula(Consumer<Token> names) {
        uses = names;
        nesting = 0;
        return level(0);
    }

    /** Parses a function's definition, from its name to its last formula. */
    void define() {
        Token name = in.expect(Token.Kind.NAME, "The function's name");
        Macro macro = macro();
        boolean isOurs = Functions.DEFINITIONS.entrySet().stream()
                .filter(own -> own.getKey().symbol().equals(name.text()))
                .map(own -> new Cursor(
                        Token.split(own.getValue().substring(name.text().length()))))
                .anyMatch(own -> new FormulaParser(own).macro().equals(macro));
        if (!isOurs) {
            macros.put(name.text(), macro);
        }
    }

    private Macro macro() {
        in.expect("(", "after the function's name");
        List<String> parameters =
                list(() -> in.expect(Token.Kind.NAME, "An argument's name").text());
        in.skipLineEnds();
        return new Macro(parameters, formula(used -> {
            if (!parameters.contains(used.text()) && !Functions.CONSTANTS.containsKey(used.text())) {
                throw new TextException(
                        used, "A function may use only its arguments. Add '" + used.text() + "' to them.");
            }
        }));
    }

    private Expression level(int level) {
        if (level == LEVELS.size()) {
            return signed();
        }
        if (level == SUMS) {
            return sum();
        }
        Expression left = level(level + 1);
        Optional<Expression> compared = Optional.empty();
        while (LEVELS.get(level).containsKey(in.peek().text())
                || level == PRODUCTS && in.peek().is("%")) {
            Token sign = in.next();
            Expression right = level(level + 1);
            if (sign.is("%")) {
                left = Functions.call(new Token(Token.Kind.NAME, "rem", sign.start()), List.of(left, right));
            } else {
                Expression next = Trees.of(LEVELS.get(level).get(sign.text()), compared.orElse(left), right);
                left = compared.isPresent() ? Trees.of(Operator.AND, left, next) : next;
            }
            Trees.limited(left);
            compared = level == COMPARISONS ? Optional.of(right) : Optional.empty();
        }
        return left;
    }

    /** A long sum is added up in parts, which keeps its tree shallow. */
    private Expression sum() {
        List<Expression> parts = new ArrayList<>();
        Expression part = level(PRODUCTS);
        for (int terms = 1; LEVELS.get(SUMS).containsKey(in.peek().text()); terms++) {
            if (terms % TERMS_IN_A_ROW == 0) {
                parts.add(part);
                part = level(PRODUCTS);
            } else {
                part = Trees.of(LEVELS.get(SUMS).get(in.next().text()), part, level(PRODUCTS));
            }
        }
        parts.add(part);
        return Trees.limited(Expression.chain(Operator.ADD, parts));
    }

    private Expression signed() {
        if (++nesting > DEEPEST) {
            throw Trees.tooLarge();
        }
        Expression result;
        if (in.peek().is("-", "!")) {
            result = Trees.of(in.next().is("-") ? Operator.NEGATE : Operator.NOT, signed());
        } else if (in.accept("+")) {
            result = signed();
        } else {
            Expression base = operand();
            result = in.accept("^") ? Trees.of(Operator.POWER, base, signed()) : base;
        }
        nesting--;
        return result;
    }

    private Expression operand() {
        if (in.accept("(")) {
            Expression inner = level(0);
            in.expect(")", "to close the bracket");
            return inner;
        }
        if (in.peek().kind() == Token.Kind.NUMBER) {
            double number = Double.parseDouble(in.next().text());
            if (in.peek().kind() == Token.Kind.NAME && !in.peek().is("in", "after", "has", "end")) {
                units.add(in.next());
            }
            return Expression.of(number);
        }
        Token name = in.expect(Token.Kind.NAME, "A number or a name");
        if (in.accept("(")) {
            return Trees.limited(call(name, list(() -> level(0))));
        }
        if (in.peek().is(".")) {
            throw Cursor.beyond(name, "Names with a dot, which belong to submodels,", "Flatten the model.");
        }
        if (name.is(Syntax.INFINITY)) {
            return Expression.of(Double.POSITIVE_INFINITY);
        }
        if (!name.is(Syntax.TIME)) {
            uses.accept(name);
        }
        return new Name(name.text());
    }

    /** Parses what stands between two brackets, of which the first is behind. */
    private <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (!in.accept(")")) {
            if (!items.isEmpty() && !in.accept(",")) {
                throw in.error("')' is expected to close the bracket.");
            }
            if (items.size() > Limits.EXPRESSION_DEPTH) {
                throw Trees.tooLarge();
            }
            items.add(item.get());
        }
        return items;
    }

    private Expression call(Token name, List<Expression> arguments) {
        if (!macros.containsKey(name.text())) {
            return Functions.call(name, arguments);
        }
        Macro macro = macros.get(name.text());
        if (arguments.size() != macro.parameters().size()) {
            throw Functions.wrongCount(name, arguments.size());
        }
        return Trees.substitute(
                macro.body(),
                used -> macro.parameters().contains(used)
                        ? arguments.get(macro.parameters().indexOf(used))
                        : Expression.of(Functions.CONSTANTS.get(used)));
    }
}
