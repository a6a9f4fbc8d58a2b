package org.loopwright.tables;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.tables.text.NumberReader;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Remarks.Tally;
import org.loopwright.tables.text.Row;
import org.loopwright.tables.text.RowScanner;
import org.loopwright.tables.text.TableText;

/** The rows of data below a table's headings. Every other row that it meets is counted. */
final class Body {
    private static final int ROWS_BETWEEN_CHECKS = 1 << 16;
    /** A spreadsheet's errors, such as #DIV/0!, start like remarks, but their rows must not vanish. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z][A-Z/0]*[!?]|#N/A|###+");

    private static final Tally REMARK = new Tally(false, "Left out as remarks: %s.");
    private static final Tally DISABLED =
            new Tally(true, "Left out as remarks, since they start with #, though they hold numbers: %s.");
    private static final Tally MARKED =
            new Tally(false, "Read as data, since they fit the headings, though they start with #: %s.");
    private static final Tally REPEATED = new Tally(false, "Left out, since they repeat the headings: %s.");
    private static final Tally SHORT =
            new Tally(true, "Shorter than the headings, so check that no column has shifted: %s.");

    final RowScanner rows;

    private final Header header;
    private final Plan plan;
    private final Remarks remarks;
    private final Monitor monitor;
    private final NumberReader numbers;
    private final int width;
    private final int lastAbove;
    /** A column that must hold a number in a row of data. */
    private final int numeric;

    private final List<List<String>> headingRows;
    private final int telltale;
    private final byte[] telltaleHeading;
    private long seen;

    Body(TableText text, Header header, Plan plan, Remarks remarks, Monitor monitor) {
        this.header = header;
        this.plan = plan;
        this.remarks = remarks;
        this.monitor = monitor;
        rows = text.rows(header.separator());
        lastAbove = header.lastLine();
        numbers = new NumberReader(() -> text.rows(header.separator()), lastAbove);
        width = header.rows().isEmpty()
                ? 0
                : IntStream.range(0, header.headings().size())
                        .map(i -> header.headings().get(i).text().isEmpty() ? 0 : i + 1)
                        .max()
                        .orElse(0);
        numeric = plan.time() >= 0 ? plan.time() : plan.readings()[0][0];
        headingRows = header.rows().stream().map(Row::fields).toList();
        telltale = header.rows().isEmpty() ? 0 : header.rows().get(0).width() - 1;
        byte[] written = {'\n'};
        for (RowScanner top = text.rows(header.separator()); top.next() && top.line() <= lastAbove; ) {
            written = !header.rows().isEmpty()
                            && top.line() == header.rows().get(0).line()
                    ? top.bytes(telltale)
                    : written;
        }
        telltaleHeading = written;
    }

    /** Moves to the next row of data, and tells whether there is one. */
    boolean next() {
        boolean inHeadings = false;
        while (rows.next()) {
            if (++seen % ROWS_BETWEEN_CHECKS == 0) {
                monitor.check();
            }
            if (rows.line() <= lastAbove) {
                continue;
            }
            // Tables that were joined repeat their headings.
            inHeadings = (inHeadings || rows.is(telltale, telltaleHeading))
                    && headingRows.contains(rows.row().fields());
            if (inHeadings) {
                remarks.count(REPEATED, rows.line());
            } else if (rows.size() == width && width > 1 && !rows.startsWith('#') || isData()) {
                return true;
            }
        }
        return false;
    }

    private boolean isData() {
        if (rows.startsWith('#') && !SPREADSHEET_ERROR.matcher(rows.text(0)).matches()) {
            boolean fits =
                    rows.size() >= width && rows.width() <= header.headings().size() && Row.isValue(rows.text(numeric));
            remarks.count(fits ? MARKED : rows.size() > 1 && rows.row().hasValue() ? DISABLED : REMARK, rows.line());
            return fits;
        }
        if (rows.width() == 1 && (rows.text(0).isEmpty() || HeaderFinder.isNoRow(rows.row()))) {
            return false;
        }
        checkLength();
        return true;
    }

    private void checkLength() {
        if (header.separator() == ' ' && rows.size() != header.headings().size() && plan.shape() != Shape.ROWS) {
            throw fault("the row has " + Remarks.counted(rows.size(), "value") + " under "
                    + Remarks.counted(header.headings().size(), "heading")
                    + ", and spaces do not show which is which. Save the table with commas or tabs.");
        }
        if (rows.width() > header.headings().size()
                && rows.row().width() > header.headings().size()) {
            throw fault(
                    "the row has more cells than the header. If its numbers have decimal commas, separate the cells by semicolons.");
        }
        // A cell's row may simply stop where its record does.
        if (rows.size() < width && plan.shape() != Shape.ROWS) {
            remarks.count(SHORT, rows.line());
        }
    }

    /** Returns a finite number, or NaN for a missing one. */
    double number(int column) {
        double plain = rows.plainNumber(column, numbers);
        if (!Double.isNaN(plain) || rows.isEmpty(column)) {
            return plain;
        }
        try {
            return numbers.read(rows.text(column));
        } catch (NumberFormatException e) {
            throw fault(column, String.valueOf(e.getMessage()));
        }
    }

    /** Returns the row's raw time, or NaN if it is missing. */
    double time() {
        int column = plan.time();
        TimeAxis axis = plan.axis();
        double time = axis.isNumeric() ? rows.plainNumber(column, numbers) : Double.NaN;
        if (Double.isNaN(time)) {
            time = otherTime(column, axis);
        }
        if (axis.countsFrames() && time != Math.rint(time) && !Double.isNaN(time)) {
            throw fault(column, "is not the number of a frame. If the column holds times, leave out --interval.");
        }
        return time;
    }

    private double otherTime(int column, TimeAxis axis) {
        String text = rows.text(column);
        if (NumberReader.isMissing(text) || axis.isNumeric() && NumberReader.isNumber(text)) {
            return number(column);
        }
        double time = axis.raw(text);
        if (Double.isNaN(time)) {
            throw fault(
                    column,
                    "is not a time, or is not written like the first. Write times as 2.5, 00:02:30 or"
                            + " 2024-01-31 14:05:00, and remove rows of totals.");
        }
        return time;
    }

    private InputException fault(int column, String complaint) {
        return fault(Remarks.quoted(rows.text(column)) + " under " + header.called(column) + " " + complaint);
    }

    InputException fault(String problem) {
        return remarks.fault(rows.line(), problem);
    }
}
