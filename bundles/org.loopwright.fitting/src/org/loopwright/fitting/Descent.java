package org.loopwright.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;

/**
 * Levenberg and Marquardt's method from one start, in the logarithms of the unknowns. A step is bounded alike in every
 * logarithm. Commons Math's optimiser scales the bound by each unknown's effect instead, and so throws one with little
 * effect out to rates at which the equations are stiff and nothing leads back. An unknown that presses against a bound
 * is left out of the step, since merely clipping steps stalls the method there.
 */
final class Descent {
    private static final double NUDGE = 2e-6;
    /** The reach of a central difference, whose error falls with the square. */
    private static final double CENTRAL_NUDGE = 2e-5;
    /** An unknown with no bound of its own stays within this logarithm of its start. */
    private static final double REACH = 14;

    private static final double FIRST_RADIUS = 0.5;
    private static final double LARGEST_RADIUS = 2;
    private static final double SMALLEST_STEP = 1e-8;
    /** The radius shrinks after a step that gives less than this share of the gain that it promised. */
    private static final double POOR = 0.25;

    private static final double GOOD = 0.75;
    /** A step that lowers the sum of squares by less than this share shows that large residuals remain. */
    private static final double SLOW = 0.02;

    /** Two points whose logarithms are all this close lead to one minimum. */
    private static final double SAME_BASIN = 0.2;

    private static final double NEAR = 1e-3;
    /** A sound step that lowers the sum of squares by less than this share is the last. */
    private static final double TOLERANCE = 2e-6;

    private final Objective objective;
    private final double[] low;
    private final double[] high;
    private double[] point;
    private double[] residuals;
    private double radius = FIRST_RADIUS;
    private boolean converged;
    private RealVector lastStep = new ArrayRealVector();
    /** The model of the last step, if the next is to correct it rather than start afresh. */
    private Optional<QuadraticModel> corrected = Optional.empty();

    /** Works out the start's residuals, and so throws if they cannot be had. */
    Descent(Objective objective, List<Unknown> unknowns, double[] start, Monitor monitor) {
        this.objective = objective;
        point = new double[start.length];
        low = new double[start.length];
        high = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            Unknown unknown = unknowns.get(i);
            point[i] = Math.log(unknown.clamp(start[i]));
            low[i] = unknown.lower() > 0 ? Math.log(unknown.lower()) : point[i] - REACH;
            high[i] = Double.isFinite(unknown.upper()) ? Math.log(unknown.upper()) : point[i] + REACH;
        }
        residuals = objective.residuals(values(), monitor);
    }

    /** Takes up to so many further steps. The workers share the columns of each Jacobian. */
    Descent run(int steps, Workers workers) {
        return run(steps, workers, self -> false);
    }

    /** @param hopeless tells, before each step, whether to give up */
    Descent run(int steps, Workers workers, Predicate<Descent> hopeless) {
        Workers quiet = workers.quiet();
        for (int step = 0; step < steps && !converged && !hopeless.test(this); step++) {
            workers.monitor().progress("Fitting", (double) step / steps);
            List<double[]> columns = quiet.map("", point.length, (i, monitor) -> {
                double nudge = point[i] + NUDGE > high[i] ? -NUDGE : NUDGE;
                return slope(Optional.of(residuals), residualsAt(moved(i, nudge), monitor), nudge);
            });
            QuadraticModel fresh = QuadraticModel.of(
                    new Array2DRowRealMatrix(columns.toArray(double[][]::new), false),
                    new ArrayRealVector(residuals, false));
            QuadraticModel model =
                    corrected.map(last -> last.after(lastStep, fresh)).orElse(fresh);
            double before = squares(residuals);
            boolean still = advance(model, workers.monitor());
            // A corrected model may be out of date, so only a fresh one ends the descent.
            converged = still && model == fresh;
            corrected = still || squares(residuals) < (1 - SLOW) * before ? Optional.empty() : Optional.of(model);
            radius = still ? Math.max(radius, NEAR) : radius;
        }
        return this;
    }

    /** Tells whether this descent is heading for where another has ended. */
    boolean isNear(Descent other) {
        return IntStream.range(0, point.length).allMatch(i -> Math.abs(point[i] - other.point[i]) < SAME_BASIN);
    }

    /** Shrinks the radius until a step gains, and tells whether there is no more to gain. */
    private boolean advance(QuadraticModel model, Monitor monitor) {
        double squares = squares(residuals);
        while (true) {
            RealVector free = step(model.curvature(), model.gradient());
            if (!(free.getNorm() > SMALLEST_STEP)) {
                return true;
            }
            double[] next = new double[point.length];
            Arrays.setAll(next, i -> Math.max(low[i], Math.min(high[i], point[i] + free.getEntry(i))));
            RealVector taken = new ArrayRealVector(next).subtract(new ArrayRealVector(point));
            double promised = model.gain(taken);
            Optional<double[]> there = promised > 0 ? residualsAt(next, monitor) : Optional.empty();
            double gain = there.map(found -> squares - squares(found)).orElse(0.0);
            boolean sound = gain > 0 && gain > POOR * promised;
            resize(sound, gain > GOOD * promised, free.getNorm());
            if (gain > 0) {
                point = next;
                residuals = there.orElseThrow();
                lastStep = taken;
                return sound && taken.getDistance(free) < SMALLEST_STEP && gain < TOLERANCE * squares;
            }
        }
    }

    private void resize(boolean sound, boolean good, double length) {
        if (!sound) {
            radius = POOR * length;
        } else if (good) {
            radius = Math.min(LARGEST_RADIUS, Math.max(radius, 2 * length));
        }
    }

    /** Returns the best step within the radius that takes no unknown out through a bound that it is at. */
    private RealVector step(RealMatrix curvature, RealVector gradient) {
        int[] free = inward(IntStream.range(0, point.length).toArray(), gradient.mapMultiply(-1));
        while (free.length > 0) {
            RealVector part = TrustRegion.step(
                    curvature.getSubMatrix(free, free),
                    new ArrayRealVector(
                            IntStream.of(free).mapToDouble(gradient::getEntry).toArray(), false),
                    radius);
            RealVector step = new ArrayRealVector(point.length);
            for (int k = 0; k < free.length; k++) {
                step.setEntry(free[k], part.getEntry(k));
            }
            int[] staying = inward(free, step);
            if (staying.length == free.length) {
                return step;
            }
            free = staying;
        }
        return new ArrayRealVector(point.length);
    }

    private int[] inward(int[] unknowns, RealVector direction) {
        return IntStream.of(unknowns)
                .filter(i -> direction.getEntry(i) < 0 ? point[i] > low[i] : point[i] < high[i])
                .toArray();
    }

    private static double squares(double[] residuals) {
        double sum = 0;
        for (double residual : residuals) {
            sum += residual * residual;
        }
        return sum;
    }

    double rms() {
        return Fitter.rms(residuals);
    }

    boolean converged() {
        return converged;
    }

    double[] values() {
        return exponentials(point);
    }

    boolean isAtBound(int i) {
        return point[i] <= low[i] + NEAR || point[i] >= high[i] - NEAR;
    }

    /** Returns, for each unknown, the change of the residuals per change of its logarithm, by central differences. */
    double[][] sensitivities(Workers workers) {
        return workers.quiet()
                .map(
                        "",
                        point.length,
                        (i, monitor) -> slope(
                                residualsAt(moved(i, -CENTRAL_NUDGE), monitor),
                                residualsAt(moved(i, CENTRAL_NUDGE), monitor),
                                2 * CENTRAL_NUDGE))
                .toArray(double[][]::new);
    }

    private double[] slope(Optional<double[]> before, Optional<double[]> after, double span) {
        double[] slope = new double[residuals.length];
        before.ifPresent(from -> after.ifPresent(to -> Arrays.setAll(slope, k -> (to[k] - from[k]) / span)));
        return slope;
    }

    private double[] moved(int i, double step) {
        double[] moved = point.clone();
        moved[i] += step;
        return moved;
    }

    private static double[] exponentials(double[] logarithms) {
        return Arrays.stream(logarithms).map(Math::exp).toArray();
    }

    private Optional<double[]> residualsAt(double[] logarithms, Monitor monitor) {
        return objective.tryResiduals(exponentials(logarithms), monitor);
    }
}
