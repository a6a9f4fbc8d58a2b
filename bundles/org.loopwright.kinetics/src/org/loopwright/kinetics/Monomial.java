package org.loopwright.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Expression.Slot;
import org.loopwright.kinetics.ReactionNetwork.Kind;

/**
 * A propensity of mass-action form, however it was written: a constant times factors (slot - offset). It is never
 * negative, never falls as a count rises, and is 0 whenever a reactant is missing, so it needs no checks.
 */
public final class Monomial {
    private static final int LARGEST = 1000;

    private double constant = 1;
    private final List<Term> factors = new ArrayList<>();

    private Monomial() {}

    public static Optional<Monomial> of(Channel channel, ReactionNetwork network) {
        var monomial = new Monomial();
        boolean fits = channel.propensity().size() <= LARGEST
                && monomial.multiplyBy(channel.propensity())
                && monomial.constant >= 0
                && Double.isFinite(monomial.constant)
                && monomial.factors.stream()
                        .allMatch(factor -> monomial.isSafe(
                                factor, network.entries().get(factor.slot()).kind()))
                && channel.needs().stream()
                        .allMatch(need -> monomial.factors.contains(new Term(need.slot(), need.count() - 1)));
        return fits ? Optional.of(monomial) : Optional.empty();
    }

    public double constant() {
        return constant;
    }

    /** Returns each factor as its slot and offset. */
    public List<Term> factors() {
        return factors;
    }

    public Expression expression() {
        Expression product = Expression.of(constant);
        for (Term factor : factors) {
            product = product.times(new Slot(factor.slot()).minus(Expression.of(factor.count())));
        }
        return product;
    }

    /** A factor X - 2 is safe beside X - 1 and X, one of which is 0 wherever it would be negative. */
    private boolean isSafe(Term factor, Kind kind) {
        return factor.count() == 0
                ? kind != Kind.REAL
                : kind == Kind.COUNT && factors.contains(new Term(factor.slot(), factor.count() - 1));
    }

    private boolean multiplyBy(Expression factor) {
        if (factor instanceof Constant number) {
            constant *= number.value();
            return true;
        }
        if (factor instanceof Slot slot) {
            return factors.add(new Term(slot.index(), 0));
        }
        var operation = (Operation) factor;
        Expression left = operation.operands().get(0);
        Expression right = operation.operands().get(operation.operands().size() - 1);
        double number = right instanceof Constant known ? known.value() : Double.NaN;
        return switch (operation.operator()) {
            case MULTIPLY -> multiplyBy(left) && multiplyBy(right);
            case DIVIDE -> multiplyBy(left) && multiplyBy(Expression.of(1 / number));
            case SUBTRACT ->
                left instanceof Slot slot
                        && number == (int) number
                        && factors.add(new Term(slot.index(), (int) number));
            default -> false;
        };
    }
}
