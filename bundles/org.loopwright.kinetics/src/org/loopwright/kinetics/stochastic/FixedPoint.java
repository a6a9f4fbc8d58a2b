package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.Optional;
import org.loopwright.kinetics.Term;

/**
 * The {@link LinearForms} of one run as whole numbers, which can be added to for ever without drift. The rate constants
 * are scaled by the largest power of two with which nothing can overflow, and rounded.
 */
final class FixedPoint {
    /** The most that rounding may change a rate constant, as a share of it. */
    private static final double ROUNDING = 1e-8;
    /** Twice the total must fit a long. */
    private static final int BITS = 62;

    final long[] values;
    /** The change of each form by each reaction, a row a form. */
    final long[] changes;

    /** The propensity that 1 stands for. */
    double unit;

    private final LinearForms forms;
    private final double[] constants;
    private final long[] weights;

    FixedPoint(LinearForms forms) {
        this.forms = forms;
        int channels = forms.channels.size();
        values = new long[forms.forms.size()];
        changes = new long[values.length * channels];

        constants = new double[channels];
        weights = new long[channels];
        Arrays.fill(weights, -1);
    }

    /** Makes ready for so many firings from the state, and tells whether 64 bits are enough for them. */
    boolean prepare(double[] state, int firings) {
        double highest = highestTotal(state, firings);
        if (!(highest > Double.MIN_NORMAL && highest < Double.MAX_VALUE)) {
            return false;
        }
        unit = Math.scalb(1.0, Math.getExponent(highest) + 2 - BITS);
        boolean changed = false;
        for (int j = 0; j < weights.length; j++) {
            double exact = constants[j] / unit;
            if (!(Math.abs(Math.rint(exact) - exact) <= ROUNDING * exact)) {
                Arrays.fill(weights, -1);
                return false;
            }
            changed |= weights[j] != Math.round(exact);
            weights[j] = Math.round(exact);
        }
        for (int form = 0; form < values.length; form++) {
            fill(form, state, changed);
        }
        return true;
    }

    /** Works out the rate constants, with the inputs in them, and bounds the total over the firings to come. */
    private double highestTotal(double[] state, int firings) {
        double total = 0;
        for (int j = 0; j < constants.length; j++) {
            constants[j] = forms.monomials.get(j).constant();
            double counts = 1;
            for (Term factor : forms.monomials.get(j).factors()) {
                if (forms.isCount(factor.slot())) {
                    counts *= Math.max(1, state[factor.slot()] + (double) firings * forms.gains[factor.slot()]);
                } else {
                    constants[j] *= state[factor.slot()];
                }
            }
            total += constants[j] * counts;
        }
        return total;
    }

    private void fill(int index, double[] state, boolean withChanges) {
        long weight = weight(index);
        boolean runs = forms.isRunning(index);
        Optional<Term> count = forms.forms.get(index).factor();
        long factor = count.isPresent()
                ? (long) state[count.get().slot()] - count.get().count()
                : 1;
        values[index] = weight * factor + (runs ? values[index - 1] : 0);
        for (int j = 0; withChanges && j < weights.length; j++) {
            int at = index * weights.length + j;
            changes[at] = weight * forms.steps[index][j] + (runs ? changes[at - weights.length] : 0);
        }
    }

    private long weight(int form) {
        int channel = forms.forms.get(form).weight();
        return channel == LinearForms.UNWEIGHTED ? 1 : weights[channel];
    }

    /** Brings the state's counts up to date. */
    void update(double[] state) {
        for (int form : forms.sources) {
            long own = values[form] - (forms.isRunning(form) ? values[form - 1] : 0);
            state[forms.forms.get(form).factor().orElseThrow().slot()] = own / weight(form);
        }
    }
}
