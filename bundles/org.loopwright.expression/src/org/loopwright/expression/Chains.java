package org.loopwright.expression;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Long runs of one operator, such as a sum of thousands of terms, as balanced trees. */
final class Chains {
    /** Up to this many operands are joined from left to right, as they are written. */
    static final int SHORT = 32;

    private static final Set<Operator> ASSOCIATIVE =
            EnumSet.of(Operator.MULTIPLY, Operator.AND, Operator.OR, Operator.MIN, Operator.MAX);

    private Chains() {}

    /** Makes one node. */
    interface Joint {
        Expression of(Operator operator, Expression left, Expression right);
    }

    static boolean isSum(Operator operator) {
        return operator == Operator.ADD || operator == Operator.SUBTRACT;
    }

    /** Tells whether a run that began with the first operator may go on with the second and be regrouped. */
    static boolean continues(Operator first, Operator next) {
        return isSum(first) ? isSum(next) : first == next && ASSOCIATIVE.contains(first);
    }

    /** Returns the operator as it reads after a minus sign has been taken out of, or put into, its brackets. */
    static Operator flipped(Operator operator) {
        return operator == Operator.ADD ? Operator.SUBTRACT : Operator.ADD;
    }

    /** @param operators the one before each operand; the first is ignored */
    static Expression join(List<Expression> operands, List<Operator> operators, Joint joint) {
        int count = operands.size();
        if (count <= SHORT) {
            Expression joined = operands.get(0);
            for (int i = 1; i < count; i++) {
                joined = joint.of(operators.get(i), joined, operands.get(i));
            }
            return joined;
        }
        int half = count / 2;
        Operator middle = operators.get(half);
        List<Operator> later = operators.subList(half, count);
        return joint.of(
                middle,
                join(operands.subList(0, half), operators.subList(0, half), joint),
                join(
                        operands.subList(half, count),
                        middle == Operator.SUBTRACT
                                ? later.stream().map(Chains::flipped).toList()
                                : later,
                        joint));
    }
}
