package org.loopwright.antimony.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;

/** Writes Loopwright's expressions in Antimony's notation. */
final class FormulaWriter {
    private static final Set<Operator> LOGIC = Set.of(Operator.AND, Operator.OR);
    private static final Set<Operator> COMPARISONS = Set.of(
            Operator.EQUAL, Operator.UNEQUAL, Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST);

    private FormulaWriter() {}

    static String text(Expression expression) {
        return translated(expression).text();
    }

    /** Where the notations differ, a part is written out and stands in the tree as if it were a name. */
    private static Expression translated(Expression expression) {
        if (!(expression instanceof Operation operation)) {
            return expression;
        }
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : operation.operands()) {
            operands.add(
                    needsBrackets(operation.operator(), operand)
                            ? new Name("(" + text(operand) + ")")
                            : translated(operand));
        }
        if (operation.operator() == Operator.IF) {
            return new Name("piecewise(" + operands.get(1).text() + ", "
                    + operands.get(0).text() + ", " + operands.get(2).text() + ")");
        }
        return new Operation(operation.operator(), operands);
    }

    /** In Antimony && binds no more tightly than ||, and comparisons form chains. */
    private static boolean needsBrackets(Operator outer, Expression operand) {
        return operand instanceof Operation inner
                && (LOGIC.contains(outer) && LOGIC.contains(inner.operator()) && outer != inner.operator()
                        || COMPARISONS.contains(outer) && COMPARISONS.contains(inner.operator()));
    }
}
