package org.loopwright.antimony.law;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.loopwright.antimony.syntax.Trees;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;

/** An expression as a product of whole powers, in which a volume above and below the bar cancels. */
public final class Factors {
    private static final int HIGHEST_POWER = 100;

    private final Map<Expression, Integer> powers = new LinkedHashMap<>();

    public Factors(Expression product) {
        times(product, 1);
    }

    /** Multiplies this by a power of the expression. */
    public Factors times(Expression factor, int power) {
        if (factor instanceof Operation operation) {
            Expression left = operation.operands().get(0);
            Expression right = operation.operands().get(operation.operands().size() - 1);
            if (operation.operator() == Operator.MULTIPLY || operation.operator() == Operator.DIVIDE) {
                return times(left, power).times(right, operation.operator() == Operator.DIVIDE ? -power : power);
            }
            if (operation.operator() == Operator.POWER
                    && right instanceof Constant exponent
                    && exponent.value() == (int) exponent.value()
                    && Math.abs(exponent.value() * power) <= HIGHEST_POWER) {
                return times(left, power * (int) exponent.value());
            }
        }
        if (!factor.is(1) && powers.merge(factor, power, Integer::sum) == 0) {
            powers.remove(factor);
        }
        return this;
    }

    /** Takes out the factors that pass the test, and returns them with their powers. */
    Map<Expression, Integer> take(Predicate<Expression> test) {
        Map<Expression, Integer> taken = new LinkedHashMap<>(powers);
        taken.keySet().removeIf(test.negate());
        powers.keySet().removeAll(taken.keySet());
        return taken;
    }

    public Expression expression() {
        Expression product = Expression.ONE;
        for (var factor : powers.entrySet()) {
            if (factor.getValue() > 0) {
                Expression next = power(factor.getKey(), factor.getValue());
                product = product.is(1) ? next : Trees.of(Operator.MULTIPLY, product, next);
            }
        }
        for (var factor : powers.entrySet()) {
            if (factor.getValue() < 0) {
                product = Trees.of(Operator.DIVIDE, product, power(factor.getKey(), -factor.getValue()));
            }
        }
        return product;
    }

    private static Expression power(Expression base, int exponent) {
        return exponent == 1 ? base : Trees.of(Operator.POWER, base, Expression.of(exponent));
    }
}
