package org.loopwright.sbml.reading;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;

/** Finds the difference in a law, which may be inside a product, above a fraction bar, or in a rule that it names. */
final class LawSplitter {
    private final Equations equations;
    private final Set<String> products;
    private final boolean keepsPools;
    private final Map<String, NetRate> rules = new HashMap<>();

    /** @param keepsPools whether total - X is what is left of a pool, rather than a difference of two rates */
    LawSplitter(Equations equations, Set<String> products, boolean keepsPools) {
        this.equations = equations;
        this.products = products;
        this.keepsPools = keepsPools;
    }

    /** Tells whether the reverse rate is one of the products. If not, the difference is part of a law in one direction. */
    boolean isReversal(NetRate net) {
        return net.isTwoWay()
                && (products.isEmpty() || !Collections.disjoint(products, equations.dependencies(net.reverse())));
    }

    NetRate split(Expression law) {
        if (law instanceof Name name) {
            return throughRule(name);
        }
        if (!(law instanceof Operation operation)) {
            return law instanceof Constant number && number.value() < 0
                    ? new NetRate(Expression.ZERO, Expression.of(-number.value()))
                    : NetRate.oneWay(law);
        }
        Expression left = operation.operands().get(0);
        Expression right = operation.operands().get(operation.operands().size() - 1);
        return switch (operation.operator()) {
            case ADD -> split(left).plus(split(right));
            // X - 1 is a factor of mass action, and no reverse rate.
            case SUBTRACT ->
                right instanceof Constant || keepsPools && isPool(law)
                        ? NetRate.oneWay(law)
                        : split(left).plus(split(right).swapped());
            case NEGATE -> split(left).swapped();
            case DIVIDE -> split(left).scaled(part -> part.over(right));
            case MULTIPLY -> product(left, right);
            case IF -> choice(left, split(operation.operands().get(1)), split(right));
            default -> NetRate.oneWay(law);
        };
    }

    private NetRate throughRule(Name name) {
        String id = name.name();
        if (!rules.containsKey(id)) {
            // Entered first, so that a circle of rules ends here. Validation refuses it later.
            rules.put(id, NetRate.oneWay(name));
            // A species that a rule gives, such as a total less the other forms, is an amount and no rate.
            equations
                    .definition(id)
                    .filter(rule -> !equations.isSpecies(id))
                    .map(this::split)
                    .filter(this::isReversal)
                    .ifPresent(net -> rules.put(id, net.scaled(MathReader::bounded)));
        }
        return rules.get(id);
    }

    private NetRate product(Expression left, Expression right) {
        NetRate first = split(left);
        NetRate second = split(right);
        return second.reverse().is(0) || isReversal(first) && !isReversal(second)
                ? first.scaled(part -> part.times(right))
                : second.scaled(left::times);
    }

    private static NetRate choice(Expression test, NetRate then, NetRate otherwise) {
        return new NetRate(
                Expression.of(Operator.IF, test, then.forward(), otherwise.forward()),
                then.reverse().is(0) && otherwise.reverse().is(0)
                        ? Expression.ZERO
                        : Expression.of(Operator.IF, test, then.reverse(), otherwise.reverse()));
    }

    /** Tells whether the math is a constant total less some species. */
    private boolean isPool(Expression math) {
        if (!(math instanceof Operation difference && difference.operator() == Operator.SUBTRACT)) {
            return false;
        }
        Expression total = difference.operands().get(0);
        return isSumOfSpecies(difference.operands().get(1))
                && (isPool(total) || equations.dependencies(total).stream().noneMatch(equations::isSpecies));
    }

    private boolean isSumOfSpecies(Expression math) {
        return math instanceof Name name
                ? equations.isSpecies(name.name())
                : math instanceof Operation sum
                        && sum.operator() == Operator.ADD
                        && sum.operands().stream().allMatch(this::isSumOfSpecies);
    }
}
