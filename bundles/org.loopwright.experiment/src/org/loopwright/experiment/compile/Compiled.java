package org.loopwright.experiment.compile;

import java.util.Map;
import java.util.Optional;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.model.Named;
import org.loopwright.model.Quantity;
import org.loopwright.model.Species;

/**
 * A pathway or circuit, ready to run.
 *
 * @param amounts the count of each species or node, by name, in the model's order
 * @param scope what else a pathway can show; a circuit has nothing
 */
public record Compiled(ReactionNetwork network, Map<String, Expression> amounts, Optional<Scope> scope) {
    /** Works out further values of a pathway on demand. Only one thread may use it. */
    public interface Scope {
        Expression valueOf(Quantity quantity);

        Expression compartmentOf(Species species);
    }

    public Compiled(ReactionNetwork network, Map<String, Expression> amounts) {
        this(network, amounts, Optional.empty());
    }

    /** Returns the slot of a species or node that has no formula. */
    public int slot(Named element) {
        return ((Expression.Slot) amounts.get(element.getName())).index();
    }

    public double[] amountsIn(double[] state) {
        double[] values = new double[amounts.size()];
        int i = 0;
        for (Expression amount : amounts.values()) {
            values[i++] = amount.evaluate(state);
        }
        return values;
    }
}
