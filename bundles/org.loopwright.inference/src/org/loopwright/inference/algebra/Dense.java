package org.loopwright.inference.algebra;

import java.util.Arrays;

/**
 * Dense linear algebra on arrays of rows. Every inner loop adds scaled rows at one index, the only form that the JVM
 * turns into vector instructions; Commons Math's products run several times slower.
 */
public final class Dense {
    /** Smaller numbers are dropped, since subnormal ones are very slow on some processors. */
    public static final double FLUSHED = 1e-200;

    private Dense() {}

    /** Drops the entries that are close to subnormal, and returns the sum of the absolute values. */
    public static double flushedNorm(double[] values) {
        double norm = 0;
        for (int i = 0; i < values.length; i++) {
            double size = Math.abs(values[i]);
            norm += size;
            if (size < FLUSHED) {
                values[i] = 0;
            }
        }
        return norm;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Returns the product over a range, in four sums that do not wait for each other. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return first + second + (third + fourth);
    }

    public static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    public static void addScaled(double[] sum, double factor, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    /** Adds to the sum each of the rows in the range times its factor. Rows may be longer than the sum. */
    public static void addRows(double[] sum, double[] factors, double[][] rows, int from, int to) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            addFour(
                    sum,
                    factors[k],
                    rows[k],
                    factors[k + 1],
                    rows[k + 1],
                    factors[k + 2],
                    rows[k + 2],
                    factors[k + 3],
                    rows[k + 3]);
        }
        for (; k < to; k++) {
            addScaled(sum, factors[k], rows[k]);
        }
    }

    /** Writes the sum of the first rows, each times its factor. Those that do not make up a four go first, in one pass. */
    public static void sumRows(double[] sum, double[] factors, double[][] rows, int count) {
        if (count == 0) {
            Arrays.fill(sum, 0);
            return;
        }
        int last = (count - 1) % 4;
        double a = factors[0];
        double b = last > 0 ? factors[1] : 0;
        double c = last > 1 ? factors[2] : 0;
        double d = last > 2 ? factors[3] : 0;
        double[] w = rows[0];
        double[] x = rows[Math.min(1, last)];
        double[] y = rows[Math.min(2, last)];
        double[] z = rows[last];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a * w[i] + b * x[i] + (c * y[i] + d * z[i]);
        }
        addRows(sum, factors, rows, last + 1, count);
    }

    private static void addFour(
            double[] sum, double a, double[] w, double b, double[] x, double c, double[] y, double d, double[] z) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * w[i] + b * x[i] + (c * y[i] + d * z[i]);
        }
    }

    /** Returns the first {@code width} entries of the row vector times the matrix. */
    public static double[] times(double[] vector, double[][] matrix, int width) {
        double[] product = new double[width];
        addRows(product, vector, matrix, 0, vector.length);
        return product;
    }

    /** Returns the first {@code width} columns of the product. */
    public static double[][] times(double[][] left, double[][] right, int width) {
        double[][] product = new double[left.length][width];
        // A block of the right factor stays in the cache while every row uses it.
        int block = Math.max(4, (32_768 / Math.max(1, width)) & -4);
        for (int from = 0; from < left[0].length; from += block) {
            for (int i = 0; i < left.length; i++) {
                addRows(product[i], left[i], right, from, Math.min(left[0].length, from + block));
            }
        }
        return product;
    }

    public static double[][] leading(double[][] matrix, int rows, int columns) {
        return Arrays.stream(matrix, 0, rows)
                .map(row -> Arrays.copyOf(row, columns))
                .toArray(double[][]::new);
    }

    public static double[][] transposed(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][matrix.length];
        for (int from = 0; from < matrix.length; from += 16) {
            for (int j = 0; j < transposed.length; j++) {
                for (int i = from; i < Math.min(from + 16, matrix.length); i++) {
                    transposed[j][i] = matrix[i][j];
                }
            }
        }
        return transposed;
    }

    /** Returns, for each index below the size, its place among those that are kept, or -1. */
    public static int[] positions(int[] kept, int size) {
        int[] position = new int[size];
        Arrays.fill(position, -1);
        for (int i = 0; i < kept.length; i++) {
            position[kept[i]] = i;
        }
        return position;
    }

    /** Returns the place of the first of the highest values. */
    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** Adds to a range of the sum each of the first rows times its factor. */
    public static void addRows(double[] sum, int from, int to, double[] factors, double[][] rows, int count) {
        int k = 0;
        for (; k + 3 < count; k += 4) {
            addFour(sum, from, to, factors, rows, k);
        }
        for (; k < count; k++) {
            double factor = factors[k];
            double[] row = rows[k];
            for (int i = from; i < to; i++) {
                sum[i] += factor * row[i];
            }
        }
    }

    private static void addFour(double[] sum, int from, int to, double[] factors, double[][] rows, int k) {
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        double[] w = rows[k];
        double[] x = rows[k + 1];
        double[] y = rows[k + 2];
        double[] z = rows[k + 3];
        for (int i = from; i < to; i++) {
            sum[i] += a * w[i] + b * x[i] + (c * y[i] + d * z[i]);
        }
    }
}
