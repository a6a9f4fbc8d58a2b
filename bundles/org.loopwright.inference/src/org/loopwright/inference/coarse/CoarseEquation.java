package org.loopwright.inference.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * The master equation on one slice in each stride. What a reaction brings from a slice that is not kept is interpolated.
 * Far fewer states remain, and the fast steps of single molecules become a slow drift.
 */
final class CoarseEquation {
    /** The span of one Taylor series, in units of the fastest rate, and the size of the term at which the series ends. */
    private static final double SERIES_SPAN = 12;

    private static final double LAST_TERM = 1e-15;
    private static final int MOST_TERMS = 100;

    /** Bounds on what the interpolation makes of the first and second derivatives of any rows. */
    private static final double SLOPE = 2.1;

    private static final double BEND = 7.5;

    /** A bound on how fast anything changes. */
    final double fastest;

    private final List<Slices.Move> moves;
    private final int stride;
    private final double[][] outflow;
    private final double[][][] rates;
    private final double[][] weights;
    private final double[][] flux;
    private final double[] arriving;
    private final double[] ones;
    private final double[][] spare = new double[2 * Interpolation.REACH + 1][];

    CoarseEquation(Generator generator, Slices slices, int first, int count, int stride) {
        this.stride = stride;
        moves = slices.moves();
        outflow = slices.rows(generator.outflow, first, count, stride);
        rates = moves.stream()
                .map(move -> slices.rows(generator.rates[move.channel()], first, count, stride))
                .toArray(double[][][]::new);
        weights = moves.stream()
                .map(move -> Interpolation.weights(-move.shift() / (double) stride))
                .toArray(double[][]::new);
        flux = new double[count][slices.width()];
        arriving = new double[slices.width()];
        ones = Dense.filled(slices.width(), 1);
        fastest = IntStream.range(0, count * slices.width())
                .mapToDouble(i -> pace(i / slices.width(), i % slices.width()))
                .max()
                .orElseThrow();
    }

    private double pace(int row, int state) {
        double drift = 0;
        double rest = 0;
        for (int j = 0; j < rates.length; j++) {
            double step = moves.get(j).shift() / (double) stride;
            drift += rates[j][row][state] * step;
            rest += rates[j][row][state]
                    * (BEND * step * step / 2 + (moves.get(j).targets()[state] == state ? 0 : 2));
        }
        return SLOPE * Math.abs(drift) + rest;
    }

    /** Moves the rows on in place, and adds what left by each face to the losses. Tells whether every series converged. */
    boolean advance(double[][] rows, double span, double[] lossByFace, Monitor monitor) {
        long pieces = (long) Math.ceil(span * fastest / SERIES_SPAN);
        double[][] term = new double[rows.length][arriving.length];
        double[][] next = new double[rows.length][arriving.length];
        for (long piece = 0; piece < pieces; piece++) {
            monitor.check();
            double size = 1;
            for (int k = 1; size > LAST_TERM; k++) {
                if (k > MOST_TERMS) {
                    return false;
                }
                apply(k == 1 ? rows : term, span / pieces / k, next, lossByFace);
                size = 0;
                for (int row = 0; row < rows.length; row++) {
                    Dense.addScaled(rows[row], 1, next[row]);
                    // Any few rows show the size of a term, since each spreads over seventeen.
                    size += row % 4 == 0 ? 4 * stride * Dense.flushedNorm(next[row]) : 0;
                }
                double[][] used = term;
                term = next;
                next = used;
            }
        }
        return true;
    }

    /** Works out the rate of change of some rows, times a factor. */
    private void apply(double[][] rows, double factor, double[][] change, double[] lossByFace) {
        for (int row = 0; row < rows.length; row++) {
            multiply(change[row], -factor, outflow[row], rows[row]);
        }
        for (int j = 0; j < rates.length; j++) {
            Slices.Move move = moves.get(j);
            if (move.shift() == 0) {
                for (int row = 0; row < rows.length; row++) {
                    deliver(factor, rates[j][row], rows[row], move.targets(), change[row], lossByFace);
                }
            } else {
                shift(j, rows, factor, change, lossByFace);
            }
        }
    }

    private void shift(int index, double[][] rows, double factor, double[][] change, double[] lossByFace) {
        Slices.Move move = moves.get(index);
        for (int row = 0; row < rows.length; row++) {
            multiply(flux[row], factor, rates[index][row], rows[row]);
        }
        for (int row = 0; row < rows.length; row++) {
            if (move.keepsPlace()) {
                Interpolation.add(change[row], weights[index], flux, row, spare);
            } else {
                Arrays.fill(arriving, 0);
                Interpolation.add(arriving, weights[index], flux, row, spare);
                deliver(1, ones, arriving, move.targets(), change[row], lossByFace);
            }
        }
    }

    private void deliver(
            double factor, double[] rate, double[] row, int[] targets, double[] change, double[] lossByFace) {
        for (int state = 0; state < targets.length; state++) {
            double flow = factor * rate[state] * row[state];
            if (targets[state] >= 0) {
                change[targets[state]] += flow;
            } else if (targets[state] < StateSpace.NOWHERE) {
                lossByFace[-2 - targets[state]] += stride * flow;
            }
        }
    }

    private static void multiply(double[] product, double factor, double[] a, double[] b) {
        for (int i = 0; i < product.length; i++) {
            product[i] = factor * a[i] * b[i];
        }
    }
}
