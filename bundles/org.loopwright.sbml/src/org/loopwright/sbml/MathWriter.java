package org.loopwright.sbml;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;

/** Writes expressions as MathML. SBML keeps numbers and conditions apart, so each is converted where it has to be. */
public final class MathWriter {
    public static final String NAMESPACE = "http://www.w3.org/1998/Math/MathML";

    private static final Set<Operator> N_ARY =
            Set.of(Operator.ADD, Operator.MULTIPLY, Operator.AND, Operator.OR, Operator.MIN, Operator.MAX);
    private static final Map<Operator, String> NUMERIC = tags(
            "ADD plus SUBTRACT minus NEGATE minus MULTIPLY times DIVIDE divide POWER power EXP exp LN ln LOG10 log SQRT root"
                    + " ABS abs FLOOR floor CEIL ceiling SIN sin COS cos TAN tan ATAN arctan TANH tanh FACTORIAL factorial MIN min MAX max"
                    + " ASIN arcsin ACOS arccos SINH sinh COSH cosh ASINH arcsinh ACOSH arccosh ATANH arctanh");
    private static final Map<Operator, String> RELATIONS =
            tags("EQUAL eq UNEQUAL neq LESS lt AT_MOST leq GREATER gt AT_LEAST geq");
    private static final Map<Operator, String> LOGIC = tags("AND and OR or NOT not");

    private final UnaryOperator<String> ids;

    /** @param ids gives the identifier of each name other than the time */
    MathWriter(UnaryOperator<String> ids) {
        this.ids = ids;
    }

    private static Map<Operator, String> tags(String pairs) {
        String[] words = pairs.split(" ");
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toMap(i -> Operator.valueOf(words[2 * i]), i -> words[2 * i + 1]));
    }

    String math(Expression expression, boolean isCondition) {
        return "<math xmlns=\"" + NAMESPACE + "\">" + (isCondition ? condition(expression) : number(expression))
                + "</math>";
    }

    private String number(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            return constant(constant.value());
        }
        if (expression instanceof Expression.Name name) {
            return name.name().equals(Syntax.TIME) ? symbol("time") : "<ci>" + ids.apply(name.name()) + "</ci>";
        }
        var operation = (Operation) expression;
        List<Expression> operands = operands(operation);
        if (NUMERIC.containsKey(operation.operator())) {
            return apply(NUMERIC.get(operation.operator()), operands.stream().map(this::number));
        }
        return switch (operation.operator()) {
            case IF -> choice(operands.get(0), operands.get(1), operands.get(2));
            case RATE_OF -> "<apply>" + symbol("rateOf") + number(operands.get(0)) + "</apply>";
            case MOD -> number(spelt("a - b * floor(a / b)", operands));
            case HILL -> number(spelt("if(a > 0, 1 / (1 + (c / a)^b), b < 0)", operands));
            default -> choice(expression, Expression.ONE, Expression.ZERO);
        };
    }

    /** Returns the operands, with those of a chain such as (a + b) + c side by side: XML parsers limit the depth. */
    private static List<Expression> operands(Operation operation) {
        if (!N_ARY.contains(operation.operator())) {
            return operation.operands();
        }
        Deque<Expression> operands = new ArrayDeque<>();
        Expression rest = operation;
        while (rest instanceof Operation link && link.operator() == operation.operator()) {
            operands.push(link.operands().get(1));
            rest = link.operands().get(0);
        }
        operands.push(rest);
        return List.copyOf(operands);
    }

    private static String symbol(String name) {
        return "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/" + name + "\">" + name
                + "</csymbol>";
    }

    private static Expression spelt(String meaning, List<Expression> operands) {
        return Expression.parse(meaning).bind(name -> operands.get(name.charAt(0) - 'a'));
    }

    private String choice(Expression test, Expression then, Expression otherwise) {
        return "<piecewise><piece>" + number(then) + condition(test) + "</piece><otherwise>" + number(otherwise)
                + "</otherwise></piecewise>";
    }

    private String condition(Expression expression) {
        if (expression instanceof Operation operation && LOGIC.containsKey(operation.operator())) {
            return apply(
                    LOGIC.get(operation.operator()),
                    operands(operation).stream().map(this::condition));
        }
        return expression instanceof Operation operation && RELATIONS.containsKey(operation.operator())
                ? apply(
                        RELATIONS.get(operation.operator()),
                        operation.operands().stream().map(this::number))
                : apply("neq", Stream.of(number(expression), constant(0)));
    }

    private static String apply(String tag, Stream<String> operands) {
        return "<apply><" + tag + "/>" + operands.collect(Collectors.joining()) + "</apply>";
    }

    private static String constant(double value) {
        if (Double.isFinite(value)) {
            return "<cn>" + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "</cn>";
        }
        return Double.isNaN(value) ? "<notanumber/>" : value > 0 ? "<infinity/>" : "<apply><minus/><infinity/></apply>";
    }
}
