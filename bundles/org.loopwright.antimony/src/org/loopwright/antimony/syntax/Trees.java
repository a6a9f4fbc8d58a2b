package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;

/** Builds expressions as they were written: ln(2) and 1 / 3 are not worked out. */
public final class Trees {
    private Trees() {}

    public static Expression of(Operator operator, Expression... operands) {
        return new Operation(operator, List.of(operands));
    }

    /** Replaces each name, and refuses a result too large to work with. */
    public static Expression substitute(Expression expression, Function<String, Expression> meaning) {
        int[] size = {0};
        return limited(replace(expression, name -> {
            Expression replacement = meaning.apply(name);
            size[0] += replacement.size();
            if (size[0] > Limits.EXPRESSION_SIZE) {
                throw tooLarge();
            }
            return replacement;
        }));
    }

    private static Expression replace(Expression expression, Function<String, Expression> meaning) {
        if (expression instanceof Operation operation) {
            List<Expression> operands = new ArrayList<>();
            for (Expression operand : operation.operands()) {
                operands.add(replace(operand, meaning));
            }
            return new Operation(operation.operator(), List.copyOf(operands));
        }
        return expression instanceof Name name ? meaning.apply(name.name()) : expression;
    }

    static Expression limited(Expression expression) {
        if (expression.depth() > Limits.EXPRESSION_DEPTH || expression.size() > Limits.EXPRESSION_SIZE) {
            throw tooLarge();
        }
        return expression;
    }

    public static InputException tooLarge() {
        return new InputException("This formula passes the limit of " + Numbers.count(Limits.EXPRESSION_SIZE)
                + " operations or " + Limits.EXPRESSION_DEPTH + " levels. Split it into rules.");
    }
}
