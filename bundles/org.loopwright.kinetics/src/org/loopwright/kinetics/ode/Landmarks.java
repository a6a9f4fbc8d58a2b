package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Switch;

/**
 * Finds where a network's rates or triggers may change abruptly, so that the solver steps over no pulse, however narrow.
 * Each landmark is a step function whose changes mark such places. A clock, which is an unknown with a constant slope,
 * counts as the time.
 */
final class Landmarks {
    /** A larger part of a formula is taken to count at all times, so that it need be surveyed only once. */
    private static final int LARGEST_GATED = 500;

    /** Of the time alone: comparisons, and the whole parts in floor, ceil and mod. The solver starts afresh at each. */
    final Set<Expression> jumps = new LinkedHashSet<>();
    /** Of the time alone: the centre, crest or corner of a pulse without jumps. A step that ends there sees it. */
    final Set<Expression> centres = new LinkedHashSet<>();
    /** The jumps that depend on the unknowns, and so cannot be known in advance. */
    final Set<Expression> thresholds = new LinkedHashSet<>();

    private final Derivatives equations;
    private final Map<Integer, Expression> clocks = new HashMap<>();
    private final Map<Expression, Dependence> dependences = new IdentityHashMap<>();
    private final Set<Expression> surveyed = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean usesTime;

    /** How a node changes between events, in rising order of difficulty. */
    private enum Dependence {
        NONE,
        STEPS_IN_TIME,
        /** The time appears once, so that interval arithmetic bounds it exactly. */
        TIME_ONCE,
        TIME,
        UNKNOWNS;

        boolean isSmoothInTime() {
            return this == TIME_ONCE || this == TIME;
        }

        Dependence with(Dependence other) {
            return this == TIME_ONCE && other == TIME_ONCE ? TIME : compareTo(other) > 0 ? this : other;
        }
    }

    /** The landmarks of the time read one slot past the state, which holds the time at which the clocks were read. */
    Landmarks(ReactionNetwork network, Derivatives equations, List<Switch> watched) {
        this.equations = equations;
        for (int i = 0; i < equations.size(); i++) {
            Expression slope = equations.slopes.get(i);
            BitSet read = slope.slots();
            if (!read.get(ReactionNetwork.TIME) && !read.intersects(equations.moving)) {
                Expression elapsed = new Slot(ReactionNetwork.TIME).minus(new Slot(network.size()));
                clocks.put(equations.slots[i], new Slot(equations.slots[i]).plus(slope.times(elapsed)));
            }
        }
        for (Expression slope : equations.slopes) {
            survey(slope, Expression.ONE);
        }
        for (Switch event : watched) {
            survey(event.trigger(), Expression.ONE);
        }
    }

    /**
     * Sets the clocks of a state to what the landmarks took them for, given the state of the last fresh start. A clock that a
     * solver's rounding left just short of a jump would otherwise never pass it.
     */
    void setClocks(double[] start, double[] state) {
        double[] held = Arrays.copyOf(start, start.length + 1);
        held[start.length] = start[ReactionNetwork.TIME];
        held[ReactionNetwork.TIME] = state[ReactionNetwork.TIME];
        clocks.forEach((slot, clock) -> state[slot] = clock.evaluate(held));
    }

    /** Tells whether a rate or a watched trigger reads the time itself. */
    boolean usesTime() {
        return usesTime;
    }

    /** @param gate is 0 while the node does not count, as in the branch of an if that is not taken */
    private void survey(Expression node, Expression gate) {
        if (dependence(node) == Dependence.NONE
                || gate.is(0)
                || !(node instanceof Operation operation)
                || gate.is(1) && !surveyed.add(node)) {
            return;
        }
        mark(operation, gate);
        for (int i = 0; i < operation.operands().size(); i++) {
            survey(operation.operands().get(i), gateOf(operation, i, gate));
        }
    }

    private Expression gateOf(Operation operation, int operand, Expression outer) {
        List<Expression> operands = operation.operands();
        boolean isBranch = operation.operator() == Operator.IF && operand > 0;
        if (!isBranch && operation.operator() != Operator.MULTIPLY
                || operands.get(operand).size() > LARGEST_GATED) {
            return outer;
        }
        Expression control = operands.get(isBranch ? 0 : 1 - operand);
        if (dependence(control).compareTo(Dependence.STEPS_IN_TIME) > 0) {
            return outer;
        }
        return operand == 2
                ? Expression.of(Operator.IF, control, Expression.ZERO, outer)
                : Expression.of(Operator.IF, control, outer, Expression.ZERO);
    }

    private Dependence dependence(Expression node) {
        if (!(node instanceof Operation operation)) {
            return node instanceof Slot slot ? ofSlot(slot.index()) : Dependence.NONE;
        }
        if (!dependences.containsKey(node)) {
            Dependence found = ofOperands(operation);
            boolean steps = found.isSmoothInTime()
                    && operation.operator() != Operator.MOD
                    && stepOf(operation).isPresent();
            dependences.put(node, steps ? Dependence.STEPS_IN_TIME : found);
        }
        return dependences.get(node);
    }

    private Dependence ofOperands(Operation operation) {
        Dependence dependence = Dependence.NONE;
        for (Expression operand : operation.operands()) {
            dependence = dependence.with(dependence(operand));
        }
        return dependence;
    }

    private Dependence ofSlot(int slot) {
        usesTime |= slot == ReactionNetwork.TIME;
        if (slot == ReactionNetwork.TIME || clocks.containsKey(slot)) {
            return Dependence.TIME_ONCE;
        }
        return equations.moving.get(slot) ? Dependence.UNKNOWNS : Dependence.NONE;
    }

    /** Adds the landmarks of one operation. */
    private void mark(Operation operation, Expression gate) {
        Dependence ofOperands = ofOperands(operation);
        if (ofOperands == Dependence.UNKNOWNS) {
            stepOf(operation).ifPresent(this::addThreshold);
        } else if (ofOperands.isSmoothInTime()) {
            stepOf(operation).ifPresent(function -> jumps.add(inTime(function, gate)));
            centreOf(operation, ofOperands).ifPresent(function -> centres.add(inTime(function, gate)));
        }
    }

    private static Optional<Expression> stepOf(Operation operation) {
        List<Expression> operands = operation.operands();
        return switch (operation.operator()) {
            case FLOOR, CEIL -> Optional.of(operation);
            case MOD ->
                Optional.of(Expression.of(Operator.FLOOR, operands.get(0).over(operands.get(1))));
            default -> operation.operator().compares() ? Optional.of(operation) : Optional.empty();
        };
    }

    private static Optional<Expression> centreOf(Operation operation, Dependence dependence) {
        Expression first = operation.operands().get(0);
        Expression last = operation.operands().get(operation.operands().size() - 1);
        Expression halfTurns = first.over(Expression.of(Math.PI));
        return switch (operation.operator()) {
            case ADD, SUBTRACT, LN ->
                dependence == Dependence.TIME_ONCE
                        ? Optional.of(Expression.of(Operator.GREATER, operation, Expression.ZERO))
                        : Optional.empty();
            case ABS -> Optional.of(Expression.of(Operator.GREATER, first, Expression.ZERO));
            case MIN, MAX, HILL -> Optional.of(Expression.of(Operator.GREATER, first, last));
            case POWER -> Optional.of(Expression.of(Operator.GREATER, first, Expression.ONE));
            case COS -> Optional.of(Expression.of(Operator.FLOOR, halfTurns));
            case SIN -> Optional.of(Expression.of(Operator.FLOOR, halfTurns.plus(Expression.of(0.5))));
            default -> Optional.empty();
        };
    }

    /** A comparison with abs(x) may flip and flip back within a step, and those with x and -x cannot. */
    private void addThreshold(Expression step) {
        var operation = (Operation) step;
        List<Expression> operands = operation.operands();
        for (int side = 0; side < operands.size() && operation.operator().compares(); side++) {
            if (operands.get(side) instanceof Operation inner && inner.operator() == Operator.ABS) {
                Expression signed = inner.operands().get(0);
                thresholds.add(Expression.of(Operator.LESS, signed, operands.get(1 - side)));
                thresholds.add(
                        Expression.of(Operator.LESS, Expression.of(Operator.NEGATE, signed), operands.get(1 - side)));
                return;
            }
        }
        thresholds.add(step);
    }

    private Expression inTime(Expression function, Expression gate) {
        return Expression.of(Operator.IF, gate, function, Expression.ZERO)
                .replaceLeaves(leaf -> leaf instanceof Slot slot ? clocks.getOrDefault(slot.index(), leaf) : leaf);
    }
}
