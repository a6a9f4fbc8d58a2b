package org.loopwright.kinetics.ode;

import java.util.BitSet;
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
    /** Of the time alone: comparisons, and the whole parts in floor, ceil and mod. The solver starts afresh at each. */
    final Set<Expression> jumps = new LinkedHashSet<>();
    /** Of the time alone: the centre, crest or corner of a pulse without jumps. A step that ends there sees it. */
    final Set<Expression> centres = new LinkedHashSet<>();
    /** The jumps that depend on the unknowns, and so cannot be known in advance. */
    final Set<Expression> thresholds = new LinkedHashSet<>();

    private final Derivatives equations;
    private final Map<Integer, Expression> clocks = new HashMap<>();
    private final Map<Expression, Dependence> seen = new IdentityHashMap<>();
    private boolean usesTime;

    /** How a node changes between events, in rising order of difficulty. */
    private enum Dependence {
        NONE,
        STEPS_IN_TIME,
        /** The time appears once, so that interval arithmetic bounds it exactly. */
        TIME_ONCE,
        TIME,
        UNKNOWNS;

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
            survey(slope);
        }
        for (Switch event : watched) {
            survey(event.trigger());
        }
    }

    /** Tells whether a rate or a watched trigger reads the time itself. */
    boolean usesTime() {
        return usesTime;
    }

    private Dependence survey(Expression node) {
        if (!(node instanceof Operation operation)) {
            return node instanceof Slot slot ? ofSlot(slot.index()) : Dependence.NONE;
        }
        if (!seen.containsKey(node)) {
            Dependence dependence = Dependence.NONE;
            for (Expression operand : operation.operands()) {
                dependence = dependence.with(survey(operand));
            }
            seen.put(node, dependence == Dependence.NONE ? dependence : mark(operation, dependence));
        }
        return seen.get(node);
    }

    private Dependence ofSlot(int slot) {
        usesTime |= slot == ReactionNetwork.TIME;
        if (slot == ReactionNetwork.TIME || clocks.containsKey(slot)) {
            return Dependence.TIME_ONCE;
        }
        return equations.moving.get(slot) ? Dependence.UNKNOWNS : Dependence.NONE;
    }

    /** Adds the landmarks of one operation, and returns how its value changes. */
    private Dependence mark(Operation operation, Dependence ofOperands) {
        Optional<Expression> step = stepOf(operation);
        if (ofOperands == Dependence.UNKNOWNS) {
            step.ifPresent(this::addThreshold);
            return ofOperands;
        }
        if (ofOperands != Dependence.STEPS_IN_TIME) {
            step.ifPresent(function -> jumps.add(inTime(function)));
            centreOf(operation, ofOperands).ifPresent(function -> centres.add(inTime(function)));
        }
        return step.isPresent() && operation.operator() != Operator.MOD ? Dependence.STEPS_IN_TIME : ofOperands;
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

    private Expression inTime(Expression function) {
        return function.replaceLeaves(
                leaf -> leaf instanceof Slot slot ? clocks.getOrDefault(slot.index(), leaf) : leaf);
    }
}
