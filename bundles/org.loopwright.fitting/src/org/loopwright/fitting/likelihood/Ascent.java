package org.loopwright.fitting.likelihood;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Climbs the log-likelihood from one start, within bounds. The curvature is first taken to be the covariance of the
 * cells' scores (Berndt, Hall, Hall and Hausman, 1974), and the recent steps correct it by the BFGS formula. Commons
 * Math has no bounded method that uses slopes, and those without need many times the evaluations.
 */
final class Ascent {
    /** The furthest that one step moves an unknown: a factor of e. */
    private static final double LONGEST_STEP = 1;

    private static final int HALVINGS = 8;
    private static final int MEMORY = 30;

    /** With fewer cells than this for each unknown, their scores do not show the curvature. */
    static final int CELLS_AN_UNKNOWN = 4;

    private final Surface surface;
    private final int[] unknowns;
    private final Optional<RealMatrix> known;
    private final Deque<Secant> secants = new ArrayDeque<>();

    private Surface.Point point;
    private double[][] scores = {};
    private RealVector slope = new ArrayRealVector();
    private double promised = Double.POSITIVE_INFINITY;
    private boolean stuck;

    /** A step, and by how much the slope fell along it. */
    private record Secant(RealVector step, RealVector fall) {}

    /**
     * @param unknowns those that may move
     * @param known the curvature, if it is known from a like problem
     */
    Ascent(Surface surface, double[] start, int[] unknowns, Optional<RealMatrix> known) {
        this.surface = surface;
        this.unknowns = unknowns;
        this.known = known;
        point = surface.centredAt(start);
    }

    Surface.Point point() {
        return point;
    }

    double[][] scores() {
        return scores;
    }

    /** Returns how much more the last step looked likely to gain. */
    double promised() {
        return promised;
    }

    /** Steps until less than the tolerance is left to gain, or no step gains, or the steps run out. */
    Ascent climb(int steps, double tolerance, DoubleConsumer progress) {
        if (!Double.isFinite(point.total()) || unknowns.length == 0 || steps == 0) {
            promised = 0;
            return this;
        }
        point = scores.length == 0 ? point : surface.centredAt(point.place());
        look();
        for (int taken = 0; taken < steps && !stuck; taken++) {
            RealVector step = plan();
            progress.accept(promised);
            if (promised < tolerance) {
                break;
            }
            take(step);
        }
        return this;
    }

    /** Returns the point after the step that was too small to be worth new slopes, if it gains. */
    Surface.Point polished() {
        if (scores.length == 0) {
            return point;
        }
        Surface.Point next = surface.at(surface.coordinates.clamped(
                new ArrayRealVector(point.place()).add(plan()).toArray()));
        return next.total() > point.total() ? next : point;
    }

    private void look() {
        scores = surface.scores(point, unknowns);
        slope = new ArrayRealVector(
                Stream.of(scores).mapToDouble(row -> Arrays.stream(row).sum()).toArray(), false);
    }

    /** Returns the covariance of the scores, times the number of cells. */
    RealMatrix information() {
        var centred = new Array2DRowRealMatrix(
                IntStream.range(0, scores.length)
                        .mapToObj(i -> Arrays.stream(scores[i])
                                .map(score -> score - slope.getEntry(i) / scores[i].length)
                                .toArray())
                        .toArray(double[][]::new),
                false);
        return centred.multiply(centred.transpose());
    }

    private RealMatrix curvature() {
        RealMatrix curvature = known.orElseGet(this::information);
        int size = slope.getDimension();
        boolean blind = known.isEmpty() && point.cells() < CELLS_AN_UNKNOWN * size;
        double ridge = !blind
                ? 1e-3
                : secants.isEmpty()
                        ? 1 + slope.getLInfNorm()
                        : secants.getLast().fall.dotProduct(secants.getLast().step)
                                / Math.pow(secants.getLast().step.getNorm(), 2);
        curvature = curvature.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(ridge));
        for (Secant secant : secants) {
            RealVector image = curvature.operate(secant.step);
            curvature = curvature
                    .subtract(image.outerProduct(image).scalarMultiply(1 / image.dotProduct(secant.step)))
                    .add(secant.fall.outerProduct(secant.fall).scalarMultiply(1 / secant.fall.dotProduct(secant.step)));
        }
        return curvature;
    }

    /** Returns Newton's step among the unknowns that do not press on a bound, damped until it is short enough. */
    private RealVector plan() {
        RealMatrix curvature = curvature();
        int[] free = Arrays.stream(unknowns)
                .filter(i -> !presses(i, slope.getEntry(i)))
                .toArray();
        while (true) {
            RealVector step = solve(curvature, free, 0);
            promised = step.dotProduct(slope) / 2;
            for (double damping = 1e-2; step.getLInfNorm() > LONGEST_STEP; damping *= 3) {
                step = solve(curvature, free, damping);
            }
            RealVector planned = step;
            int[] still = Arrays.stream(free)
                    .filter(i -> !presses(i, planned.getEntry(i)))
                    .toArray();
            if (still.length == free.length) {
                return step;
            }
            free = still;
        }
    }

    private boolean presses(int i, double direction) {
        return direction < 0
                ? point.place()[i] <= surface.coordinates.low[i]
                : point.place()[i] >= surface.coordinates.high[i];
    }

    private RealVector solve(RealMatrix curvature, int[] free, double damping) {
        var step = new ArrayRealVector(slope.getDimension());
        if (free.length > 0) {
            RealMatrix part = curvature
                    .getSubMatrix(free, free)
                    .add(MatrixUtils.createRealIdentityMatrix(free.length).scalarMultiply(damping));
            RealVector moves = new LUDecomposition(part, Double.MIN_NORMAL)
                    .getSolver()
                    .solve(new ArrayRealVector(
                            Arrays.stream(free).mapToDouble(slope::getEntry).toArray()));
            IntStream.range(0, free.length).forEach(k -> step.setEntry(free[k], moves.getEntry(k)));
        }
        return step;
    }

    private void take(RealVector step) {
        var from = new ArrayRealVector(point.place());
        double length = 1;
        for (int tried = 0; tried < HALVINGS; tried++) {
            Surface.Point next = surface.at(surface.coordinates.clamped(
                    from.add(step.mapMultiply(length)).toArray()));
            double gain = next.total() - point.total();
            double linear = length * step.dotProduct(slope);
            if (gain > 1e-2 * linear) {
                RealVector before = slope;
                point = surface.centredAt(next.place());
                look();
                remember(new Secant(new ArrayRealVector(point.place()).subtract(from), before.subtract(slope)));
                return;
            }
            // The top of the parabola through what is known.
            length *= Double.isFinite(gain) ? Math.max(0.1, Math.min(0.5, linear / (2 * (linear - gain)))) : 0.25;
        }
        stuck = secants.isEmpty();
        secants.clear();
    }

    private void remember(Secant secant) {
        if (secant.step.dotProduct(secant.fall) > 1e-6 * secant.step.getNorm() * secant.fall.getNorm()) {
            secants.add(secant);
        }
        // Far from the top the curvature changes from step to step, and only the last few tell of it.
        while (secants.size() > (promised > MEMORY && point.cells() >= CELLS_AN_UNKNOWN * scores.length ? 2 : MEMORY)) {
            secants.remove();
        }
    }
}
