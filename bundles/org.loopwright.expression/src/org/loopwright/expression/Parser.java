package org.loopwright.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.expression.Expression.Operation;

/** Parses by precedence climbing. Nothing is simplified, so that printing gives back what was written. */
final class Parser {
    private static final Map<String, Operator> INFIX = new HashMap<>();
    private static final Map<String, Operator> FUNCTIONS =
            new TreeMap<>(Map.of("log", Operator.LN, "pow", Operator.POWER));
    private static final int LONGEST_QUOTED = 60;
    private static final int LONGEST_TEXT = 10 * Limits.EXPRESSION_SIZE;
    /** A fit compiles the same short texts thousands of times. */
    private static final Map<String, Expression> PARSED = new ConcurrentHashMap<>();

    private static final int LONGEST_KEPT = 300;
    private static final int MOST_KEPT = 4096;

    static {
        for (Operator operator : Operator.values()) {
            if (operator.isFunction()) {
                FUNCTIONS.put(operator.symbol(), operator);
            } else if (operator.arity() == 2) {
                INFIX.put(operator.symbol(), operator);
            }
        }
    }

    private final String text;
    private final List<Token> tokens;
    private int position;
    private int nesting;

    Parser(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new InputException("the expression is longer than the limit of " + Numbers.count(LONGEST_TEXT)
                    + " characters. Split it.");
        }
        this.text = text;
        this.tokens = Token.split(text);
    }

    static Expression parse(String text) {
        if (PARSED.size() > MOST_KEPT) {
            PARSED.clear();
        }
        return text.length() > LONGEST_KEPT
                ? new Parser(text).whole()
                : PARSED.computeIfAbsent(text, key -> new Parser(text).whole());
    }

    private Expression whole() {
        Expression expression = expression(0);
        end();
        return expression;
    }

    List<ValueList.Item> list() {
        List<ValueList.Item> items = new ArrayList<>();
        do {
            items.add(item());
        } while (accept(","));
        end();
        return items;
    }

    private ValueList.Item item() {
        Token first = peek();
        boolean geometric = first.text().equals("geometric");
        if ((geometric || first.text().equals("range"))
                && tokens.get(position + 1).text().equals("(")) {
            position += 2;
            List<Expression> arguments = arguments(first, 3, false);
            return new ValueList.Item(arguments.get(0), arguments.get(1), arguments.get(2), geometric);
        }
        Expression value = expression(0);
        return new ValueList.Item(value, value, Expression.ONE, false);
    }

    private Expression expression(int weakest) {
        if (++nesting > Limits.EXPRESSION_DEPTH) {
            throw tooDeep();
        }
        Expression left = operand();
        Operator operator = INFIX.get(peek().text());
        while (operator != null && operator.precedence() >= weakest) {
            left = run(left, operator);
            operator = INFIX.get(peek().text());
        }
        nesting--;
        return left;
    }

    /** Reads the operator and its right operand, and as many more of both as continue it. */
    private Expression run(Expression left, Operator first) {
        int right = first == Operator.POWER ? Operator.NEGATE.precedence() : first.precedence() + 1;
        List<Expression> operands = new ArrayList<>(List.of(left));
        List<Operator> operators = new ArrayList<>(List.of(first));
        do {
            operators.add(INFIX.get(tokens.get(position++).text()));
            operands.add(expression(right));
        } while (INFIX.containsKey(peek().text()) && Chains.continues(first, INFIX.get(peek().text())));
        return Chains.join(operands, operators, Parser::binary);
    }

    private static Expression binary(Operator operator, Expression left, Expression right) {
        return operation(operator, List.of(left, right));
    }

    private Expression operand() {
        Token token = peek();
        if (token.kind() == Token.Kind.END) {
            throw error(token, "a number or name is missing");
        }
        position++;
        if (token.kind() == Token.Kind.NUMBER) {
            return Expression.of(Double.parseDouble(token.text()));
        }
        if (token.kind() == Token.Kind.NAME) {
            return accept("(") ? call(token) : name(token.text());
        }
        int unary = Operator.NEGATE.precedence();
        return switch (token.text()) {
            case "-" -> operation(Operator.NEGATE, List.of(expression(unary)));
            case "!" -> operation(Operator.NOT, List.of(expression(unary)));
            case "+" -> expression(unary);
            case "(" -> closed(expression(0));
            default -> throw error(token, "a number or name is expected");
        };
    }

    private static Expression name(String name) {
        return name.equals(Syntax.INFINITY) ? Expression.of(Double.POSITIVE_INFINITY) : new Expression.Name(name);
    }

    private Expression call(Token name) {
        if (!FUNCTIONS.containsKey(name.text())) {
            throw new InputException("there is no function '" + name.text() + "'. "
                    + Suggestions.among(name.text(), FUNCTIONS.keySet()));
        }
        Operator function = FUNCTIONS.get(name.text());
        boolean chains = function == Operator.MIN || function == Operator.MAX;
        List<Expression> arguments = arguments(name, function.arity(), chains);
        return chains
                ? Chains.join(arguments, Collections.nCopies(arguments.size(), function), Parser::binary)
                : operation(function, List.copyOf(arguments));
    }

    private List<Expression> arguments(Token function, int count, boolean orMore) {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(expression(0));
        } while (accept(","));
        closed(arguments);
        if (arguments.size() < count || arguments.size() > count && !orMore) {
            throw error(
                    function,
                    function.text() + " takes " + count + (count == 1 ? " argument" : " arguments") + " but has "
                            + arguments.size());
        }
        return arguments;
    }

    private static Expression operation(Operator operator, List<Expression> operands) {
        var operation = new Operation(operator, operands);
        if (operation.depth() > Limits.EXPRESSION_DEPTH) {
            throw tooDeep();
        }
        return operation;
    }

    private <T> T closed(T content) {
        if (!accept(")")) {
            throw error(peek(), "')' is expected");
        }
        return content;
    }

    private void end() {
        Token token = peek();
        if (token.kind() != Token.Kind.END) {
            throw error(
                    token,
                    switch (token.text()) {
                        case "," -> "decimals take a point, not a comma,";
                        case ")" -> "this bracket was never opened";
                        case "=" -> "a comparison is written ==";
                        default -> "an operator such as * is expected";
                    });
        }
    }

    private Token peek() {
        return tokens.get(position);
    }

    private boolean accept(String symbol) {
        boolean found = peek().text().equals(symbol);
        position += found ? 1 : 0;
        return found;
    }

    private InputException error(Token token, String problem) {
        String quoted = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        String place = token.kind() == Token.Kind.END ? "at the end" : "at character " + (token.start() + 1);
        return new InputException("'" + quoted + "' cannot be read: " + problem + " " + place + ".");
    }

    private static InputException tooDeep() {
        return new InputException("the expression is nested deeper than the limit of " + Limits.EXPRESSION_DEPTH
                + ". Split it into variables.");
    }
}
