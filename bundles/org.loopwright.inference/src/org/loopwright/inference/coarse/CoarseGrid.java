package org.loopwright.inference.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * Solves the master equation of sampled counts on a coarse grid along its longest axis, for as long as the distribution and the
 * rates are smooth along it, as they are where a count is in the thousands. Nothing may be watched.
 */
public final class CoarseGrid {
    /** A smaller stride saves too little, and the more so in narrow slices, each of which costs as much as so many states. */
    private static final int LEAST_STRIDE = 4;

    private static final int SLICE_COST = 10;

    /** The residual that marks the scale of the distribution, well above rounding; and that allowed at the stride that is used. */
    private static final double MARK = 1e-5;

    private static final double RESIDUAL = 1e-8;

    /** The probability of a slice that counts, and what the slices at the ends of the grid may hold. */
    private static final double OCCUPIED = 1e-13;

    private static final double AT_THE_ENDS = 1e-10;

    /** The bounds on a piece of time on one grid, in units of the fastest rate. */
    private static final double SHORTEST = 10;

    private static final double LONGEST = 200;

    private final Slices slices;
    private final double fineness;
    private boolean cramped;

    /** The reactions whose rates are no straight line along the axis, so that interpolation may miss some of them. */
    private record Curved(List<Integer> channels) {}

    private CoarseGrid(Slices slices, double fineness) {
        this.slices = slices;
        this.fineness = fineness;
    }

    /**
     * Returns the solver for a space that is long enough.
     *
     * @param fineness how many times finer the grid is than one that would miss 1e-5; the error falls as its 17th power
     */
    public static Optional<CoarseGrid> of(StateSpace space, double fineness) {
        return Slices.of(space)
                .filter(slices -> slices.length() > 8 * LEAST_STRIDE * Interpolation.REACH)
                .map(slices -> new CoarseGrid(slices, fineness));
    }

    /** Moves a normalised distribution on in place by up to the span, and returns by how much: 0 if it is not smooth enough. */
    public double advance(
            Generator generator, double[] distribution, double span, double[] lossByFace, Monitor monitor) {
        double[][] all = slices.rows(distribution, 0, slices.length(), 1);
        var occupied = IntStream.range(0, all.length)
                .filter(row -> Dense.sum(all[row]) > OCCUPIED)
                .summaryStatistics();
        int margin = (occupied.getMax() - occupied.getMin()) / 2;
        int first = Math.max(0, occupied.getMin() - margin);
        double[][] rows = Arrays.copyOfRange(all, first, Math.min(all.length, occupied.getMax() + margin + 1));
        int stride = (int) (scale(rows) / fineness);
        boolean smooth = stride >= LEAST_STRIDE + LEAST_STRIDE * SLICE_COST / slices.width();
        cramped = smooth && !isClearOfTheEnds(rows, stride);
        if (!smooth
                || cramped
                || !(Interpolation.residual(rows, stride, 0) < RESIDUAL)
                || !hasSmoothRates(generator, first, rows.length, stride)) {
            return 0;
        }
        int count = (rows.length - 1) / stride + 1;
        var equation = new CoarseEquation(generator, slices, first, count, stride);
        for (double units = LONGEST; units > SHORTEST; units /= 3) {
            double piece = span / Math.max(1, Math.ceil(span * equation.fastest / units));
            double[][] coarse = slices.rows(distribution, first, count, stride);
            double[] loss = new double[lossByFace.length];
            if (!equation.advance(coarse, piece, loss, monitor)) {
                continue;
            }
            double[][] moved = Interpolation.refined(coarse, stride, rows.length);
            // A distribution that has grown sharper may have been too sharp for the grid.
            if (isClearOfTheEnds(moved, stride + 1)
                    && Interpolation.roughResidual(moved, stride + 1) < RESIDUAL
                    && Interpolation.roughResidual(moved, (int) (0.8 * fineness * stride)) < MARK) {
                settle(moved, first, distribution);
                Arrays.setAll(lossByFace, face -> lossByFace[face] + Math.max(0, loss[face]));
                return piece;
            }
        }
        return 0;
    }

    /** Tells whether the last distribution was smooth enough, but came too near an end of the axis. */
    public boolean isCramped() {
        return cramped;
    }

    /** Returns about the longest stride that misses less than the mark. */
    private static int scale(double[][] rows) {
        int low = 1;
        for (int high = rows.length / Interpolation.REACH; high > 1.05 * low + 1; ) {
            int middle = (int) Math.ceil(Math.sqrt((double) low * (high - 1) + 0.5));
            middle = Math.min(middle, high - 1);
            if (Interpolation.roughResidual(rows, middle) < MARK) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static boolean isClearOfTheEnds(double[][] rows, int stride) {
        double ends = IntStream.range(0, Math.min(rows.length, 2 * stride))
                .mapToDouble(row -> Math.abs(Dense.sum(rows[row])) + Math.abs(Dense.sum(rows[rows.length - 1 - row])))
                .sum();
        return ends < AT_THE_ENDS;
    }

    private boolean hasSmoothRates(Generator generator, int first, int count, int stride) {
        int ends = (Interpolation.REACH + 1) * stride;
        return count > 3 * ends
                && slices.moves().stream().allMatch(move -> Math.abs(move.shift()) <= stride / 2)
                && generator.shared(Curved.class, this::curved).channels.stream()
                        .allMatch(channel -> Interpolation.residual(
                                        slices.rows(generator.rates[channel], first, count, 1), stride, ends)
                                < RESIDUAL / 100);
    }

    private Curved curved(Generator generator) {
        return new Curved(slices.moves().stream()
                .map(Slices.Move::channel)
                .filter(channel -> !slices.isStraight(generator.rates[channel]))
                .toList());
    }

    private void settle(double[][] rows, int first, double[] distribution) {
        Arrays.fill(distribution, 0);
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < slices.width(); i++) {
                distribution[(first + row) * slices.width() + i] = Math.max(0, rows[row][i]);
            }
        }
        Dense.scale(distribution, 1 / Dense.sum(distribution));
    }
}
