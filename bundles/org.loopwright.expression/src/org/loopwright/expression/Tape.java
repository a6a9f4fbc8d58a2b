package org.loopwright.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;

/**
 * Expressions as one straight run of steps, in which whatever they have in common is worked out once. The steps work
 * on an array of registers: the state, then the result of each step, then the constants. Threads may share a tape.
 */
public final class Tape {
    private static final int ADD = 0;
    private static final int SUBTRACT = 1;
    private static final int MULTIPLY = 2;
    private static final int DIVIDE = 3;
    private static final int OTHER = 4;
    private static final List<Operator> ARITHMETIC =
            List.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE);

    /** The entries of {@link #code} for one step: its kind, and the registers of three operands. */
    static final int WIDTH = 4;

    final int slots;
    final Operator[] operators;
    final int[] code;
    private final int[] results;
    private final double[] blank;

    /** @param slots the length of the state */
    public Tape(List<Expression> expressions, int slots) {
        this.slots = slots;
        var writer = new Writer(slots);
        results = new int[expressions.size()];
        for (int i = 0; i < results.length; i++) {
            results[i] = writer.write(expressions.get(i));
        }
        operators = new Operator[writer.steps.size()];
        code = new int[WIDTH * operators.length];
        blank = new double[slots + operators.length + writer.constants.size()];
        writer.constants.forEach((value, register) -> blank[placed(register)] = value);
        writer.steps.forEach((step, register) -> {
            int index = register - slots;
            operators[index] = step.operator;
            code[WIDTH * index] = ARITHMETIC.contains(step.operator) ? ARITHMETIC.indexOf(step.operator) : OTHER;
            code[WIDTH * index + 1] = placed(step.a);
            code[WIDTH * index + 2] = placed(step.b);
            code[WIDTH * index + 3] = placed(step.c);
        });
        Arrays.setAll(results, i -> placed(results[i]));
    }

    /** Constants are numbered down from -1 while the number of steps is unknown. */
    private int placed(int register) {
        return register < 0 ? blank.length + register : register;
    }

    /** Returns registers for one thread, whose first entries the caller fills with the state. */
    public double[] registers() {
        return blank.clone();
    }

    /** Returns the register in which an expression's value is after a run. */
    public int result(int expression) {
        return results[expression];
    }

    public int results() {
        return results.length;
    }

    public void run(double[] registers) {
        int[] steps = code;
        for (int at = 0, target = slots; at < steps.length; at += WIDTH, target++) {
            double a = registers[steps[at + 1]];
            double b = registers[steps[at + 2]];
            registers[target] = switch (steps[at]) {
                case MULTIPLY -> a * b;
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case DIVIDE -> a / b;
                default -> operators[target - slots].apply(a, b, registers[steps[at + 3]]);
            };
        }
    }

    /** Returns the value of each expression in the state. */
    public double[] evaluate(double[] state) {
        double[] registers = registers();
        System.arraycopy(state, 0, registers, 0, slots);
        run(registers);
        double[] values = new double[results.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = registers[results[i]];
        }
        return values;
    }

    /** An operator on registers. It spells out its equality, since a record's own takes long to link at start-up. */
    private record Step(Operator operator, int a, int b, int c) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Step step && operator == step.operator && a == step.a && b == step.b && c == step.c;
        }

        @Override
        public int hashCode() {
            return ((operator.ordinal() * 8191 + a) * 8191 + b) * 8191 + c;
        }
    }

    /** Gives each distinct step and constant a register. */
    private static final class Writer {
        private final int slots;
        private final Map<Expression, Integer> written = new IdentityHashMap<>();
        private final Map<Step, Integer> steps = new HashMap<>();
        private final Map<Double, Integer> constants = new HashMap<>();

        Writer(int slots) {
            this.slots = slots;
        }

        int write(Expression expression) {
            if (expression instanceof Slot slot) {
                return slot.index();
            }
            if (!(expression instanceof Operation operation)) {
                double value = expression.evaluate(new double[0]);
                constants.putIfAbsent(value, -1 - constants.size());
                return constants.get(value);
            }
            if (!written.containsKey(operation)) {
                List<Expression> operands = operation.operands();
                int a = write(operands.get(0));
                int b = operands.size() > 1 ? write(operands.get(1)) : a;
                var step = new Step(operation.operator(), a, b, operands.size() > 2 ? write(operands.get(2)) : a);
                steps.putIfAbsent(step, slots + steps.size());
                written.put(operation, steps.get(step));
            }
            return written.get(operation);
        }
    }
}
