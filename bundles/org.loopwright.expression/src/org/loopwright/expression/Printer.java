package org.loopwright.expression;

import java.util.List;
import java.util.StringJoiner;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;

/** Writes a tree as text, with the brackets that keep its order of evaluation. */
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
        int own = operator.precedence();
        if (operator.arity() == 1) {
            return operator.symbol() + operand(operands.get(0), own + 1);
        }
        if (operator == Operator.POWER) {
            return operand(operands.get(0), own + 1) + "^" + operand(operands.get(1), own);
        }
        return operand(operands.get(0), own) + " " + operator.symbol() + " " + operand(operands.get(1), own + 1);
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
