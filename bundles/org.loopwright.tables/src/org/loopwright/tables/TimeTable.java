package org.loopwright.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;

/** A table with a time column: a trace, a fit's target or a signal. Every fault is an {@link InputException}. */
public final class TimeTable {
    private static final int DIGITS = 14;

    private final Path file;
    private final List<OldHeading> header;
    private final List<Row> rows;
    private final OldNumberReader numbers;
    private final int timeColumn;
    private final double timeScale;

    /** One row that is not empty, with its line in the file. */
    public record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private TimeTable(Path file, List<Row> all, String timeUnit) {
        this.file = file;
        List<OldHeading> names = all.get(0).cells.stream().map(OldHeading::of).toList();
        timeColumn = OldHeading.timeColumn(names);
        header = names;
        // A row of units may follow the header, and tables that were joined repeat it.
        String below = all.size() > 1 ? all.get(1).cell(timeColumn).replaceAll("[()\\[\\]]", "") : "";
        boolean unitsRow = OldHeading.seconds(below).isPresent()
                || below.equals("-") && all.get(1).cells.stream().noneMatch(cell -> cell.matches(".*\\d.*"));
        rows = all.stream()
                .skip(unitsRow ? 2 : 1)
                .filter(row -> !row.cells.equals(all.get(0).cells))
                .toList();
        if (rows.isEmpty()) {
            throw new InputException(file + ": the table has a header and no rows.");
        }
        for (Row row : rows) {
            if (row.cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw fault(
                        row,
                        "the row has more cells than the header. If its numbers have decimal commas, separate the cells by semicolons.");
            }
        }
        numbers = new OldNumberReader(() -> rows.stream().flatMap(row -> row.cells.stream()));
        timeScale = timeScale(
                unitsRow && !below.equals("-") ? below : header.get(timeColumn).unit(), timeUnit);
    }

    /** @param timeUnit the unit in which times are wanted; a table that names another is converted */
    public static TimeTable read(Path file, @Nullable String timeUnit) {
        byte[] bytes = SafeFiles.read(file);
        if (bytes.length > 1
                && (bytes[0] == 'P' && bytes[1] == 'K' && bytes.length > 2 && bytes[2] < ' '
                        || bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF)) {
            throw new InputException(file + ": this is a spreadsheet's own format. Save it as CSV.");
        }
        return new TimeTable(file, Dialect.rows(Texts.decode(bytes), file), timeUnit == null ? "" : timeUnit.strip());
    }

    private double timeScale(String given, String wanted) {
        if (given.isEmpty() || wanted.isEmpty() || given.equalsIgnoreCase(wanted)) {
            return 1;
        }
        return OldHeading.seconds(given)
                .flatMap(own -> OldHeading.seconds(wanted).map(other -> own / other))
                .orElseThrow(() -> new InputException(
                        file + ": its times are in '" + given + "', which cannot be converted to the study's '" + wanted
                                + "'. Convert them, and name the unit so."));
    }

    public List<Row> rows() {
        return rows;
    }

    /**
     * Returns the rows of each cell, if a column names cells; otherwise all rows under the empty name. A name holds
     * for the rows below it that have none, as with merged cells.
     */
    public Map<String, List<Row>> rowsByCell() {
        OptionalInt column = find("cell", "cell id", "cell name");
        Map<String, List<Row>> byCell = new LinkedHashMap<>();
        String cell = "";
        for (Row row : rows) {
            cell = column.isEmpty() || row.cell(column.getAsInt()).isEmpty() ? cell : row.cell(column.getAsInt());
            byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(row);
        }
        return byCell;
    }

    private OptionalInt find(String... names) {
        for (String name : names) {
            int[] exact = columns(heading -> heading.name().equals(name));
            int[] found = exact.length > 0 ? exact : columns(heading -> heading.resembles(name));
            if (found.length > 1) {
                throw new InputException(file + ": columns " + (found[0] + 1) + " and " + (found[1] + 1)
                        + " could both be '" + name + "'. Rename one.");
            }
            if (found.length == 1) {
                return OptionalInt.of(found[0]);
            }
        }
        return OptionalInt.empty();
    }

    private int[] columns(Predicate<OldHeading> test) {
        return IntStream.range(0, header.size())
                .filter(i -> i != timeColumn && test.test(header.get(i)))
                .toArray();
    }

    /** Returns the column that has the first of the names that any has. */
    public int column(String... names) {
        return find(names)
                .orElseThrow(() -> new InputException(file + ": there is no column '" + names[0] + "'. It has: "
                        + header.stream().limit(20).map(OldHeading::text).collect(Collectors.joining(", ")) + "."));
    }

    /** Returns the times of the given rows, which must be 0 or more and must not fall. */
    public double[] times(List<Row> some) {
        double[] times = new double[some.size()];
        for (int i = 0; i < times.length; i++) {
            double time = number(some.get(i), timeColumn) + 0.0;
            times[i] = timeScale == 1 || !Double.isFinite(time * timeScale)
                    ? time * timeScale
                    : Double.parseDouble(Numbers.rounded(time * timeScale, DIGITS));
            if (!(times[i] >= (i == 0 ? 0 : times[i - 1]))) {
                throw fault(
                        some.get(i),
                        "the time '" + some.get(i).cell(timeColumn)
                                + "' is missing, negative or before the one above it. Put the rows in order of time.");
            }
        }
        return times;
    }

    /** Returns a finite number, or NaN for an empty or missing value. */
    public double number(Row row, int column) {
        try {
            return numbers.read(row.cell(column));
        } catch (NumberFormatException e) {
            throw fault(
                    row,
                    "'" + row.cell(column) + "' under '" + header.get(column).text() + "' " + e.getMessage());
        }
    }

    public InputException fault(Row row, String problem) {
        return new InputException(file + ":" + row.line + ": " + problem);
    }

    /** Returns the row's condition, or nothing if no column gives one. */
    public String label(Row row) {
        OptionalInt column = find("condition");
        return column.isEmpty() ? "" : row.cell(column.getAsInt());
    }
}
