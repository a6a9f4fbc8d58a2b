package org.loopwright.kinetics.ode;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Steps stiff equations, for which Commons Math has no integrator, by extrapolating the linearly implicit Euler
 * method (Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.9).
 */
final class StiffStepper {
    private static final int ORDER = 6;
    private static final double NUDGE = 1e-8;

    private final Derivatives equations;
    private final int size;
    private double error;

    StiffStepper(Derivatives equations) {
        this.equations = equations;
        size = equations.getDimension();
    }

    /** Returns the state one step later. */
    double[] step(double[] state, double length) {
        double[][] jacobian = jacobian(state);
        double[][] row = new double[ORDER][];
        for (int k = 0; k < ORDER; k++) {
            row[k] = eulerSteps(state, length, k + 1, jacobian);
            for (int j = k - 1; j >= 0; j--) {
                for (int i = 0; i < size; i++) {
                    row[j][i] = row[j + 1][i] + (row[j + 1][i] - row[j][i]) * (j + 1) / (k - j);
                }
            }
        }
        error = 0;
        for (int i = 0; i < size; i++) {
            error = Math.max(
                    error,
                    Math.abs(row[0][i] - row[1][i])
                            / (RateEquations.ABSOLUTE + RateEquations.RELATIVE * Math.abs(row[0][i])));
        }
        row[0][ReactionNetwork.TIME] = state[ReactionNetwork.TIME] + length;
        return row[0];
    }

    boolean wasAccurate() {
        return error <= 1;
    }

    /** Returns the factor by which the next step should differ from the last. */
    double growth() {
        return Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(4, 0.8 * Math.pow(error, -1.0 / ORDER)));
    }

    private double[] eulerSteps(double[] state, double length, int count, double[][] jacobian) {
        double h = length / count;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = (i == j ? 1 : 0) - h * jacobian[i][j];
            }
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
        double[] point = state.clone();
        for (int k = 0; k < count; k++) {
            double[] move =
                    solver.solve(new ArrayRealVector(slopes(point), false)).toArray();
            for (int i = 0; i < size; i++) {
                point[i] += h * move[i];
            }
        }
        return point;
    }

    private double[][] jacobian(double[] state) {
        double[] here = slopes(state);
        double[][] jacobian = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] moved = state.clone();
            moved[j] += NUDGE * Math.max(Math.abs(state[j]), 1e-3);
            double[] there = slopes(moved);
            for (int i = 0; i < size; i++) {
                jacobian[i][j] = (there[i] - here[i]) / (moved[j] - state[j]);
            }
        }
        return jacobian;
    }

    private double[] slopes(double[] state) {
        double[] slopes = new double[size];
        equations.computeDerivatives(state[ReactionNetwork.TIME], state, slopes);
        slopes[ReactionNetwork.TIME] = 1;
        return slopes;
    }
}
