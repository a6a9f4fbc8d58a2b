package org.loopwright.expression;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;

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

    /**
     * An operator or function with as many operands as it takes. Formulas that name each other share nodes, so that a
     * tree may be far larger written out than it is in memory. No method walks such a tree in full.
     */
    final class Operation implements Expression {
        /** Up to this size, going through a shared node again costs less than remembering it. */
        private static final int SMALL = 4096;

        private final Operator operator;
        private final List<Expression> operands;
        private final int size;
        private final int depth;
        private final int hash;
        /** A bit for each operator in the tree. */
        private final long operators;

        private volatile @Nullable Tape tape;

        public Operation(Operator operator, List<Expression> operands) {
            this.operator = operator;
            this.operands = operands;
            long nodes = 1;
            int deepest = 0;
            int mixed = operator.ordinal();
            long used = 1L << operator.ordinal();
            for (Expression operand : operands) {
                nodes += operand.size();
                used |= operand instanceof Operation inner ? inner.operators : 0;
                deepest = Math.max(deepest, operand.depth());
                mixed = 31 * Integer.rotateLeft(mixed, 5) + operand.hashCode();
            }
            size = (int) Math.min(nodes, Integer.MAX_VALUE);
            depth = deepest + 1;
            hash = mixed;
            operators = used;
        }

        public Operator operator() {
            return operator;
        }

        public List<Expression> operands() {
            return operands;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public int depth() {
            return depth;
        }

        boolean isLarge() {
            return size > SMALL;
        }

        @Override
        public double evaluate(double[] state) {
            if (isLarge()) {
                return evaluateOnTape(state);
            }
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

        private double evaluateOnTape(double[] state) {
            Tape known = tape;
            if (known == null) {
                known = new Tape(List.of(this), slots().length());
                tape = known;
            }
            return known.evaluate(state)[0];
        }

        private double operand(int index, double[] state) {
            return index < operands.size() ? operands.get(index).evaluate(state) : 0;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other
                    || other instanceof Operation operation
                            && hash == operation.hash
                            && operator == operation.operator
                            && operands.equals(operation.operands);
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public String toString() {
            return isLarge() ? operator + " of " + size + " nodes" : text();
        }
    }

    /** Parses the text, or throws an {@link InputException} that says where it is wrong. */
    static Expression parse(String text) {
        return Parser.parse(text);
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

    /** Joins one or more operands by an associative operator, such as +, in a tree that is shallow however many. */
    static Expression chain(Operator operator, List<Expression> operands) {
        return Chains.join(operands, Collections.nCopies(operands.size(), operator), Expression::of);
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

    /** Tells whether the operator is anywhere in the tree. */
    default boolean uses(Operator operator) {
        return this instanceof Operation operation && (operation.operators >> operator.ordinal() & 1) != 0;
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
        return rewrite(node -> node instanceof Operation ? node : replacement.apply(node));
    }

    /** Replaces each node once its operands have been replaced, and simplifies. */
    default Expression rewrite(UnaryOperator<Expression> replacement) {
        return Walks.fold(this, replacement, (operation, operands) -> {
            Expression simplified = of(operation.operator(), operands.toArray(new Expression[0]));
            // What simplifies to a number or to one of its operands needs no replacing.
            boolean remains =
                    simplified instanceof Operation && operands.stream().noneMatch(one -> one == simplified);
            return remains ? replacement.apply(simplified) : simplified;
        });
    }

    /** Returns the rate of change, by the chain rule, given that of each name and slot. Jumps count for nothing. */
    default Expression derivative(UnaryOperator<Expression> ofLeaf) {
        return Walks.fold(this, leaf -> leaf instanceof Constant ? ZERO : ofLeaf.apply(leaf), Partials::chainRule);
    }

    /** Visits every node, parents first. A node that is shared may be visited once only. */
    default void visit(Consumer<Expression> visitor) {
        Walks.visit(this, visitor);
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

    /** Returns the number of nodes written out, or the largest int if there are more. */
    default int size() {
        return 1;
    }

    /** Returns the number of nodes on the longest path from the root. */
    default int depth() {
        return 1;
    }

    /** Returns a text that parses to the same value, with no needless brackets. */
    default String text() {
        return Printer.print(this);
    }
}
