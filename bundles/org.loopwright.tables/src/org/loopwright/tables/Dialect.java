package org.loopwright.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.tables.TimeTable.Row;

/** Splits a text into cells by whichever separator gives it a header with a time column. */
final class Dialect {
    private static final String SEPARATORS = "\t;,| ";
    /** Lines of titles and remarks that may come before the header. */
    private static final int LATEST_HEADER = 200;

    /** A spreadsheet's errors, such as #DIV/0!, start like remarks, but their rows must not vanish. */
    private static final Pattern REMARK = Pattern.compile("#(?![A-Z][A-Z/0]*[!?]?$|#+$)|```");

    private static final Pattern SPACES = Pattern.compile("[\\h\\u200B\\uFEFF]+");

    private Dialect() {}

    /** Returns the header and then the rows that are neither empty nor remarks. */
    static List<Row> rows(String text, Path file) {
        // Old Macs end a line with a carriage return, and DOS ends a file with Ctrl-Z.
        List<String> lines = new ArrayList<>(
                text.replace("\u001A", "").replace("\0", "").lines().toList());
        for (int first = 0; first < Math.min(LATEST_HEADER, lines.size()); first++) {
            // A header may be written as a remark.
            lines.set(first, lines.get(first).replaceFirst("^\\s*#+ *", ""));
            for (char separator : SEPARATORS.toCharArray()) {
                if (isHeader(lines, first, separator)) {
                    return split(lines.subList(first, lines.size()), first, separator, file);
                }
            }
        }
        throw new InputException(
                file + ": no header with a 'time' column was found. Start the table with a row such as: time,X");
    }

    private static boolean isHeader(List<String> lines, int index, char separator) {
        String line = lines.get(index);
        if (line.indexOf(separator) < 0 || !line.toLowerCase(Locale.ROOT).contains("t")) {
            return false;
        }
        try {
            List<Row> rows =
                    parse(lines.subList(index, Math.min(lines.size(), index + LATEST_HEADER)), index, separator, 3);
            List<String> cells = rows.isEmpty() || rows.get(0).line() > index + 1
                    ? List.of()
                    : rows.get(0).cells();
            // A title may be called Time too, but has no second name beside it, and no numbers under it.
            int time = OldHeading.timeColumn(cells.stream().map(OldHeading::of).toList());
            return time >= 0
                    && cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
                    && (separator != ' '
                            || rows.size() > 1 && rows.get(1).cell(time).matches("[\\d.,]+"));
        } catch (IOException | UncheckedIOException notThisSeparator) {
            return false;
        }
    }

    private static List<Row> split(List<String> lines, int skipped, char separator, Path file) {
        try {
            return parse(lines, skipped, separator, Integer.MAX_VALUE);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    file + ": a quotation mark is not closed, or is out of place: " + e.getMessage(), e);
        }
    }

    private static List<Row> parse(List<String> lines, int skipped, char separator, int most) throws IOException {
        String text = lines.stream()
                .map(line ->
                        separator == ' ' ? SPACES.matcher(line).replaceAll(" ").strip() : line)
                .collect(Collectors.joining("\n"));
        List<Row> rows = new ArrayList<>();
        var format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < most && records.hasNext(); ) {
                List<String> cells = records.next().stream()
                        .map(cell -> SPACES.matcher(cell).replaceAll(" ").strip())
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())
                        && (rows.isEmpty() || !REMARK.matcher(cells.get(0)).lookingAt())) {
                    rows.add(new Row(skipped + (int) parser.getCurrentLineNumber(), cells));
                }
                if (rows.size() > Limits.TABLE_ROWS) {
                    throw new InputException("The table has more than the limit of " + Numbers.count(Limits.TABLE_ROWS)
                            + " rows. Split it.");
                }
            }
        }
        return rows;
    }
}
