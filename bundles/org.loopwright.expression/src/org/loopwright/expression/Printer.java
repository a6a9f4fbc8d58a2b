package org.loopwright.expression;

import java.util.List;
import java.util.StringJoiner;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;

/** Writes a tree as text, with the brackets that keep its order of evaluation. A long sum is written flat. */
final class Printer {
    private Printer() {}

    static String print(Expression expression) {
        if (expression instanceof Constant constant) {
            return Double.isNaN(constant.value()) ? "(0 / 0)" : Numbers.exact(constant.value());
        }
        if (expression instanceof Name name) {
            return name.name();
        }
        return expression instanceof Slot slot ? "#" + slot.index() : printOperation((Operation) expression);
    }

    private static String printOperation(Operation operation) {
        Operator operator = operation.operator();
        List<Expression> operands = operation.operands();
        if (operator.isFunction()) {
            var call = new StringJoiner(", ", operator.symbol() + "(", ")");
            for (Expression operand : operands) {
                call.add(print(operand));
            }
            return call.toString();
        }
        if (terms(operation) > Chains.SHORT) {
            var text = new StringBuilder();
            appendTerms(operation, false, text);
            return text.toString();
        }
        int own = operator.precedence();
        if (operator.arity() == 1) {
            return operator.symbol() + operand(operands.get(0), own + 1);
        }
        if (operator == Operator.POWER) {
            return operand(operands.get(0), own + 1) + "^" + operand(operands.get(1), own);
        }
        return operand(operands.get(0), own) + " " + operator.symbol() + " " + operand(operands.get(1), own + 1);
    }

    private static int terms(Expression sum) {
        return sum instanceof Operation operation && Chains.isSum(operation.operator())
                ? terms(operation.operands().get(0))
                        + terms(operation.operands().get(1))
                : 1;
    }

    private static void appendTerms(Expression sum, boolean subtracted, StringBuilder text) {
        if (sum instanceof Operation operation && Chains.isSum(operation.operator())) {
            boolean minus = subtracted != (operation.operator() == Operator.SUBTRACT);
            appendTerms(operation.operands().get(0), subtracted, text);
            appendTerms(operation.operands().get(1), minus, text.append(minus ? " - " : " + "));
        } else {
            text.append(operand(sum, Operator.MULTIPLY.precedence()));
        }
    }

    private static String operand(Expression operand, int weakest) {
        int precedence = Operator.ATOM;
        if (operand instanceof Operation operation) {
            precedence = operation.operator().precedence();
        } else if (operand instanceof Constant constant && constant.value() < 0) {
            precedence = Operator.NEGATE.precedence();
        }
        return precedence < weakest ? "(" + print(operand) + ")" : print(operand);
    }
}
