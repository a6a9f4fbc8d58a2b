package org.loopwright.inference.observation;

import org.loopwright.expression.Expression;

/** What is measured: the count of a species, or a formula of counts. */
public record Observable(String name, Expression count) {
    /** Returns its slot, or -1 if it is a formula. */
    public int slot() {
        return count instanceof Expression.Slot slot ? slot.index() : -1;
    }
}
