package org.loopwright.inference.decision;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.inference.algebra.Dense;

/** How often the cells of each condition were called each condition. A tie counts as an equal part of each call. */
public final class Confusion {
    private final double[][] counts;

    public Confusion(int conditions) {
        counts = new double[conditions][conditions];
    }

    public void add(int truth, int[] calls) {
        for (int call : calls) {
            counts[truth][call] += 1.0 / calls.length;
        }
    }

    /** Returns a row for each true condition, with the share of its cells that got each call. */
    public double[][] shares() {
        return Stream.of(counts)
                .map(row -> {
                    double cells = Dense.sum(row);
                    return Arrays.stream(row).map(count -> count / cells).toArray();
                })
                .toArray(double[][]::new);
    }

    /** Returns the mean over conditions of the share that was called rightly. */
    public double accuracy() {
        double[][] shares = shares();
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i][i])
                .average()
                .orElseThrow();
    }

    public double accuracyError() {
        return error((truth, call) -> truth == call ? 1 : 0);
    }

    /** Returns the mutual information of the condition and the call, at equal priors. */
    public double bits() {
        double[][] shares = shares();
        return IntStream.range(0, shares.length)
                .mapToDouble(truth -> IntStream.range(0, shares.length)
                        .mapToDouble(call -> shares[truth][call] * information(shares, truth, call))
                        .sum())
                .average()
                .orElseThrow();
    }

    public double bitsError() {
        double[][] shares = shares();
        return error((truth, call) -> information(shares, truth, call));
    }

    private static double information(double[][] shares, int truth, int call) {
        return shares[truth][call] > 0
                ? Math.log(shares[truth][call]
                                / Stream.of(shares)
                                        .mapToDouble(row -> row[call])
                                        .average()
                                        .orElseThrow())
                        / Math.log(2)
                : 0;
    }

    /** A number for each pair of a truth and a call. */
    private interface Score {
        double of(int truth, int call);
    }

    /** Returns the standard error of the mean over conditions of a mean score. */
    private double error(Score score) {
        double[][] shares = shares();
        double variance = 0;
        for (int truth = 0; truth < shares.length; truth++) {
            double mean = 0;
            double square = 0;
            for (int call = 0; call < shares.length; call++) {
                mean += shares[truth][call] * score.of(truth, call);
                square += shares[truth][call] * Math.pow(score.of(truth, call), 2);
            }
            variance += Math.max(0, square - mean * mean) / Dense.sum(counts[truth]);
        }
        return Math.sqrt(variance) / shares.length;
    }
}
