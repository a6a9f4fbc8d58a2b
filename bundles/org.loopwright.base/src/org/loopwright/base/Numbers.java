package org.loopwright.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final double LARGEST_PLAIN = 1e15;

    private Numbers() {}

    /** Returns a text that reads back as the same number. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : special(value);
    }

    /** Returns the number to the given significant digits, with no trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value).round(new MathContext(digits))) : special(value);
    }

    /** Returns the number as a message should show it. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** Returns a whole number with its thousands separated. */
    public static String count(double value) {
        return value < LARGEST_PLAIN ? String.format(Locale.ROOT, "%,d", Math.round(value)) : rounded(value, 2);
    }

    private static String text(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        double size = Math.abs(number.doubleValue());
        boolean plain = size == 0 || size >= SMALLEST_PLAIN && size < LARGEST_PLAIN;
        return plain
                ? stripped.toPlainString()
                : stripped.toString().replace("E+", "e").replace('E', 'e');
    }

    private static String special(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        return value > 0 ? "inf" : "-inf";
    }
}
