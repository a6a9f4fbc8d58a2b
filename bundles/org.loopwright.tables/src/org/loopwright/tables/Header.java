package org.loopwright.tables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.NumberReader;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;

/**
 * The top of a table.
 *
 * @param titles the rows above the headings
 * @param rows the rows of headings, of which the first has the names
 * @param sample the first rows below them
 */
record Header(char separator, List<Row> titles, List<Row> rows, List<Heading> headings, List<Row> sample) {
    /** Returns the last line that holds no data. */
    int lastLine() {
        List<Row> above = rows.isEmpty() ? titles : rows;
        return above.isEmpty() ? 0 : above.get(above.size() - 1).line();
    }

    /** Returns the fields of a column in the first rows. */
    List<String> fields(int column) {
        return sample.stream().map(row -> row.field(column)).toList();
    }

    /** Returns the first field of a column that is not missing, or an empty text. */
    String example(int column) {
        return sample.stream()
                .filter(row -> !row.isRemark() || row.fields().size() == headings.size() && column > 0)
                .map(row -> row.field(column))
                .filter(field -> !NumberReader.isMissing(field))
                .findFirst()
                .orElse("");
    }

    /** Tells whether a column holds only texts and whole numbers, as names are. */
    boolean holdsNames(int column) {
        return fields(column).stream().allMatch(Header::mayBeName);
    }

    static boolean mayBeName(String field) {
        return !NumberReader.isNumber(field) || field.matches("-?\\d+([.,]0*)?");
    }

    /** Returns the row of headings, or the one just above them, that gives each column's condition. */
    Optional<Row> labelRow(Layout layout) {
        return Stream.concat(
                        titles.stream().skip(Math.max(0, titles.size() - 1)),
                        rows.stream().skip(1))
                .filter(row -> layout.namesLabel(row.field(0))
                        && !layout.namesLabel(headings.get(0).text()))
                .findFirst();
    }

    /** Returns what a message calls a column. */
    String called(int column) {
        String text = headings.get(column).text();
        return text.isEmpty() || Row.isValue(text) ? "column " + (column + 1) : Remarks.quoted(text);
    }

    /** Returns a text by which an option can name a column. */
    String reference(int column) {
        String text = headings.get(column).text();
        boolean usable = !text.isEmpty()
                && !text.matches("(?i)\\d+|none|.*[,=].*")
                && headings.stream().filter(other -> other.text().equals(text)).count() == 1;
        return usable ? text : String.valueOf(column + 1);
    }

    /** Returns a sentence that lists the columns with their numbers. */
    String listing() {
        return "Its columns are: "
                + Remarks.listed(IntStream.range(0, headings.size())
                        .mapToObj(i ->
                                (i + 1) + " " + Remarks.quoted(headings.get(i).text()))
                        .toList())
                + ".";
    }
}
