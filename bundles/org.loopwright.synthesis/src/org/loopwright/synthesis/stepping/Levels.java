package org.loopwright.synthesis.stepping;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Rounds counts to 32 levels an octave, which is exact up to 64, so that a response can be looked up in a table. A
 * species' course within one time step is two levels and the share of the step spent at the second, in one int.
 */
final class Levels {
    static final int COUNT = 1 << 13;
    static final int SHARES = 64;

    private static final int OCTAVE = 32;
    private static final int DROPPED_BITS = 18;
    private static final int ONE = of(1);
    private static final double LOG_TWO = FastMath.log(2);
    private static final double[] LOG_MANTISSA = IntStream.range(0, OCTAVE)
            .mapToDouble(i -> FastMath.log1p((double) i / OCTAVE))
            .toArray();

    /** Looked up, since turning an int into a float stalls the processor's pipeline. */
    private static final float[] FRACTIONS = new float[SHARES];

    private static final int[] OF_COUNT =
            IntStream.range(0, 2048).map(Levels::of).toArray();

    static {
        for (int share = 0; share < SHARES; share++) {
            FRACTIONS[share] = (float) share / SHARES;
        }
    }

    private Levels() {}

    static int of(float count) {
        return Float.floatToRawIntBits(count) + (1 << DROPPED_BITS - 1) >>> DROPPED_BITS;
    }

    static float value(int level) {
        return Float.intBitsToFloat(level << DROPPED_BITS);
    }

    /** @param share from 0 up to, but not including, {@link #SHARES} */
    static int pack(int first, int second, int share) {
        return first | second << 13 | share << 26;
    }

    /** Returns the course of a step that starts where the given one ended, and ends at a count. */
    static int followedBy(int course, int count) {
        return pack(second(course), count < OF_COUNT.length ? OF_COUNT[count] : of(count), SHARES / 2);
    }

    static int first(int course) {
        return course & COUNT - 1;
    }

    static int second(int course) {
        return course >>> 13 & COUNT - 1;
    }

    /** Returns the mean of a tabulated response over one step. */
    static float mean(float[] response, int course) {
        float first = response[first(course)];
        return first + (response[second(course)] - first) * FRACTIONS[course >>> 26];
    }

    /** Tabulates the factor that a regulator puts into its gate, at 0 and for a range of levels. */
    static void tabulate(Gene.Regulator regulator, boolean orGate, int lowest, int highest, float[] table) {
        if (regulator.isLinear()) {
            for (int level = lowest; level <= highest; level++) {
                table[level] = value(level);
            }
            table[0] = 0;
            return;
        }
        // An OR gate multiplies the chances that each regulator fails.
        double offset = orGate ? 1 : 0;
        double weight = orGate ? -regulator.weight() : 1;
        double exponent = regulator.exponent();
        double[] within = new double[OCTAVE];
        Arrays.setAll(within, i -> FastMath.exp(-exponent * LOG_MANTISSA[i]));
        double logThreshold = FastMath.log(regulator.threshold());
        for (int start = lowest - lowest % OCTAVE; start <= highest; start += OCTAVE) {
            double octave = FastMath.exp(exponent * (logThreshold - (start - ONE) / OCTAVE * LOG_TWO));
            for (int i = 0; i < OCTAVE; i++) {
                table[start + i] = (float) (offset + weight / (1 + octave * within[i]));
            }
        }
        table[0] = (float) (offset + (exponent > 0 ? 0 : weight));
    }
}
