package org.loopwright.kinetics.stochastic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes bytecode that leaves an expression's value on the stack, for a kernel that keeps the state in locals. */
final class ExpressionWriter implements Opcodes {
    private static final Map<Operator, Integer> INSTRUCTIONS = Map.of(
            Operator.ADD,
            DADD,
            Operator.SUBTRACT,
            DSUB,
            Operator.MULTIPLY,
            DMUL,
            Operator.DIVIDE,
            DDIV,
            Operator.NEGATE,
            DNEG);
    private static final Set<Operator> MATH_METHODS = Set.of(Operator.MIN, Operator.MAX);
    private static final String OPERATOR = Type.getInternalName(Operator.class);
    private static final String LOOKUP = Type.getInternalName(DirectEngine.Lookup.class);

    private final MethodVisitor code;
    private final ReactionNetwork network;
    private final IntUnaryOperator localOfSlot;
    private final List<Expression> tabulated = new ArrayList<>();

    ExpressionWriter(MethodVisitor code, ReactionNetwork network, IntUnaryOperator localOfSlot) {
        this.code = code;
        this.network = network;
        this.localOfSlot = localOfSlot;
    }

    /** Returns the tables that the code written so far reads. */
    DirectEngine.Lookup[] lookups() {
        return tabulated.stream().map(DirectEngine.Lookup::new).toArray(DirectEngine.Lookup[]::new);
    }

    void write(Expression expression) {
        if (expression instanceof Constant constant) {
            code.visitLdcInsn(constant.value());
        } else if (expression instanceof Slot slot) {
            code.visitVarInsn(DLOAD, localOfSlot.applyAsInt(slot.index()));
        } else if (isWorthTabulating(expression)) {
            writeLookup(expression);
        } else {
            writeOperation((Operation) expression);
        }
    }

    private boolean isWorthTabulating(Expression expression) {
        BitSet slots = expression.slots();
        boolean[] costly = {false};
        expression.visit(node ->
                costly[0] |= node instanceof Operation operation && !INSTRUCTIONS.containsKey(operation.operator()));
        return costly[0]
                && slots.cardinality() == 1
                && network.entries().get(slots.nextSetBit(0)).kind() == ReactionNetwork.Kind.COUNT;
    }

    private void writeLookup(Expression function) {
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, KernelWriter.KERNEL, "lookups", "[L" + LOOKUP + ";");
        code.visitLdcInsn(tabulated.size());
        code.visitInsn(AALOAD);
        write(new Slot(function.slots().nextSetBit(0)));
        code.visitMethodInsn(INVOKEVIRTUAL, LOOKUP, "at", "(D)D", false);
        tabulated.add(function);
    }

    private void writeOperation(Operation operation) {
        Operator operator = operation.operator();
        if (operator == Operator.IF) {
            writeChoice(operation.operands());
        } else if (INSTRUCTIONS.containsKey(operator)) {
            operation.operands().forEach(this::write);
            code.visitInsn(INSTRUCTIONS.get(operator));
        } else if (MATH_METHODS.contains(operator)
                && operation.operands().get(0) instanceof Constant bound
                && Double.isFinite(bound.value())) {
            writeClamp(operation.operands().get(1), bound, operator == Operator.MAX);
        } else if (MATH_METHODS.contains(operator)) {
            operation.operands().forEach(this::write);
            code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", operator.symbol(), "(DD)D", false);
        } else {
            code.visitFieldInsn(GETSTATIC, OPERATOR, operator.name(), "L" + OPERATOR + ";");
            for (int i = 0; i < 3; i++) {
                write(i < operator.arity() ? operation.operands().get(i) : Expression.ZERO);
            }
            code.visitMethodInsn(INVOKEVIRTUAL, OPERATOR, "apply", "(DDD)D", false);
        }
    }

    /** A bound such as max(0, x) is met seldom or nearly always, so a branch costs less than Math's method does. */
    private void writeClamp(Expression value, Constant bound, boolean fromBelow) {
        var kept = new Label();
        write(value);
        code.visitInsn(DUP2);
        write(bound);
        // Either way, what is not a number is kept.
        code.visitInsn(fromBelow ? DCMPG : DCMPL);
        code.visitJumpInsn(fromBelow ? IFGT : IFLT, kept);
        code.visitInsn(POP2);
        write(bound);
        code.visitLabel(kept);
    }

    private void writeChoice(List<Expression> operands) {
        var otherwise = new Label();
        var end = new Label();
        write(operands.get(0));
        code.visitInsn(DCONST_0);
        code.visitInsn(DCMPL);
        code.visitJumpInsn(IFEQ, otherwise);
        write(operands.get(1));
        code.visitJumpInsn(GOTO, end);
        code.visitLabel(otherwise);
        write(operands.get(2));
        code.visitLabel(end);
    }
}
