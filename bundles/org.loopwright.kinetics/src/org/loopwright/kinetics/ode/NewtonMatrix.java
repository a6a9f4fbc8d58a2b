package org.loopwright.kinetics.ode;

import java.util.Arrays;
import org.loopwright.expression.Gradients;

/** The matrix I - c J of an implicit step, with J the exact and sparse Jacobian. */
final class NewtonMatrix {
    private final Derivatives equations;
    private final Gradients gradients;
    private final double[][] jacobian;
    private final SparseLu factors;
    private double factorised = Double.NaN;

    NewtonMatrix(Derivatives equations) {
        this.equations = equations;
        gradients = equations.gradients();
        jacobian = new double[equations.size()][];
        int[][] columns = new int[jacobian.length][];
        for (int row = 0; row < jacobian.length; row++) {
            columns[row] = gradients.slots(row).clone();
            for (int k = 0; k < columns[row].length; k++) {
                columns[row][k] = Arrays.binarySearch(equations.slots, columns[row][k]);
            }
            jacobian[row] = new double[columns[row].length];
        }
        factors = new SparseLu(columns);
    }

    /** Takes J at the point at which the equations were last evaluated. */
    void differentiate() {
        equations.differentiate(gradients, jacobian);
        factorised = Double.NaN;
    }

    /** Makes ready to solve with the given c, and tells whether that needed a new factorisation. */
    boolean factorise(double c) {
        if (c == factorised) {
            return false;
        }
        factors.factorise(jacobian, -c);
        factorised = c;
        return true;
    }

    void solve(double[] vector) {
        factors.solve(vector);
    }
}
