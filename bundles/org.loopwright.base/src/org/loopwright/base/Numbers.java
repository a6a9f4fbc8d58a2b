package org.loopwright.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Numbers {
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final double LARGEST_PLAIN = 1e15;

    private static final int LOWEST_PLAIN_EXPONENT = -6;
    private static final int HIGHEST_PLAIN_EXPONENT = 14;

    /** Up to so many digits and within this range, rounding is done in doubles, several times faster. */
    private static final int QUICK_DIGITS = 13;

    private static final double QUICK_RANGE = 1e280;
    /** A bound on the relative distance from a scaled double to the scaled decimal that it prints as. */
    private static final double SCALING_ERROR = 1e-15;

    /** Each is the double nearest to its power. */
    private static final class Powers {
        static final double[] OF_TEN = new double[300];

        static {
            for (int power = 0; power < OF_TEN.length; power++) {
                OF_TEN[power] = Double.parseDouble("1e".concat(Integer.toString(power)));
            }
        }
    }

    private Numbers() {}

    /** Returns a text that reads back as the same number. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : special(value);
    }

    /** Returns the number to the given significant digits, with no trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return special(value);
        }
        double size = Math.abs(value);
        if (digits >= 1 && digits <= QUICK_DIGITS && size > 1 / QUICK_RANGE && size < QUICK_RANGE) {
            int exponent = (int) Math.floor(Math.log10(size));
            int shift = digits - 1 - exponent;
            double scaled = shift < 0 ? size / Powers.OF_TEN[-shift] : size * Powers.OF_TEN[shift];
            // Only decimal arithmetic can tell which way a number this near to a tie goes.
            boolean clear = Math.abs(scaled - Math.floor(scaled) - 0.5) > SCALING_ERROR * scaled;
            if (clear && scaled >= Powers.OF_TEN[digits - 1] && scaled <= Powers.OF_TEN[digits]) {
                return text(value < 0, Math.round(scaled), shift);
            }
        }
        return text(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    /** Writes mantissa / 10^shift as {@link #text(BigDecimal)} would. */
    private static String text(boolean negative, long mantissa, int shift) {
        var text = new StringBuilder(24).append(mantissa);
        int exponent = text.length() - 1 - shift;
        while (text.charAt(text.length() - 1) == '0') {
            text.setLength(text.length() - 1);
        }
        if (exponent < LOWEST_PLAIN_EXPONENT || exponent > HIGHEST_PLAIN_EXPONENT) {
            text.insert(1, text.length() > 1 ? "." : "").append('e').append(exponent);
        } else if (exponent < 0) {
            text.insert(0, "0.00000", 0, 1 - exponent);
        } else if (exponent + 1 < text.length()) {
            text.insert(exponent + 1, '.');
        } else {
            text.append("0".repeat(exponent + 1 - text.length()));
        }
        return (negative ? text.insert(0, '-') : text).toString();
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
