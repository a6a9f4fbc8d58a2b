package org.loopwright.inference.modes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;

/** A network's rate equations with the inputs held: their slopes, their Jacobian, and where they settle. */
public final class MeanField {
    private static final int MOST_STEPS = 400;

    /** The share by which one step of the search for a steady state may change a count. */
    private static final double STRIDE = 0.3;

    private static final double SETTLED = 1e-6;
    private static final double NUDGE = 1e-6;

    /** The longest step, in lifetimes of the fastest species. Past it, rounding would break the conservation laws. */
    private static final double LONGEST = 1e10;

    private static final double LIFETIMES = 10;

    /** The slots that some reaction changes and some reaction reads. */
    public final int[] slots;

    private final List<Channel> channels;
    private final int[] place;
    private final int[][] reads;

    public MeanField(ReactionNetwork network) {
        this(network, new BitSet());
    }

    /** @param wanted slots to follow even if no reaction reads them */
    public MeanField(ReactionNetwork network, BitSet wanted) {
        channels = network.channels();
        var read = (BitSet) wanted.clone();
        channels.forEach(channel -> read.or(channel.reads()));
        slots = read.stream()
                .filter(slot -> channels.stream().anyMatch(channel -> channel.change(slot) != 0))
                .toArray();
        place = Dense.positions(slots, network.size());
        reads = channels.stream()
                .map(channel -> channel.rate().slots().stream()
                        .filter(slot -> place[slot] >= 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns a slot's place among {@link #slots}, or -1. */
    public int place(int slot) {
        return place[slot];
    }

    /** Writes the slopes and the Jacobian in a state whose counts are not negative, and each reaction's rate. */
    public void linearise(double[] state, double[] rates, double[] slopes, double[][] jacobian) {
        Arrays.fill(slopes, 0);
        for (double[] row : jacobian) {
            Arrays.fill(row, 0);
        }
        for (int j = 0; j < rates.length; j++) {
            Channel channel = channels.get(j);
            rates[j] = channel.rate().evaluate(state);
            spread(channel, rates[j], slopes);
            for (int slot : reads[j]) {
                double count = state[slot];
                state[slot] = count + NUDGE * (1 + count);
                double slope = (channel.rate().evaluate(state) - rates[j]) / (state[slot] - count);
                state[slot] = count;
                for (Term change : channel.changes()) {
                    if (place[change.slot()] >= 0) {
                        jacobian[place[change.slot()]][place[slot]] += slope * change.count();
                    }
                }
            }
        }
    }

    private void spread(Channel channel, double rate, double[] slopes) {
        for (Term change : channel.changes()) {
            if (place[change.slot()] >= 0) {
                slopes[place[change.slot()]] += rate * change.count();
            }
        }
    }

    /**
     * Returns where the equations come to rest from a state, by implicit steps that grow (pseudo-transient
     * continuation). If they never do, it is where they had got to.
     *
     * @param held a slot that is kept as it is, or -1
     */
    public double[] settle(double[] start, int held, Monitor monitor) {
        double[] state = start.clone();
        double[] slopes = new double[slots.length];
        double[][] jacobian = new double[slots.length][slots.length];
        double stride = 0.1;
        for (int step = 0; step < MOST_STEPS && slots.length > 0; step++) {
            monitor.check();
            linearise(state, new double[channels.size()], slopes, jacobian);
            if (held >= 0) {
                slopes[place[held]] = 0;
                Arrays.fill(jacobian[place[held]], 0);
            }
            double[] move = implicitStep(slopes, jacobian, stride / fastest(jacobian));
            double size = IntStream.range(0, slots.length)
                    .mapToDouble(i ->
                            Math.abs(move[i]) / (1 + state[slots[i]]) + (state[slots[i]] + move[i] < -SETTLED ? 1 : 0))
                    .max()
                    .orElseThrow();
            if (size <= STRIDE) {
                IntStream.range(0, slots.length).forEach(i -> state[slots[i]] = Math.max(0, state[slots[i]] + move[i]));
                if (size < SETTLED && stride == LONGEST) {
                    break;
                }
            }
            stride = Math.min(LONGEST, stride * (size <= STRIDE ? Math.min(8, 0.8 * STRIDE / size) : 0.25));
        }
        return state;
    }

    private static double fastest(double[][] jacobian) {
        double fastest = Stream.of(jacobian)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        return fastest > 0 ? fastest : 1;
    }

    private static double[] implicitStep(double[] slopes, double[][] jacobian, double length) {
        var matrix = new Array2DRowRealMatrix(slopes.length, slopes.length);
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; j < slopes.length; j++) {
                matrix.setEntry(i, j, (i == j ? 1 / length : 0) - jacobian[i][j]);
            }
        }
        var solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        return solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(slopes)).toArray()
                : DoubleStream.generate(() -> Double.NaN).limit(slopes.length).toArray();
    }

    /** Returns a time in which the slowest mode about a steady state dies away, and at least the given one. */
    public double forgettingTime(double[] steady, double least) {
        double[][] jacobian = new double[slots.length][slots.length];
        linearise(steady, new double[channels.size()], new double[slots.length], jacobian);
        double noise = fastest(jacobian) / LONGEST;
        try {
            // The modes that do not decay at all are the conservation laws.
            return slots.length == 0
                    ? least
                    : Math.max(
                            least,
                            LIFETIMES
                                    / Arrays.stream(new EigenDecomposition(new Array2DRowRealMatrix(jacobian))
                                                    .getRealEigenvalues())
                                            .map(Math::abs)
                                            .filter(rate -> rate > noise)
                                            .min()
                                            .orElse(Double.POSITIVE_INFINITY));
        } catch (MathIllegalStateException | MathArithmeticException noEigenvalues) {
            return LIFETIMES * least;
        }
    }
}
