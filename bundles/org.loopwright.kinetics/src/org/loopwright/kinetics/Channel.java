package org.loopwright.kinetics;

import java.util.BitSet;
import java.util.List;
import org.loopwright.expression.Expression;

/**
 * One reaction.
 *
 * @param propensity firings per unit of time in a stochastic run
 * @param rate the same in the rate equations, where X (X - 1) becomes X^2
 * @param needs the molecules without which it cannot fire
 * @param changes the net effect of one firing
 */
public record Channel(String name, Expression propensity, Expression rate, List<Term> needs, List<Term> changes) {
    public Channel {
        needs = Term.merged(needs);
        changes = Term.merged(changes);
    }

    /** Returns the propensity in the state, which is 0 if a reactant is missing. */
    public double propensityIn(double[] state) {
        return canFire(state) ? propensity.evaluate(state) : 0;
    }

    public boolean canFire(double[] state) {
        for (int i = 0; i < needs.size(); i++) {
            if (state[needs.get(i).slot()] < needs.get(i).count()) {
                return false;
            }
        }
        return true;
    }

    /** Changes the state as the given number of firings would. */
    public void fire(double[] state, double firings) {
        for (int i = 0; i < changes.size(); i++) {
            Term change = changes.get(i);
            state[change.slot()] += firings * change.count();
        }
    }

    /** Returns the net change of one slot. */
    public int change(int slot) {
        for (Term change : changes) {
            if (change.slot() == slot) {
                return change.count();
            }
        }
        return 0;
    }

    public boolean changesAny(BitSet slots) {
        return changes.stream().anyMatch(change -> slots.get(change.slot()));
    }

    /** Returns the slots on which the propensity depends. */
    public BitSet reads() {
        BitSet slots = propensity.slots();
        needs.forEach(need -> slots.set(need.slot()));
        return slots;
    }

    public boolean dependsOnTime() {
        return propensity.slots().get(ReactionNetwork.TIME);
    }
}
