package org.loopwright.inference.gaussian;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Tape;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;

/**
 * The equations of the mean m and the covariance C in the linear-noise approximation (van Kampen): m' = S a, and
 * C' = J C + C J^T + S diag(a) S^T. An array of moments has m, and then the lower triangle of C, row by row.
 */
final class LinearNoise {
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_EVALUATIONS = 2_000_000;

    final int[] slots;

    /** Each reaction's rate, and then each entry of J that can differ from 0. */
    private final Tape tape;

    private final int[] rows;
    private final int[] columns;

    /** For each reaction, the places that it changes, and by how much. */
    private final List<List<Term>> changes;

    LinearNoise(ReactionNetwork network, int[] slots) {
        this.slots = slots;
        int[] place = Dense.positions(slots, network.size());
        changes = network.channels().stream()
                .map(channel -> channel.changes().stream()
                        .filter(change -> place[change.slot()] >= 0)
                        .map(change -> new Term(place[change.slot()], change.count()))
                        .toList())
                .toList();
        Map<List<Integer>, Expression> jacobian = new LinkedHashMap<>();
        for (int j = 0; j < changes.size(); j++) {
            Expression rate = network.channels().get(j).rate();
            for (int slot :
                    rate.slots().stream().filter(read -> place[read] >= 0).toArray()) {
                changes.get(j)
                        .forEach(change -> jacobian.merge(
                                List.of(change.slot(), place[slot]),
                                slope(rate, slot).times(Expression.of(change.count())),
                                Expression::plus));
            }
        }
        rows = jacobian.keySet().stream().mapToInt(key -> key.get(0)).toArray();
        columns = jacobian.keySet().stream().mapToInt(key -> key.get(1)).toArray();
        tape = new Tape(
                Stream.concat(network.channels().stream().map(Channel::rate), jacobian.values().stream())
                        .toList(),
                network.size());
    }

    static Expression slope(Expression of, int slot) {
        return of.derivative(leaf -> leaf.equals(new Expression.Slot(slot)) ? Expression.ONE : Expression.ZERO);
    }

    /** Returns the place of a covariance among the moments. */
    int index(int i, int j) {
        return slots.length + (i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i);
    }

    double[] certain(double[] state) {
        return Arrays.copyOf(
                Arrays.stream(slots).mapToDouble(slot -> state[slot]).toArray(), index(slots.length, 0));
    }

    /** Writes the means into a state. One below 0, where a sample has pulled it, counts as 0. */
    void fill(double[] moments, double[] state) {
        for (int i = 0; i < slots.length; i++) {
            state[slots[i]] = Math.max(0, moments[i]);
        }
    }

    /** Solves the equations for one cell. */
    final class Integration implements FirstOrderDifferentialEquations {
        private final Monitor monitor;
        private final double[] registers = tape.registers();
        private final double[][] covariance = new double[slots.length][slots.length];
        private final double[][] product = new double[slots.length][slots.length];

        Integration(Monitor monitor) {
            this.monitor = monitor;
        }

        /** @param state holds the inputs, which stand still meanwhile */
        void advance(double[] moments, double[] state, double from, double to) {
            monitor.check();
            System.arraycopy(state, 0, registers, 0, state.length);
            var integrator = new DormandPrince54Integrator(0, to - from, TOLERANCE, TOLERANCE);
            integrator.setMaxEvaluations(MOST_EVALUATIONS);
            try {
                if (moments.length > 0 && to - from > 1e4 * Math.ulp(to)) {
                    integrator.integrate(this, from, moments, to, moments);
                }
            } catch (MathIllegalStateException | MathIllegalArgumentException e) {
                throw new AnalysisException(
                        "The Gaussian filter cannot follow the pathway from time " + Numbers.brief(from)
                                + ": its counts explode, or its reactions are too fast. Check the rates.",
                        e);
            }
        }

        @Override
        public int getDimension() {
            return index(slots.length, 0);
        }

        @Override
        @NonNullByDefault({})
        public void computeDerivatives(double time, double[] moments, double[] slopes) {
            registers[ReactionNetwork.TIME] = time;
            fill(moments, registers);
            tape.run(registers);
            int size = slots.length;
            for (int i = 0, k = size; i < size; i++) {
                for (int j = 0; j <= i; j++, k++) {
                    covariance[i][j] = moments[k];
                    covariance[j][i] = moments[k];
                }
                Arrays.fill(product[i], 0);
            }
            for (int e = 0; e < rows.length; e++) {
                double entry = registers[tape.result(changes.size() + e)];
                // The slope of a root or a Hill function may have no value at a count of 0.
                Dense.addScaled(product[rows[e]], Double.isFinite(entry) ? entry : 0, covariance[columns[e]]);
            }
            for (int i = 0, k = size; i < size; i++) {
                slopes[i] = 0;
                for (int j = 0; j <= i; j++, k++) {
                    slopes[k] = product[i][j] + product[j][i];
                }
            }
            for (int j = 0; j < changes.size(); j++) {
                addReaction(changes.get(j), registers[tape.result(j)], slopes);
            }
        }

        private void addReaction(List<Term> terms, double rate, double[] slopes) {
            for (int a = 0; a < terms.size(); a++) {
                Term first = terms.get(a);
                slopes[first.slot()] += rate * first.count();
                for (int b = 0; b <= a; b++) {
                    slopes[index(first.slot(), terms.get(b).slot())] +=
                            Math.abs(rate) * first.count() * terms.get(b).count();
                }
            }
        }
    }
}
