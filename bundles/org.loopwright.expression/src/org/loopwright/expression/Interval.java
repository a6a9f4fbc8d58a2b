package org.loopwright.expression;

import java.util.List;
import org.loopwright.expression.Expression.Operation;

/**
 * Bounds on the value of an expression while one entry of the state, such as time, sweeps a range. They may be wider
 * than needed, and close in as the range shrinks. What cannot be bounded gives the whole line.
 */
public record Interval(double low, double high) {
    private static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Interval UNDECIDED = new Interval(0, 1);

    /** Bounds the expression with the given slot anywhere in this interval and the rest of the state fixed. */
    public Interval bound(Expression expression, int slot, double[] state) {
        return Walks.fold(
                expression,
                leaf -> leaf instanceof Expression.Slot entry && entry.index() == slot
                        ? this
                        : point(leaf.evaluate(state)),
                Interval::combine);
    }

    private static Interval combine(Operation operation, List<Interval> operands) {
        Interval a = operands.get(0);
        if (operation.operator() == Operator.IF && a.isDecided()) {
            return operands.get(a.isFalse() ? 2 : 1);
        }
        Interval b = operands.size() > 1 ? operands.get(1) : a;
        Interval c = operands.size() > 2 ? operands.get(2) : a;
        Interval result = apply(operation.operator(), a, b, c);
        return result.low <= result.high ? result : ALL;
    }

    /** Tells whether a condition is true throughout, or false throughout. */
    public boolean isDecided() {
        return isFalse() || !contains(0);
    }

    public boolean isFalse() {
        return low == 0 && high == 0;
    }

    private boolean isPoint() {
        return low == high;
    }

    private boolean contains(double value) {
        return low <= value && value <= high;
    }

    private static Interval point(double value) {
        return new Interval(value, value);
    }

    private Interval with(double value) {
        return new Interval(Math.min(low, value), Math.max(high, value));
    }

    private Interval truth() {
        return isDecided() ? point(isFalse() ? 0 : 1) : UNDECIDED;
    }

    private static Interval apply(Operator operator, Interval a, Interval b, Interval c) {
        if (a.isPoint() && b.isPoint() && c.isPoint()) {
            return point(operator.apply(a.low, b.low, c.low));
        }
        return switch (operator) {
            case OR, AND, NOT -> corners(operator, a.truth(), b.truth(), c);
            case EQUAL, UNEQUAL -> a.high < b.low || b.high < a.low ? point(operator.apply(0, 1, 0)) : UNDECIDED;
            case DIVIDE -> b.contains(0) ? ALL : corners(operator, a, b, c);
            case POWER -> power(a, b);
            case ABS -> a.contains(0) ? corners(operator, a, b, c).with(0) : corners(operator, a, b, c);
            case COSH -> a.contains(0) ? corners(operator, a, b, c).with(1) : corners(operator, a, b, c);
            case SIN -> wave(corners(operator, a, b, c), a, Math.PI / 2);
            case COS -> wave(corners(operator, a, b, c), a, 0);
            case TAN -> a.passes(Math.PI / 2, Math.PI) ? ALL : corners(operator, a, b, c);
            case FACTORIAL -> corners(operator, a, b, c).with(0);
            case MOD -> remainder(a, b);
            case HILL -> c.low < 0 ? ALL : b.contains(0) ? UNDECIDED : corners(operator, a, b, c);
            case IF -> b.with(c.low).with(c.high);
            default -> corners(operator, a, b, c);
        };
    }

    /** Bounds a function that is monotone in each operand while the others are held. */
    private static Interval corners(Operator operator, Interval a, Interval b, Interval c) {
        Interval bounds = point(operator.apply(a.low, b.low, c.low));
        for (int corner = 1; corner < 1 << operator.arity(); corner++) {
            bounds = bounds.with(operator.apply(a.end(corner), b.end(corner >> 1), c.end(corner >> 2)));
        }
        return bounds;
    }

    private double end(int bit) {
        return (bit & 1) == 0 ? low : high;
    }

    private static Interval power(Interval base, Interval exponent) {
        Interval ends = corners(Operator.POWER, base, exponent, base);
        if (base.low >= 0) {
            return ends;
        }
        if (!exponent.isPoint() || base.contains(0) && exponent.low < 0) {
            return ALL;
        }
        return base.contains(0) ? ends.with(0) : ends;
    }

    private static Interval wave(Interval ends, Interval angle, double crest) {
        Interval bounds = angle.passes(crest, 2 * Math.PI) ? ends.with(1) : ends;
        return angle.passes(crest + Math.PI, 2 * Math.PI) ? bounds.with(-1) : bounds;
    }

    private static Interval remainder(Interval a, Interval b) {
        Interval quotient = apply(Operator.DIVIDE, a, b, a);
        boolean wraps = Math.floor(quotient.low) != Math.floor(quotient.high);
        return wraps ? b.with(0) : corners(Operator.MOD, a, b, a);
    }

    /** Tells whether the interval holds the offset plus a whole number of periods. */
    private boolean passes(double offset, double period) {
        return Math.ceil((low - offset) / period) <= Math.floor((high - offset) / period);
    }
}
