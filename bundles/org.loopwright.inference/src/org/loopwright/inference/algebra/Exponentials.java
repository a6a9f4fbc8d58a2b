package org.loopwright.inference.algebra;

/**
 * The exponentials of many numbers of at most 0, by loops that run on vector instructions. Down to -32 each is right to 1e-11 of
 * itself. The loops are apart since Java vectorises only short ones.
 */
public final class Exponentials {
    /** The exponential is a polynomial that is squared eight times. Its argument is cut off at minus DEPTH. */
    private static final double SHRINK = 0x1p-8;

    private static final double DEPTH = 128;

    private Exponentials() {}

    /** Replaces each x by exp(x - shift). */
    public static void replace(double[] values, double shift) {
        shrink(values, shift);
        sumSeries(values);
        square(values);
    }

    private static void shrink(double[] values, double shift) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i] - shift, -DEPTH) * SHRINK;
        }
    }

    private static void sumSeries(double[] values) {
        for (int i = 0; i < values.length; i++) {
            double x = values[i];
            double high = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
            values[i] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * high))));
        }
    }

    private static void square(double[] values) {
        for (int i = 0; i < values.length; i++) {
            double x = values[i] * values[i];
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            values[i] = x * x;
        }
    }
}
