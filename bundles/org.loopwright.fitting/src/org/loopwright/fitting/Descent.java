package org.loopwright.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;

/**
 * Levenberg and Marquardt's method from one start, in the logarithms of the unknowns. An unknown that presses against
 * a bound is left out of the step, since merely clipping steps stalls the method there.
 */
final class Descent {
    private static final double NUDGE = 1e-6;
    /** The reach of a central difference, whose error falls with the square. */
    private static final double CENTRAL_NUDGE = 2e-5;
    /** An unknown with no bound of its own stays within this logarithm of its start. */
    private static final double REACH = 14;

    private static final double NEAR = 1e-3;
    private static final double TOLERANCE = 1e-5;
    private static final double RULED_OUT = 1e30;

    private final Objective objective;
    private final Monitor monitor;
    private final double[] low;
    private final double[] high;
    private double[] lastPoint = {};
    private double[] lastResiduals = {};
    private double[] best;
    private double bestRms = Double.POSITIVE_INFINITY;
    private boolean converged;
    private int steps;

    /** Works out the start's residuals, and so throws if they cannot be had. */
    Descent(Objective objective, List<Unknown> unknowns, double[] start, Monitor monitor) {
        this.objective = objective;
        this.monitor = monitor;
        best = IntStream.range(0, start.length)
                .mapToDouble(i -> Math.log(unknowns.get(i).clamp(start[i])))
                .toArray();
        low = new double[start.length];
        high = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            low[i] = unknowns.get(i).lower() > 0 ? Math.log(unknowns.get(i).lower()) : best[i] - REACH;
            high[i] = Double.isFinite(unknowns.get(i).upper())
                    ? Math.log(unknowns.get(i).upper())
                    : best[i] + REACH;
        }
        remember(best, objective.residuals(values(best), monitor));
    }

    /** Descends in rounds, with the unknowns that are at a bound in turn held and free, until neither gains. */
    Descent settle(int iterations) {
        for (int round = 0, idle = 0; idle < 2; round++) {
            double before = bestRms;
            run(iterations - steps, round % 2 == 0);
            if (!converged) {
                break;
            }
            boolean bounded = IntStream.range(0, best.length).anyMatch(this::isAtBound);
            idle = !bounded ? 2 : bestRms < before * (1 - 10 * TOLERANCE) ? 0 : idle + 1;
        }
        return this;
    }

    /** @param hold whether the unknowns that are at a bound now stay there */
    Descent run(int iterations, boolean hold) {
        var problem = new LeastSquaresBuilder()
                .model(new Model(IntStream.range(0, best.length)
                        .filter(i -> hold && isAtBound(i))
                        .boxed()
                        .toList()))
                .lazyEvaluation(true)
                .target(new double[lastResiduals.length])
                .start(best)
                .parameterValidator(point -> new ArrayRealVector(
                        clamped(Objects.requireNonNull(point).toArray()), false))
                .maxIterations(Math.max(1, iterations))
                .maxEvaluations(4 * iterations + 20)
                .build();
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.05)
                    .withCostRelativeTolerance(TOLERANCE)
                    .withParameterRelativeTolerance(TOLERANCE / 100)
                    .withRankingThreshold(1e-20)
                    .optimize(problem);
            converged = true;
        } catch (ConvergenceException noFurtherProgress) {
            converged = true;
        } catch (MaxCountExceededException outOfSteps) {
            converged = false;
        }
        return this;
    }

    double rms() {
        return bestRms;
    }

    boolean converged() {
        return converged;
    }

    double[] values() {
        return values(best);
    }

    boolean isAtBound(int i) {
        return best[i] <= low[i] + NEAR || best[i] >= high[i] - NEAR;
    }

    /** Returns, for each unknown, the change of the residuals per change of its logarithm, by central differences. */
    double[][] sensitivities() {
        double[][] columns = new double[best.length][];
        for (int i = 0; i < best.length; i++) {
            columns[i] = slope(i, best, residuals(moved(best, i, -CENTRAL_NUDGE)), CENTRAL_NUDGE, 2 * CENTRAL_NUDGE);
        }
        return columns;
    }

    private double[] slope(int i, double[] point, double[] before, double step, double span) {
        double[] after = residuals(moved(point, i, step));
        return IntStream.range(0, before.length)
                .mapToDouble(k -> after[k] == RULED_OUT || before[k] == RULED_OUT ? 0 : (after[k] - before[k]) / span)
                .toArray();
    }

    private static double[] moved(double[] point, int i, double step) {
        double[] moved = point.clone();
        moved[i] += step;
        return moved;
    }

    private static double[] values(double[] logs) {
        return Arrays.stream(logs).map(Math::exp).toArray();
    }

    private double[] clamped(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> Math.max(low[i], Math.min(high[i], point[i])))
                .toArray();
    }

    private double[] residuals(double[] point) {
        try {
            return objective.residuals(values(point), monitor);
        } catch (AnalysisException | InputException ruledOut) {
            return DoubleStream.generate(() -> RULED_OUT)
                    .limit(lastResiduals.length)
                    .toArray();
        }
    }

    private double[] visit(double[] point) {
        if (!Arrays.equals(point, lastPoint)) {
            remember(point, residuals(point));
        }
        return lastResiduals;
    }

    private void remember(double[] point, double[] residuals) {
        lastPoint = point.clone();
        lastResiduals = residuals;
        double rms = Fitter.rms(residuals);
        if (rms < bestRms) {
            bestRms = rms;
            best = lastPoint;
        }
    }

    /** The residuals and their derivatives, as Commons Math asks for them. */
    @NonNullByDefault({})
    private final class Model implements ValueAndJacobianFunction {
        private final List<Integer> held;

        Model(List<Integer> held) {
            this.held = held;
        }

        @Override
        public RealVector computeValue(double[] point) {
            return new ArrayRealVector(visit(point));
        }

        @Override
        public RealMatrix computeJacobian(double[] point) {
            steps++;
            double[] here = visit(point);
            var jacobian = new Array2DRowRealMatrix(here.length, point.length);
            for (int i = 0; i < point.length; i++) {
                double step = point[i] + NUDGE > high[i] ? -NUDGE : NUDGE;
                double[] column = held.contains(i) ? new double[here.length] : slope(i, point, here, step, step);
                double gradient = new ArrayRealVector(column, false).dotProduct(new ArrayRealVector(here, false));
                boolean pressing = gradient > 0 ? point[i] <= low[i] : point[i] >= high[i];
                jacobian.setColumn(i, pressing ? new double[here.length] : column);
            }
            return jacobian;
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector point) {
            return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
        }
    }
}
