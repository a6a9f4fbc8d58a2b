package org.loopwright.expression;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The derivatives of a tape's expressions by some slots of the state, by automatic differentiation in reverse. The cost
 * is near that of the expressions themselves. A derivative that is not finite counts as 0. For one thread only.
 */
public final class Gradients {
    private static final int OPERANDS = Tape.WIDTH - 1;

    private final Tape tape;
    /** Whether each register depends on one of the slots. */
    private final boolean[] varies;
    /** For each expression, the steps that it needs and that vary, from the last to the first. */
    private final int[][] steps;

    private final int[][] slots;
    private final double[] partials;
    private final double[] adjoints;
    private final double[] operands = new double[OPERANDS];

    public Gradients(Tape tape, BitSet bySlots) {
        this.tape = tape;
        adjoints = new double[tape.registers().length];
        partials = new double[tape.code.length];
        varies = new boolean[adjoints.length];
        bySlots.stream().forEach(slot -> varies[slot] = true);
        for (int at = 0; at < tape.code.length; at++) {
            varies[tape.slots + at / Tape.WIDTH] |= at % Tape.WIDTH > 0 && varies[tape.code[at]];
        }
        steps = new int[tape.results()][];
        slots = new int[tape.results()][];
        for (int i = 0; i < steps.length; i++) {
            trace(i);
        }
    }

    private void trace(int expression) {
        var needed = new BitSet();
        needed.set(tape.result(expression), varies[tape.result(expression)]);
        IntStream.Builder found = IntStream.builder();
        for (int register = needed.length() - 1;
                register >= tape.slots;
                register = needed.previousSetBit(register - 1)) {
            int step = register - tape.slots;
            found.add(step);
            for (int k = 1; k <= OPERANDS; k++) {
                int operand = tape.code[Tape.WIDTH * step + k];
                if (varies[operand]) {
                    needed.set(operand);
                }
            }
        }
        steps[expression] = found.build().toArray();
        slots[expression] = needed.get(0, tape.slots).stream().toArray();
    }

    /** Returns the slots on which an expression depends, in rising order. */
    public int[] slots(int expression) {
        return slots[expression];
    }

    /**
     * @param registers as a run of the tape left them
     * @param rows receives, for each expression, its derivative by each of its {@link #slots}
     */
    public void evaluate(double[] registers, double[][] rows) {
        for (int step = 0; step < tape.operators.length; step++) {
            differentiate(step, registers);
        }
        for (int i = 0; i < rows.length; i++) {
            sweep(i, rows[i]);
        }
    }

    private void differentiate(int step, double[] registers) {
        int first = Tape.WIDTH * step + 1;
        for (int k = 0; k < OPERANDS; k++) {
            operands[k] = registers[tape.code[first + k]];
        }
        Operator operator = tape.operators[step];
        for (int k = 0; k < operator.arity(); k++) {
            if (varies[tape.code[first + k]]) {
                partials[first + k] = finite(Partials.of(operator, k).evaluate(operands));
            }
        }
    }

    /** Leaves the adjoints of all that varies at 0, as it finds them. */
    private void sweep(int expression, double[] row) {
        adjoints[tape.result(expression)] = 1;
        for (int step : steps[expression]) {
            double adjoint = adjoints[tape.slots + step];
            adjoints[tape.slots + step] = 0;
            for (int at = Tape.WIDTH * step + 1; at < Tape.WIDTH * (step + 1); at++) {
                adjoints[tape.code[at]] += partials[at] == 0 ? 0 : adjoint * partials[at];
            }
        }
        for (int k = 0; k < row.length; k++) {
            row[k] = finite(adjoints[slots[expression][k]]);
            adjoints[slots[expression][k]] = 0;
        }
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
