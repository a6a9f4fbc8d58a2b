package org.loopwright.kinetics.ode;

import java.util.Collection;
import java.util.List;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Tape;

/**
 * Watches the conditions on the unknowns. The control of the error sees one of them flip, since the rates then differ
 * at the ends of the step. Two that flip within one step may hide a pulse between them.
 */
final class Crossings {
    /** Amounts that hover about their thresholds would otherwise stop the solver at every step. */
    private static final int MOST_CUTS = 20_000;

    private final Tape tape;
    private double[] before = {};
    private int cuts;

    Crossings(Collection<Expression> conditions, int slots) {
        tape = new Tape(List.copyOf(conditions), slots);
    }

    boolean isActive() {
        return tape.results() > 0 && cuts < MOST_CUTS;
    }

    boolean exist() {
        return tape.results() > 0;
    }

    /** Takes the state at the start of a step, if the conditions are still watched. */
    void hold(double[] state) {
        if (isActive()) {
            remember(state);
        }
    }

    void remember(double[] state) {
        before = tape.evaluate(state);
    }

    /** Returns how many flips lie between the start of the step and the state. */
    double flips(double[] state) {
        double[] values = tape.evaluate(state);
        double flips = 0;
        for (int i = 0; i < values.length; i++) {
            flips += Math.abs(values[i] - before[i]);
        }
        return flips;
    }

    void countCut() {
        cuts++;
    }
}
