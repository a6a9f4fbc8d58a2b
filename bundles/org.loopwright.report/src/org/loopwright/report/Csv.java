package org.loopwright.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.loopwright.experiment.result.Table;

/** Writes tables as CSV. */
public final class Csv {
    private static final int DIGITS = 12;
    /** What a spreadsheet would take for a formula. */
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\t\r]");

    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private Csv() {}

    public static String of(Table table) {
        var text = new StringBuilder();
        try {
            FORMAT.printRecord(text, table.columns().stream().map(Csv::inert).toArray());
            for (int row = 0; row < table.rows(); row++) {
                for (int column = 0; column < table.columns().size(); column++) {
                    String cell = table.cell(row, column, DIGITS);
                    if (table.isText(column) || cell.isEmpty()) {
                        FORMAT.print(inert(cell), text, column == 0);
                    } else {
                        // A number needs no quotes, and looking for a reason to add them is most of the work.
                        text.append(column == 0 ? "" : ",").append(cell);
                    }
                }
                text.append('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String inert(String text) {
        return !text.isEmpty() && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
