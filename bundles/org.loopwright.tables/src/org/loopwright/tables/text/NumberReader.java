package org.loopwright.tables.text;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the numbers of one table, whose decimal mark is whichever its unambiguous numbers have. */
public final class NumberReader {
    private static final Pattern MISSING = Pattern.compile("(?i)|na|<na>|n/a|nan|null|none|#n/a|-|\u2013|\u2014");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    /** 1,234 may be about one or about a thousand. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}( \\d{3}){1,9}(\\.\\d*)?");
    /** Once so many rows have shown a decimal mark, the rest are not searched for the other. */
    private static final int ROWS_OF_EVIDENCE = 1000;
    /** Up to so many digits, and their power of ten, are exact in a double, so one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

    private final Supplier<RowScanner> rows;
    private final int lastAbove;
    private boolean searched;
    private boolean commas;
    private boolean points;

    /**
     * @param rows gives the table's rows anew, which are searched only if a number is ambiguous
     * @param lastAbove the last line above the data
     */
    public NumberReader(Supplier<RowScanner> rows, int lastAbove) {
        this.lastAbove = lastAbove;
        this.rows = rows;
    }

    public static boolean isMissing(String field) {
        return MISSING.matcher(field).matches();
    }

    /** Tells whether a text is a number, with either decimal mark. */
    public static boolean isNumber(String field) {
        return !field.isEmpty()
                && !Character.isLetter(field.charAt(0))
                && (PLAIN.matcher(field).matches() || isNumber(field, '.') || isNumber(field, ','));
    }

    private static boolean isNumber(String field, char mark) {
        return PLAIN.matcher(normal(field, mark)).matches();
    }

    private static boolean shows(String field, char mark) {
        return field.indexOf(mark) >= 0 && !AMBIGUOUS.matcher(field).matches() && isNumber(field, mark);
    }

    /** Returns the text with a decimal point, and without what separates its thousands. */
    private static String normal(String field, char mark) {
        String spaced = field.replace('\u2212', '-')
                .replace(mark == ',' ? '.' : ',', ' ')
                .replace('\'', ' ')
                .replace('\u2019', ' ')
                .replace(mark, '.');
        return spaced.indexOf(' ') > 0 && GROUPED.matcher(spaced).matches() ? spaced.replace(" ", "") : spaced;
    }

    /** Returns the number that the bytes hold if they are a sign, digits and a decimal mark, and else NaN. */
    double readPlain(byte[] text, int start, int end) {
        int first = text[start] == '-' ? start + 1 : start;
        int mark = -1;
        long digits = 0;
        for (int at = first; at < end; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (mark < 0 && (text[at] == '.' || text[at] == ',')) {
                mark = at;
            } else {
                return Double.NaN;
            }
        }
        double size = mark < 0 ? whole(digits, end - first) : fraction(text, first, mark, end, digits);
        return first > start ? 0 - size : size;
    }

    private static double whole(long digits, int length) {
        return length > 0 && length <= EXACT_DIGITS ? digits : Double.NaN;
    }

    private double fraction(byte[] text, int first, int mark, int end, long digits) {
        int decimals = end - mark - 1;
        if (decimals == 3 && text[first] != '0' && mark - first <= 3 && !isDecimalMark(text[mark])) {
            return Double.NaN;
        }
        return decimals <= EXACT_DIGITS ? whole(digits, end - first - 1) / POWERS[decimals] : Double.NaN;
    }

    private boolean isDecimalMark(byte mark) {
        return searched && (mark == '.' ? !commas : commas && !points);
    }

    /** Returns a finite number, or NaN for a missing one. The complaint of an exception follows the field's text. */
    public double read(String field) {
        boolean ambiguous = AMBIGUOUS.matcher(field).matches();
        String text = field;
        if (ambiguous || !PLAIN.matcher(field).matches()) {
            if (isMissing(field)) {
                return Double.NaN;
            }
            text = normal(field, ambiguous ? decimalMark(field) : isNumber(field, '.') ? '.' : ',');
            if (!PLAIN.matcher(text).matches()) {
                throw new NumberFormatException("is not a number. Correct it, or leave it empty if it is missing.");
            }
        }
        double value = Double.parseDouble(text) + 0.0;
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("is too large a number.");
        }
        return value;
    }

    private char decimalMark(String ambiguous) {
        if (!searched) {
            search();
        }
        if (commas == points && (commas || ambiguous.contains(","))) {
            throw new NumberFormatException(
                    "may have a decimal mark or a thousands separator. Save the table with decimal points and no separators.");
        }
        return commas ? ',' : '.';
    }

    private void search() {
        RowScanner scanner = rows.get();
        for (int seen = 0; (seen < ROWS_OF_EVIDENCE || !commas && !points) && scanner.next(); seen++) {
            for (int column = 0; column < scanner.size() && scanner.line() > lastAbove; column++) {
                String field = scanner.text(column);
                commas = commas || shows(field, ',');
                points = points || shows(field, '.');
            }
        }
        searched = true;
    }
}
