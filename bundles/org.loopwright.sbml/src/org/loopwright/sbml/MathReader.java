package org.loopwright.sbml;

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
import org.sbml.jsbml.Model;

/** Turns JSBML's trees into expressions, with function definitions written out. Its text form loses brackets. */
final class MathReader {
    /** Stands for the time until identifiers are resolved, since a model may have its own called time. */
    static final String TIME = "#time";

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
            MINUS/1 -a; MINUS/2 a - b; DIVIDE/2 a / b; POWER/2 a^b; ROOT/1 sqrt(a); ROOT/2 if(a == 2, sqrt(b), b^(1 / a))
            LOG/1 log10(a); LOG/2 if(a == 10, log10(b), ln(b) / ln(a)); LN/1 ln(a); EXP/1 exp(a); ABS/1 abs(a)
            FLOOR/1 floor(a); CEILING/1 ceil(a); FACTORIAL/1 factorial(a); NOT/1 !a; IMPLIES/2 !a || b
            QUOTIENT/2 if(a / b < 0, ceil(a / b), floor(a / b)); REM/2 a - b * if(a / b < 0, ceil(a / b), floor(a / b))
            SIN/1 sin(a); COS/1 cos(a); TAN/1 tan(a); SEC/1 1 / cos(a); CSC/1 1 / sin(a); COT/1 1 / tan(a)
            SINH/1 (exp(a) - exp(-a)) / 2; COSH/1 (exp(a) + exp(-a)) / 2; TANH/1 tanh(a); COTH/1 1 / tanh(a)
            SECH/1 2 / (exp(a) + exp(-a)); CSCH/1 2 / (exp(a) - exp(-a)); ARCTAN/1 atan(a); ARCCOT/1 atan(1 / a)
            ARCSIN/1 atan(a / sqrt(1 - a^2)); ARCCOS/1 2 * atan(sqrt((1 - a) / (1 + a)))
            ARCCSC/1 atan(1 / a / sqrt(1 - a^-2)); ARCSEC/1 2 * atan(sqrt((1 - 1 / a) / (1 + 1 / a)))
            ARCSINH/1 ln(a + sqrt(a^2 + 1)); ARCCOSH/1 ln(a + sqrt(a^2 - 1)); ARCTANH/1 ln((1 + a) / (1 - a)) / 2
            ARCCSCH/1 ln(1 / a + sqrt(a^-2 + 1)); ARCSECH/1 ln(1 / a + sqrt(a^-2 - 1)); ARCCOTH/1 ln((a + 1) / (a - 1)) / 2
            TRUE/0 1; FALSE/0 0; PI/0 4 * atan(1); E/0 exp(1); AVOGADRO/0 6.02214179e23
            """.lines()
            .flatMap(line -> Stream.of(line.split("; ")))
            .map(entry -> entry.split(" ", 2))
            .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));

    private final Model model;
    private int calls;

    MathReader(Model model) {
        this.model = model;
    }

    /** Returns the tree with SBML's identifiers as names. */
    Expression read(@Nullable ASTNode node) {
        if (node == null) {
            throw new InputException("it has no math.");
        }
        if (node.isNumber()) {
            return Expression.of(node.isInteger() ? node.getInteger() : node.getReal());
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

    /** Refuses an expression that writing functions or initial values out has made too large. */
    static Expression bounded(Expression expression) {
        if (expression.size() > Limits.EXPRESSION_SIZE / 10 || expression.depth() > Limits.EXPRESSION_DEPTH) {
            throw new InputException(
                    "written out, its math passes the limit of " + Numbers.count(Limits.EXPRESSION_SIZE / 10)
                            + " operations or " + Limits.EXPRESSION_DEPTH + " levels.");
        }
        return expression;
    }

    private static Expression standard(String type, List<Expression> operands) {
        if (CHAINS.containsKey(type)) {
            return operands.stream()
                    .reduce((a, b) -> bounded(Expression.of(CHAINS.get(type), a, b)))
                    .orElse(type.equals("TIMES") || type.equals("LOGICAL_AND") ? Expression.ONE : Expression.ZERO);
        }
        if (RELATIONS.containsKey(type)) {
            return standard(
                    "LOGICAL_AND",
                    IntStream.range(1, operands.size())
                            .mapToObj(i -> Expression.of(RELATIONS.get(type), operands.get(i - 1), operands.get(i)))
                            .toList());
        }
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
        FunctionDefinition function = model.getFunctionDefinition(name);
        if (function == null || !function.isSetMath() || function.getArgumentCount() != arguments.size()) {
            throw new InputException("its math calls '" + name + "', and there is no such function of "
                    + arguments.size() + " arguments.");
        }
        if (++calls > DEEPEST_CALL) {
            throw new InputException("the function '" + name + "' calls itself.");
        }
        Expression body = read(function.getBody());
        calls--;
        List<String> formal = IntStream.range(0, arguments.size())
                .mapToObj(i -> function.getArgument(i).getName())
                .toList();
        return body.bind(used -> formal.contains(used) ? arguments.get(formal.indexOf(used)) : new Name(used));
    }
}
