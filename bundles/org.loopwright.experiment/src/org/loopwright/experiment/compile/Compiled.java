package org.loopwright.experiment.compile;

import java.util.Map;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.model.Named;

/**
 * A pathway or circuit, ready to run.
 *
 * @param amounts the count of each species or node, by name, in the model's order
 */
public record Compiled(ReactionNetwork network, Map<String, Expression> amounts) {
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
