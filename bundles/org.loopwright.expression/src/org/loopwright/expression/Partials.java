package org.loopwright.expression;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;

/** The derivative of each operator by each of its operands, which are called a, b and c. */
final class Partials {
    private static final Map<Operator, List<Expression>> TABLE = new EnumMap<>(Operator.class);

    static {
        for (Operator operator : Operator.values()) {
            TABLE.put(
                    operator,
                    Stream.of(formulas(operator).split(";"))
                            .map(text -> Expression.parse(text).bind(name -> new Slot(name.charAt(0) - 'a')))
                            .toList());
        }
    }

    private Partials() {}

    private static String formulas(Operator operator) {
        return switch (operator) {
            case ADD -> "1; 1";
            case SUBTRACT -> "1; -1";
            case MULTIPLY -> "b; a";
            case DIVIDE -> "1 / b; -a / b / b";
            case NEGATE -> "-1";
            case POWER -> "b * a^(b - 1); a^b * ln(a)";
            case EXP -> "exp(a)";
            case LN -> "1 / a";
            case LOG10 -> "1 / (a * ln(10))";
            case SQRT -> "0.5 / sqrt(a)";
            case ABS -> "if(a < 0, -1, 1)";
            case SIN -> "cos(a)";
            case COS -> "-sin(a)";
            case TAN -> "1 / cos(a)^2";
            case ASIN -> "1 / sqrt(1 - a^2)";
            case ACOS -> "-1 / sqrt(1 - a^2)";
            case ATAN -> "1 / (1 + a^2)";
            case SINH -> "cosh(a)";
            case COSH -> "sinh(a)";
            case TANH -> "1 / cosh(a)^2";
            case ASINH -> "1 / sqrt(a^2 + 1)";
            case ACOSH -> "1 / sqrt(a^2 - 1)";
            case ATANH -> "1 / (1 - a^2)";
            // The language has no digamma function. This difference is good to about 1e-9.
            case FACTORIAL -> "(4 * factorial(a + 1e-5) - 3 * factorial(a) - factorial(a + 2e-5)) / 2e-5";
            case MIN -> "a <= b; a > b";
            case MAX -> "a >= b; a < b";
            case MOD -> "1; -floor(a / b)";
            case HILL ->
                "if(a > 0, b / a * hill(a, b, c) * hill(a, -b, c), if(abs(b) == 1, b / c, 0));"
                        + "if(a > 0, ln(a / c) * hill(a, b, c) * hill(a, -b, c), 0);"
                        + "-b / c * hill(a, b, c) * hill(a, -b, c)";
            case IF -> "0; a != 0; a == 0";
            case OR, AND, NOT, EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST, FLOOR, CEIL, RATE_OF -> "0; 0";
        };
    }

    /** Returns the derivative by one operand, as a function of slots 0 to 2, which hold the operands. */
    static Expression of(Operator operator, int operand) {
        return TABLE.get(operator).get(operand);
    }

    /** Returns the rate of change of an operation, given those of its operands. */
    static Expression chainRule(Operation operation, List<Expression> rates) {
        List<Expression> operands = operation.operands();
        if (operation.operator() == Operator.IF) {
            // The branch that is not taken may not be a number, so it cannot be multiplied by 0.
            return rates.get(1).is(0) && rates.get(2).is(0)
                    ? Expression.ZERO
                    : Expression.of(Operator.IF, operands.get(0), rates.get(1), rates.get(2));
        }
        Expression sum = Expression.ZERO;
        for (int i = 0; i < operands.size(); i++) {
            Expression partial = of(operation.operator(), i);
            if (!rates.get(i).is(0) && !partial.is(0)) {
                sum = sum.plus(
                        partial.replaceLeaves(leaf -> leaf instanceof Slot slot ? operands.get(slot.index()) : leaf)
                                .times(rates.get(i)));
            }
        }
        return sum;
    }
}
