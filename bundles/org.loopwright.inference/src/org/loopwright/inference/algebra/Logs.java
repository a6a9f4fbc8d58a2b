package org.loopwright.inference.algebra;

import java.util.Arrays;

/** Sums of numbers that are held as logarithms. */
public final class Logs {
    /** A term that is smaller by this logarithm changes no digit of a sum. */
    public static final double NEGLIGIBLE = 38;

    private Logs() {}

    public static double add(double a, double b) {
        double high = a > b ? a : b;
        double gap = Math.abs(a - b);
        return gap < NEGLIGIBLE ? high + Math.log1p(Math.exp(-gap)) : high;
    }

    public static double sum(double[] logs) {
        double peak = logs[Dense.indexOfMax(logs)];
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - peak);
        }
        return Double.isFinite(peak) ? peak + Math.log(sum) : peak;
    }

    /** Returns each number as a share of their sum. */
    public static double[] shares(double[] logs) {
        double peak = logs[Dense.indexOfMax(logs)];
        double[] shares = new double[logs.length];
        Arrays.setAll(shares, i -> Math.exp(logs[i] - peak));
        double sum = Dense.sum(shares);
        Arrays.setAll(shares, i -> shares[i] / sum);
        return shares;
    }
}
