package org.loopwright.sbml.reading;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;

/** Turns JSBML's trees into expressions, with function definitions written out. Its text form loses brackets. */
final class MathReader {
    /** Stands for the time until identifiers are resolved, since a model may have its own called time. */
    static final String TIME = "#time";

    /** Before SBML had rateOf, tools wrote a function with no body and this definition. */
    private static final String DERIVATIVE = "http://en.wikipedia.org/wiki/Derivative";

    private static final int DEEPEST_CALL = 50;
    private static final Map<String, Operator> CHAINS = Map.of(
            "PLUS",
            Operator.ADD,
            "TIMES",
            Operator.MULTIPLY,
            "LOGICAL_AND",
            Operator.AND,
            "LOGICAL_OR",
            Operator.OR,
            "FUNCTION_MIN",
            Operator.MIN,
            "FUNCTION_MAX",
            Operator.MAX);
    private static final Map<String, Operator> RELATIONS = Map.of(
            "RELATIONAL_EQ",
            Operator.EQUAL,
            "RELATIONAL_NEQ",
            Operator.UNEQUAL,
            "RELATIONAL_LT",
            Operator.LESS,
            "RELATIONAL_LEQ",
            Operator.AT_MOST,
            "RELATIONAL_GT",
            Operator.GREATER,
            "RELATIONAL_GEQ",
            Operator.AT_LEAST);
    /** JSBML's name, the number of operands, and the meaning in terms of the operands a and b. */
    private static final Map<String, String> MEANINGS = """
            MINUS/1 -a; MINUS/2 a - b; DIVIDE/2 a / b; POWER/2 a^b; ROOT/1 sqrt(a)
            ROOT/2 if(a == 2, sqrt(b), if(mod(a, 2) == 1, if(b < 0, -(-b)^(1 / a), b^(1 / a)), b^(1 / a)))
            LOG/1 log10(a); LOG/2 if(a == 10, log10(b), ln(b) / ln(a)); LN/1 ln(a); EXP/1 exp(a); ABS/1 abs(a)
            FLOOR/1 floor(a); CEILING/1 ceil(a); FACTORIAL/1 factorial(a); NOT/1 !a; IMPLIES/2 !a || b
            QUOTIENT/2 if(a / b < 0, ceil(a / b), floor(a / b)); REM/2 a - b * if(a / b < 0, ceil(a / b), floor(a / b))
            SIN/1 sin(a); COS/1 cos(a); TAN/1 tan(a); SEC/1 1 / cos(a); CSC/1 1 / sin(a); COT/1 1 / tan(a)
            SINH/1 sinh(a); COSH/1 cosh(a); TANH/1 tanh(a); SECH/1 1 / cosh(a); CSCH/1 1 / sinh(a); COTH/1 1 / tanh(a)
            ARCSIN/1 asin(a); ARCCOS/1 acos(a); ARCTAN/1 atan(a)
            ARCCSC/1 asin(1 / a); ARCSEC/1 acos(1 / a); ARCCOT/1 atan(1 / a)
            ARCSINH/1 asinh(a); ARCCOSH/1 acosh(a); ARCTANH/1 atanh(a)
            ARCCSCH/1 asinh(1 / a); ARCSECH/1 acosh(1 / a); ARCCOTH/1 atanh(1 / a)
            TRUE/0 1; FALSE/0 0; PI/0 4 * atan(1); E/0 exp(1); AVOGADRO/0 6.02214179e23; RATE_OF/1 rateOf(a)
            """.lines()
            .flatMap(line -> Stream.of(line.split("; ")))
            .map(entry -> entry.split(" ", 2))
            .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));

    private final CoreModel core;
    private final Map<String, FunctionDefinition> functions = new HashMap<>();
    private final Map<String, Expression> bodies = new HashMap<>();
    private int calls;

    MathReader(CoreModel core) {
        this.core = core;
        core.model().getListOfFunctionDefinitions().forEach(function -> functions.put(function.getId(), function));
    }

    /** Returns the tree with SBML's identifiers as names. */
    Expression read(@Nullable ASTNode node) {
        if (node == null) {
            throw new InputException("it has no math.");
        }
        if (node.isNumber()) {
            return Expression.of(number(node));
        }
        String type = node.getType().name();
        List<Expression> operands = node.getChildren().stream().map(this::read).toList();
        return bounded(
                switch (type) {
                    case "NAME" -> new Name(node.getName());
                    case "NAME_TIME" -> new Name(TIME);
                    case "FUNCTION" -> call(node.getName(), operands);
                    case "FUNCTION_PIECEWISE" -> piecewise(operands);
                    case "LOGICAL_XOR" ->
                        operands.stream()
                                .reduce(
                                        Expression.ZERO,
                                        (a, b) -> Expression.of(
                                                Operator.UNEQUAL,
                                                a,
                                                Expression.of(Operator.UNEQUAL, b, Expression.ZERO)));
                    default -> standard(type, operands);
                });
    }

    private static double number(ASTNode node) {
        if (node.getType() == ASTNode.Type.REAL_E && Double.isFinite(node.getMantissa())) {
            // JSBML multiplies by a power of 10, which rounds twice.
            return BigDecimal.valueOf(node.getMantissa())
                    .scaleByPowerOfTen(node.getExponent())
                    .doubleValue();
        }
        return node.isInteger() ? node.getInteger() : node.getReal();
    }

    /** Refuses an expression that writing functions or initial values out has made too large. */
    static Expression bounded(Expression expression) {
        if (expression.size() > Limits.EXPRESSION_SIZE / 5 || expression.depth() > Limits.EXPRESSION_DEPTH) {
            throw new InputException(
                    "written out, its math passes the limit of " + Numbers.count(Limits.EXPRESSION_SIZE / 5)
                            + " operations or " + Limits.EXPRESSION_DEPTH + " levels.");
        }
        return expression;
    }

    private static Expression standard(String type, List<Expression> operands) {
        if (CHAINS.containsKey(type)) {
            return operands.isEmpty()
                    ? Expression.of(type.equals("TIMES") || type.equals("LOGICAL_AND") ? 1 : 0)
                    : Expression.chain(CHAINS.get(type), operands);
        }
        if (RELATIONS.containsKey(type)) {
            return standard(
                    "LOGICAL_AND",
                    IntStream.range(1, operands.size())
                            .mapToObj(i -> Expression.of(RELATIONS.get(type), operands.get(i - 1), operands.get(i)))
                            .toList());
        }
        Unsupported.refuseIf(type.equals("FUNCTION_DELAY"), "the function delay");
        String name = type.replaceFirst("^(FUNCTION|LOGICAL|CONSTANT|NAME)_", "");
        String key = name + "/" + operands.size();
        if (!MEANINGS.containsKey(key)) {
            throw new InputException("its math uses " + name.toLowerCase(Locale.ROOT) + " with " + operands.size()
                    + " operands, which is not supported.");
        }
        return Expression.parse(MEANINGS.get(key)).bind(operand -> operands.get(operand.equals("a") ? 0 : 1));
    }

    private static Expression piecewise(List<Expression> operands) {
        Expression rest = operands.size() % 2 == 1 ? operands.get(operands.size() - 1) : Expression.of(Double.NaN);
        for (int piece = operands.size() / 2 - 1; piece >= 0; piece--) {
            rest = bounded(Expression.of(Operator.IF, operands.get(2 * piece + 1), operands.get(2 * piece), rest));
        }
        return rest;
    }

    private Expression call(String name, List<Expression> arguments) {
        FunctionDefinition function = functions.get(name);
        if (function == null || !function.isSetMath() || function.getArgumentCount() != arguments.size()) {
            throw new InputException("its math calls '" + name + "', and there is no such function of "
                    + arguments.size() + " arguments.");
        }
        if (core.about(function).marks().contains(DERIVATIVE)) {
            return standard("RATE_OF", arguments);
        }
        if (!bodies.containsKey(name)) {
            if (++calls > DEEPEST_CALL) {
                throw new InputException("the function '" + name + "' calls itself.");
            }
            bodies.put(name, read(function.getBody()));
            calls--;
        }
        List<String> formal = IntStream.range(0, arguments.size())
                .mapToObj(i -> function.getArgument(i).getName())
                .toList();
        return bodies.get(name)
                .bind(used -> formal.contains(used) ? arguments.get(formal.indexOf(used)) : new Name(used));
    }
}
