package org.loopwright.antimony.law;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;

/** A net rate as the two rates of which it is the difference. */
public record Directions(Expression forward, Expression reverse) {
    /** Finds the difference, which may be one factor of a product. */
    public static Optional<Directions> of(Expression law) {
        var shared = new Factors(law);
        Map<Expression, Integer> differences =
                shared.take(factor -> ofSum(factor).isPresent());
        // A difference of constants, such as 1 - p, scales a rate, so the last one is the likeliest to be the drive.
        Optional<Expression> drive = differences.keySet().stream()
                .filter(factor -> differences.get(factor) == 1)
                .reduce((first, last) -> last);
        return drive.flatMap(factor -> {
            differences.forEach(shared::times);
            Expression scale = shared.times(factor, -1).expression();
            return ofSum(factor)
                    .map(parts -> new Directions(
                            new Factors(scale).times(parts.forward, 1).expression(),
                            new Factors(scale).times(parts.reverse, 1).expression()));
        });
    }

    /** Returns the directions of a reversible reaction, if its reverse rate depends on what it makes. */
    public static Optional<Directions> of(Expression law, Collection<String> products) {
        return of(law).filter(parts -> products.isEmpty() || !Collections.disjoint(products, parts.reverse.names()));
    }

    private static Optional<Directions> ofSum(Expression sum) {
        Expression[] totals = {Expression.ZERO, Expression.ZERO};
        collect(sum, 0, totals);
        // X - 1 is a factor of mass action, and no difference of rates.
        return totals[1].names().isEmpty() || totals[0].is(0)
                ? Optional.empty()
                : Optional.of(new Directions(totals[0], totals[1]));
    }

    private static void collect(Expression term, int side, Expression[] totals) {
        if (term instanceof Operation operation
                && Set.of(Operator.ADD, Operator.SUBTRACT, Operator.NEGATE).contains(operation.operator())) {
            List<Expression> operands = operation.operands();
            if (operands.size() == 2) {
                collect(operands.get(0), side, totals);
            }
            collect(operands.get(operands.size() - 1), operation.operator() == Operator.ADD ? side : 1 - side, totals);
        } else {
            totals[side] = totals[side].plus(term);
        }
    }
}
