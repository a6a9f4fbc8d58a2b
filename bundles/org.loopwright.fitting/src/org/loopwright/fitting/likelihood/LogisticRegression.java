package org.loopwright.fitting.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Multinomial logistic regression by Newton's method. The features are standardised, every class weighs the same, and
 * the weights have the usual penalty of half their squares.
 */
public final class LogisticRegression {
    private static final int MOST_STEPS = 50;
    private static final double TOLERANCE = 1e-6;

    /** The penalty on an intercept, which only makes the solution unique. */
    private static final double SLIGHT = 1e-6;

    private final int classes;
    private final int width;
    private final double[] means;
    private final double[] scales;
    private double[] weights;

    /** @param features a row for each case; NaN stands for the feature's mean */
    public LogisticRegression(List<double[]> features, int[] labels, int classes) {
        this.classes = classes;
        width = features.get(0).length + 1;
        means = IntStream.range(0, width - 1)
                .mapToDouble(f -> features.stream()
                        .mapToDouble(row -> row[f])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        scales = IntStream.range(0, width - 1)
                .mapToDouble(f -> Math.sqrt(features.stream()
                        .mapToDouble(row -> Math.pow(row[f] - means[f], 2))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0)))
                .toArray();
        List<double[]> rows = features.stream().map(this::standardised).toList();
        double[] counts = new double[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        double[] importance = Arrays.stream(labels)
                .mapToDouble(label -> labels.length / (classes * counts[label]))
                .toArray();
        weights = new double[classes * width];
        double loss = loss(rows, labels, importance);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] from = weights;
            double[] move = newtonStep(rows, labels, importance);
            double before = loss;
            for (double length = 1; length == 1 || loss > before && length > TOLERANCE; length /= 2) {
                double part = length;
                weights = IntStream.range(0, from.length)
                        .mapToDouble(k -> from[k] - part * move[k])
                        .toArray();
                loss = loss(rows, labels, importance);
            }
            if (before - loss < TOLERANCE * before) {
                break;
            }
        }
    }

    private double[] standardised(double[] features) {
        return IntStream.range(0, width)
                .mapToDouble(f -> f == width - 1
                        ? 1
                        : Double.isFinite(features[f]) && scales[f] > 0 ? (features[f] - means[f]) / scales[f] : 0)
                .toArray();
    }

    private double penalty(int k) {
        return k % width == width - 1 ? SLIGHT : 1;
    }

    private double[] probabilities(double[] row) {
        double[] shares = new double[classes];
        double peak = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < classes; c++) {
            for (int f = 0; f < width; f++) {
                shares[c] += weights[c * width + f] * row[f];
            }
            peak = Math.max(peak, shares[c]);
        }
        double sum = 0;
        for (int c = 0; c < classes; c++) {
            shares[c] = Math.exp(shares[c] - peak);
            sum += shares[c];
        }
        for (int c = 0; c < classes; c++) {
            shares[c] /= sum;
        }
        return shares;
    }

    private double loss(List<double[]> rows, int[] labels, double[] importance) {
        return IntStream.range(0, labels.length)
                        .mapToDouble(i -> -importance[i] * Math.log(probabilities(rows.get(i))[labels[i]]))
                        .sum()
                + IntStream.range(0, weights.length)
                        .mapToDouble(k -> penalty(k) * weights[k] * weights[k] / 2)
                        .sum();
    }

    private double[] newtonStep(List<double[]> rows, int[] labels, double[] importance) {
        double[] slope = IntStream.range(0, weights.length)
                .mapToDouble(k -> penalty(k) * weights[k])
                .toArray();
        // For each pair of classes, the weighted sum of the rows' outer products.
        double[][] blocks = new double[classes * classes][width * width];
        double[] outer = new double[width * width];
        for (int i = 0; i < labels.length; i++) {
            double[] row = rows.get(i);
            double[] shares = probabilities(row);
            for (int k = 0; k < slope.length; k++) {
                slope[k] += importance[i] * (shares[k / width] - (k / width == labels[i] ? 1 : 0)) * row[k % width];
            }
            outer(row, outer);
            for (int a = 0; a < classes; a++) {
                for (int b = 0; b <= a; b++) {
                    add(blocks[a * classes + b], importance[i] * shares[a] * ((a == b ? 1 : 0) - shares[b]), outer);
                }
            }
        }
        var curvature = new Array2DRowRealMatrix(weights.length, weights.length);
        for (int j = 0; j < weights.length; j++) {
            for (int k = 0; k <= j; k++) {
                double entry = blocks[j / width * classes + k / width][j % width * width + k % width]
                        + (j == k ? penalty(j) : 0);
                curvature.setEntry(j, k, entry);
                curvature.setEntry(k, j, entry);
            }
        }
        return new CholeskyDecomposition(curvature, 1, 0)
                .getSolver()
                .solve(new ArrayRealVector(slope, false))
                .toArray();
    }

    private static void outer(double[] row, double[] product) {
        for (int f = 0; f < row.length; f++) {
            for (int g = 0; g < row.length; g++) {
                product[f * row.length + g] = row[f] * row[g];
            }
        }
    }

    private static void add(double[] sum, double factor, double[] terms) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * terms[k];
        }
    }

    /** Returns the likeliest classes of a case: one, unless several tie. */
    public int[] call(double[] features) {
        double[] shares = probabilities(standardised(features));
        double best = Arrays.stream(shares).max().orElseThrow();
        return IntStream.range(0, classes)
                .filter(c -> shares[c] > best - TOLERANCE)
                .toArray();
    }
}
