package org.loopwright.kinetics.ode;

import java.util.Arrays;

/**
 * Steps stiff equations by the numerical differentiation formulas of orders 1 to 5, a variant of the backward
 * differentiation formulas (Shampine and Reichelt, The MATLAB ODE Suite, 1997, section 2). The step changes seldom, so
 * that one factorisation serves many steps.
 */
final class BackwardDifferences extends Stepper {
    /** Tighter than that of the explicit method, whose errors are far below its own estimate of them. */
    private static final double RELATIVE = 1e-9;

    private static final int HIGHEST = 5;
    private static final double[] KAPPA = {0, -0.185, -1.0 / 9, -0.0823, -0.0415, 0};
    private static final double[] HARMONIC = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60};

    private static final double SAFETY = 0.8;
    private static final double MOST_GROWTH = 10;
    /** A smaller gain is not worth a new factorisation. */
    private static final double LEAST_GROWTH = 1.3;

    private static final double RETREAT = 0.25;
    private static final int ITERATIONS = 4;
    /** The share of the allowed error that Newton's method may leave. */
    private static final double CONVERGED = 0.1;

    private static final int OLDEST_JACOBIAN = 50;

    private final NewtonMatrix matrix;
    /** Row j is the backward difference of order j at the present step; row 0 holds the unknowns. */
    private final double[][] differences = new double[HIGHEST + 3][size];

    private final double[] predicted = new double[size];
    private final double[] history = new double[size];
    private final double[] weights = new double[size];
    private final double[] correction = new double[size];
    private final double[] point = new double[size];
    private final double[] work = new double[size];
    private int order;
    private int equalSteps;
    private int jacobianAge;
    private double contraction;

    BackwardDifferences(Derivatives equations, Tolerances tolerances, NewtonMatrix matrix) {
        super(equations, tolerances);
        this.matrix = matrix;
        unknowns = differences[0];
    }

    @Override
    void start(double at, double[] from, double guess) {
        time = at;
        length = guess;
        order = 1;
        equalSteps = 0;
        jacobianAge = OLDEST_JACOBIAN;
        System.arraycopy(from, 0, unknowns, 0, size);
        equations.evaluate(at, from, work);
        Arrays.setAll(differences[1], i -> guess * work[i]);
    }

    @Override
    boolean step(double limit, double longest) {
        double planned =
                Math.max(shortest(time), Math.min(longest, equalSteps > order ? length * chooseOrder() : length));
        for (int failures = 1; planned >= shortest(time); failures++) {
            rescale(fitted(planned, limit));
            double end = endOf(length, limit);
            predict();
            if (!correct(end)) {
                planned = jacobianAge == 0 ? RETREAT * length : planned;
                jacobianAge = OLDEST_JACOBIAN;
                continue;
            }
            double error = errorConstant(order) * norm(correction);
            if (error <= 1) {
                accept(end);
                return true;
            }
            planned = length * Math.max(RETREAT, growth(error, order));
            // Differences that keep failing have passed a kink, and a lower order forgets it sooner.
            order = failures > 2 ? Math.max(1, order - 1) : order;
        }
        return false;
    }

    private static double errorConstant(int order) {
        return KAPPA[order] * HARMONIC[order] + 1.0 / (order + 1);
    }

    private static double growth(double error, int order) {
        return Math.min(MOST_GROWTH, SAFETY * Math.pow(error, -1.0 / (order + 1)));
    }

    /** Moves to the neighbouring order that allows the longest step, and returns the factor for that step. */
    private double chooseOrder() {
        int best = order;
        double most = 0;
        for (int k = Math.max(1, order - 1); k <= Math.min(HIGHEST, order + 1); k++) {
            double growth = growth(errorConstant(k) * norm(differences[k + 1]), k);
            if (growth > most) {
                most = growth;
                best = k;
            }
        }
        if (most < LEAST_GROWTH && best == order) {
            return 1;
        }
        order = best;
        equalSteps = 0;
        return most;
    }

    /** Turns the differences into those of the same polynomial at another spacing. */
    private void rescale(double spacing) {
        if (spacing == length) {
            return;
        }
        // First the polynomial's basis at each new point, and then the backward differences of that.
        double[][] basis = new double[order + 1][];
        for (int back = 0; back <= order; back++) {
            basis[back] = basis(-back * spacing / length);
        }
        for (int level = 1; level <= order; level++) {
            for (int back = order; back >= level; back--) {
                for (int j = 0; j <= order; j++) {
                    basis[back][j] = basis[back - 1][j] - basis[back][j];
                }
            }
        }
        for (int level = 1; level <= order; level++) {
            sum(basis[level], level, differences[level]);
        }
        length = spacing;
        equalSteps = 0;
    }

    /** Returns the weight of each difference in Newton's backward formula, so many steps after the present time. */
    private double[] basis(double steps) {
        double[] basis = new double[order + 1];
        basis[0] = 1;
        for (int j = 1; j <= order; j++) {
            basis[j] = basis[j - 1] * (steps + j - 1) / j;
        }
        return basis;
    }

    /** Adds up the differences from the given order on, each times its factor. The lowest may be the target. */
    private void sum(double[] factors, int lowest, double[] into) {
        double[] first = differences[lowest];
        for (int i = 0; i < size; i++) {
            into[i] = factors[lowest] * first[i];
        }
        for (int j = lowest + 1; j <= order; j++) {
            double[] row = differences[j];
            double factor = factors[j];
            for (int i = 0; i < size; i++) {
                into[i] += factor * row[i];
            }
        }
    }

    private void predict() {
        sum(basis(1), 0, predicted);
        sum(HARMONIC, 1, history);
        for (int i = 0; i < size; i++) {
            weights[i] = 1 / tolerances.allowed(i, Math.max(Math.abs(unknowns[i]), Math.abs(predicted[i])), RELATIVE);
        }
    }

    /** Solves the implicit formula for the correction by Newton's method, and tells whether that converged. */
    private boolean correct(double end) {
        double alpha = (1 - KAPPA[order]) * HARMONIC[order];
        Arrays.fill(correction, 0);
        System.arraycopy(predicted, 0, point, 0, size);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            if (!equations.evaluate(end, point, work)) {
                jacobianAge = 0;
                return false;
            }
            if (iteration == 0) {
                prepareMatrix(length / alpha);
            }
            double move = iterate(alpha);
            contraction = iteration == 0 ? contraction : Math.max(0.3 * contraction, move / previous);
            if (move * Math.min(1, contraction) <= CONVERGED) {
                return true;
            }
            if (!(move < 2 * previous)) {
                return false;
            }
            previous = move;
        }
        return false;
    }

    private void prepareMatrix(double factor) {
        if (jacobianAge >= OLDEST_JACOBIAN) {
            matrix.differentiate();
            jacobianAge = 0;
        }
        if (matrix.factorise(factor)) {
            contraction = 1;
        }
    }

    private double iterate(double alpha) {
        for (int i = 0; i < size; i++) {
            work[i] = (length * work[i] - history[i]) / alpha - correction[i];
        }
        matrix.solve(work);
        for (int i = 0; i < size; i++) {
            correction[i] += work[i];
            point[i] = predicted[i] + correction[i];
        }
        return norm(work);
    }

    private double norm(double[] errors) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(errors[i]) * weights[i]);
        }
        return largest;
    }

    private void accept(double end) {
        double constant = errorConstant(order);
        for (int i = 0; i < size; i++) {
            differences[order + 2][i] = correction[i] - differences[order + 1][i];
            differences[order + 1][i] = correction[i];
            work[i] = constant * correction[i];
        }
        for (int j = order; j >= 0; j--) {
            double[] row = differences[j];
            double[] above = differences[j + 1];
            for (int i = 0; i < size; i++) {
                row[i] += above[i];
            }
        }
        time = end;
        equalSteps++;
        jacobianAge++;
        tolerances.note(unknowns, work);
    }

    @Override
    void interpolate(double at, double[] into) {
        sum(basis((at - time) / length), 0, into);
    }
}
