package org.loopwright.expression;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A syntax tree. A parsed one holds {@link Name}s; {@link #bind} replaces them by numbers and {@link Slot}s, after
 * which it can be evaluated. Conditions are numbers: 0 is false and anything else is true.
 */
public sealed interface Expression {
    Expression ZERO = new Constant(0);
    Expression ONE = new Constant(1);

    /** Returns the value for the given state. No name may be left in the tree. */
    double evaluate(double[] state);

    /** A number. */
    record Constant(double value) implements Expression {
        @Override
        public double evaluate(double[] state) {
            return value;
        }
    }

    /** A name that is not yet bound. */
    record Name(String name) implements Expression {
        @Override
        public double evaluate(double[] state) {
            throw new IllegalStateException("Unbound name " + name);
        }
    }

    /** An entry of the state vector. */
    record Slot(int index) implements Expression {
        @Override
        public double evaluate(double[] state) {
            return state[index];
        }
    }

    /** An operator or function with as many operands as it takes. */
    record Operation(Operator operator, List<Expression> operands) implements Expression {
        @Override
        public double evaluate(double[] state) {
            double first = operands.get(0).evaluate(state);
            return switch (operator) {
                case ADD -> first + operands.get(1).evaluate(state);
                case MULTIPLY -> first * operands.get(1).evaluate(state);
                case SUBTRACT -> first - operands.get(1).evaluate(state);
                case HILL ->
                    Operator.hill(
                            first,
                            operands.get(1).evaluate(state),
                            operands.get(2).evaluate(state));
                case IF -> operands.get(first != 0 ? 1 : 2).evaluate(state);
                default -> operator.apply(first, operand(1, state), operand(2, state));
            };
        }

        private double operand(int index, double[] state) {
            return index < operands.size() ? operands.get(index).evaluate(state) : 0;
        }
    }

    /** Parses the text, or throws an {@link InputException} that says where it is wrong. */
    static Expression parse(String text) {
        return new Parser(text).whole();
    }

    static Expression of(double value) {
        return new Constant(value);
    }

    /** Applies the operator, working out at once whatever does not depend on the state. */
    static Expression of(Operator operator, Expression... operands) {
        var operation = new Operation(operator, List.of(operands));
        if (operator == Operator.IF && operands[0] instanceof Constant condition) {
            return operands[condition.value() != 0 ? 1 : 2];
        }
        for (Expression operand : operands) {
            if (!(operand instanceof Constant)) {
                return withoutIdentity(operation);
            }
        }
        return of(operation.evaluate(new double[0]));
    }

    private static Expression withoutIdentity(Operation operation) {
        Expression left = operation.operands().get(0);
        Expression right = operation.operands().get(operation.operands().size() - 1);
        return switch (operation.operator()) {
            case ADD -> left.is(0) ? right : right.is(0) ? left : operation;
            case MULTIPLY -> left.is(1) ? right : right.is(1) ? left : operation;
            case SUBTRACT -> right.is(0) ? left : operation;
            case DIVIDE, POWER -> right.is(1) ? left : operation;
            default -> operation;
        };
    }

    /** Tells whether this is the given number. */
    default boolean is(double number) {
        return this instanceof Constant constant && constant.value() == number;
    }

    default Expression plus(Expression other) {
        return of(Operator.ADD, this, other);
    }

    default Expression minus(Expression other) {
        return of(Operator.SUBTRACT, this, other);
    }

    default Expression times(Expression other) {
        return of(Operator.MULTIPLY, this, other);
    }

    default Expression over(Expression other) {
        return of(Operator.DIVIDE, this, other);
    }

    /** Replaces each name by what the scope gives for it. */
    default Expression bind(Function<String, Expression> scope) {
        return replaceLeaves(leaf -> leaf instanceof Name name ? scope.apply(name.name()) : leaf);
    }

    /** Replaces each number, name and slot, and simplifies. */
    default Expression replaceLeaves(UnaryOperator<Expression> replacement) {
        if (!(this instanceof Operation operation)) {
            return replacement.apply(this);
        }
        Expression[] operands = new Expression[operation.operands().size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = operation.operands().get(i).replaceLeaves(replacement);
        }
        return of(operation.operator(), operands);
    }

    /** Visits every node, parents first. */
    default void visit(Consumer<Expression> visitor) {
        visitor.accept(this);
        if (this instanceof Operation operation) {
            for (Expression operand : operation.operands()) {
                operand.visit(visitor);
            }
        }
    }

    /** Returns the unbound names in order of appearance. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        visit(node -> {
            if (node instanceof Name name) {
                names.add(name.name());
            }
        });
        return names;
    }

    /** Returns the entries of the state that the value depends on. */
    default BitSet slots() {
        var slots = new BitSet();
        visit(node -> {
            if (node instanceof Slot slot) {
                slots.set(slot.index());
            }
        });
        return slots;
    }

    /** Returns the number of nodes. */
    default int size() {
        int[] size = {0};
        visit(node -> size[0]++);
        return size[0];
    }

    /** Returns the number of nodes on the longest path from the root. */
    default int depth() {
        int deepest = 0;
        if (this instanceof Operation operation) {
            for (Expression operand : operation.operands()) {
                deepest = Math.max(deepest, operand.depth());
            }
        }
        return deepest + 1;
    }

    /** Returns a text that parses to the same value, with no needless brackets. */
    default String text() {
        return Printer.print(this);
    }
}
