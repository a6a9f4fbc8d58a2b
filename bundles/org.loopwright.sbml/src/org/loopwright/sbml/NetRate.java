package org.loopwright.sbml;

import java.util.function.UnaryOperator;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;

/** A reversible reaction's law, as the two rates of which it is the difference. A missing one is 0. */
record NetRate(Expression forward, Expression reverse) {
    /** Finds the difference, which may be inside a product or above a fraction bar. */
    static NetRate of(Expression law) {
        var whole = new NetRate(law, Expression.ZERO);
        if (!(law instanceof Operation operation)) {
            return law instanceof Expression.Constant number && number.value() < 0
                    ? new NetRate(Expression.ZERO, Expression.of(-number.value()))
                    : whole;
        }
        Expression left = operation.operands().get(0);
        Expression right = operation.operands().get(operation.operands().size() - 1);
        return switch (operation.operator()) {
            case ADD -> of(left).plus(of(right));
            // X - 1 is a factor of mass action, and no reverse rate.
            case SUBTRACT ->
                right instanceof Expression.Constant
                        ? whole
                        : of(left).plus(of(right).swapped());
            case NEGATE -> of(left).swapped();
            case DIVIDE -> of(left).scaled(part -> part.over(right));
            case MULTIPLY -> product(left, right);
            default -> whole;
        };
    }

    private static NetRate product(Expression left, Expression right) {
        NetRate second = of(right);
        return second.reverse.is(0) ? of(left).scaled(part -> part.times(right)) : second.scaled(left::times);
    }

    private NetRate plus(NetRate other) {
        return new NetRate(forward.plus(other.forward), reverse.plus(other.reverse));
    }

    private NetRate swapped() {
        return new NetRate(reverse, forward);
    }

    private NetRate scaled(UnaryOperator<Expression> scale) {
        return new NetRate(
                forward.is(0) ? forward : scale.apply(forward), reverse.is(0) ? reverse : scale.apply(reverse));
    }
}
