package org.loopwright.inference.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.inference.algebra.Dense;

/**
 * A transition matrix as a sum of a few products of a column and a row. A chain that forgets its state within a step needs
 * only a few dozen, however many states it has.
 *
 * @param columns how much of each row a state leads to
 */
record LowRank(double[][] columns, double[][] rows) {
    /** What a row of the matrix may be off by, in all. */
    private static final double TOLERANCE = 1e-13;

    /** It pays from so many states on, and so many for each product. */
    private static final int FEWEST_STATES = 150;

    private static final int STATES_A_PRODUCT = 10;

    /** Eliminates by Gauss's method with complete pivoting, until nothing is left or too many products are needed. */
    static Optional<LowRank> of(double[][] matrix) {
        int size = matrix.length;
        if (size < FEWEST_STATES) {
            return Optional.empty();
        }
        double[][] rest = Dense.leading(matrix, size, size);
        List<double[]> columns = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < size / STATES_A_PRODUCT) {
            int pivotRow = 0;
            int pivotColumn = 0;
            for (int i = 0; i < size; i++) {
                int j = furthestFromZero(rest[i]);
                if (Math.abs(rest[i][j]) > Math.abs(rest[pivotRow][pivotColumn])) {
                    pivotRow = i;
                    pivotColumn = j;
                }
            }
            if (Math.abs(rest[pivotRow][pivotColumn]) < TOLERANCE / size) {
                return Optional.of(new LowRank(columns.toArray(double[][]::new), rows.toArray(double[][]::new)));
            }
            double[] row = rest[pivotRow].clone();
            double[] column = new double[size];
            for (int i = 0; i < size; i++) {
                column[i] = rest[i][pivotColumn] / row[pivotColumn];
                Dense.addScaled(rest[i], -column[i], row);
            }
            columns.add(column);
            rows.add(row);
        }
        return Optional.empty();
    }

    private static int furthestFromZero(double[] row) {
        int found = 0;
        double largest = 0;
        for (int j = 0; j < row.length; j++) {
            if (Math.abs(row[j]) > largest) {
                largest = Math.abs(row[j]);
                found = j;
            }
        }
        return found;
    }

    /** Adds a range of the moved distribution to an array of zeros. The distribution is 0 outside the range from low to high. */
    void move(double[] distribution, int low, int high, double[] moved, int from, int to) {
        double[] shares = new double[rows.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = Dense.dot(distribution, columns[k], low, high);
        }
        Dense.addRows(moved, from, to, shares, rows, rows.length);
        for (int i = from; i < to; i++) {
            moved[i] = moved[i] > 0 ? moved[i] : 0;
        }
    }
}
