package org.loopwright.experiment.result;

import java.util.stream.IntStream;

/**
 * One curve of a plot.
 *
 * @param colour a place in the palette
 * @param low the lower edge of a band around the curve; empty for none
 */
public record Series(String label, Style style, int colour, double[] x, double[] y, double[] low, double[] high) {
    /** The colour of a reference curve. */
    public static final int BLACK = -1;

    /** How the points are joined. */
    public enum Style {
        LINE,
        DASHED,
        STEPS,
        MARKED,
        /** Dots that are never joined. */
        DOTS,
        /** A thin, pale line behind the others, for one of many cells. Series with one label share a legend entry. */
        FAINT
    }

    public static Series of(String label, Style style, int colour, double[] x, double[] y) {
        return new Series(label, style, colour, x, y, new double[0], new double[0]);
    }

    public static Series line(String label, int colour, double[] x, double[] y) {
        return of(label, Style.LINE, colour, x, y);
    }

    public static Series dashed(String label, int colour, double[] x, double[] y) {
        return of(label, Style.DASHED, colour, x, y);
    }

    public Series between(double[] lower, double[] upper) {
        return new Series(label, style, colour, x, y, lower, upper);
    }

    /** Adds a band that reaches the given distance to either side. */
    public Series within(double[] reach) {
        return between(
                IntStream.range(0, y.length).mapToDouble(i -> y[i] - reach[i]).toArray(),
                IntStream.range(0, y.length).mapToDouble(i -> y[i] + reach[i]).toArray());
    }
}
