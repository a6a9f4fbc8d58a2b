package org.loopwright.sbml.reading;

import java.util.function.UnaryOperator;
import org.loopwright.expression.Expression;

/** A reversible reaction's law, as the two rates of which it is the difference. A missing one is 0. */
record NetRate(Expression forward, Expression reverse) {
    static NetRate oneWay(Expression law) {
        return new NetRate(law, Expression.ZERO);
    }

    boolean isTwoWay() {
        return !forward.is(0) && !reverse.is(0);
    }

    NetRate plus(NetRate other) {
        return new NetRate(forward.plus(other.forward), reverse.plus(other.reverse));
    }

    NetRate swapped() {
        return new NetRate(reverse, forward);
    }

    NetRate scaled(UnaryOperator<Expression> scale) {
        return new NetRate(
                forward.is(0) ? forward : scale.apply(forward), reverse.is(0) ? reverse : scale.apply(reverse));
    }
}
