package org.loopwright.tables;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one table, whose decimal mark is whichever its unambiguous numbers have. */
final class OldNumberReader {
    private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null|none|#n/a|-|\u2013|\u2014");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    /** 1,234 may be about one or about a thousand. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}( \\d{3})+(\\.\\d*)?");

    private final boolean commas;
    private final boolean points;

    OldNumberReader(Supplier<Stream<String>> cells) {
        commas = cells.get().anyMatch(cell -> shows(cell, ','));
        points = cells.get().anyMatch(cell -> shows(cell, '.'));
    }

    private static boolean shows(String cell, char mark) {
        return cell.indexOf(mark) >= 0
                && !AMBIGUOUS.matcher(cell).matches()
                && PLAIN.matcher(normal(cell, mark)).matches();
    }

    /** Returns the text with a decimal point, and without what separates its thousands. */
    private static String normal(String cell, char mark) {
        String spaced = cell.replace('\u2212', '-')
                .replace(mark == ',' ? '.' : ',', ' ')
                .replace('\'', ' ')
                .replace('\u2019', ' ')
                .replace(mark, '.');
        return GROUPED.matcher(spaced).matches() ? spaced.replace(" ", "") : spaced;
    }

    /** Returns a finite number, or NaN for a missing one. The complaint of an exception follows the cell's text. */
    double read(String cell) {
        if (MISSING.matcher(cell).matches()) {
            return Double.NaN;
        }
        if (AMBIGUOUS.matcher(cell).matches() && commas == points && (commas || cell.contains(","))) {
            throw new NumberFormatException(
                    "may have a decimal mark or a thousands separator. Save the table with decimal points and no separators.");
        }
        String text = normal(cell, commas && (!points || shows(cell, ',')) ? ',' : '.');
        double value = PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("is not a number.");
        }
        return value;
    }
}
