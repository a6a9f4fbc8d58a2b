package org.loopwright.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Suggestions;
import org.loopwright.base.Texts;

/** A table with a time column: a trace, a fit's target or a signal. Every fault is an {@link InputException}. */
public final class TimeTable {
    private final Path file;
    private final List<String> header;
    private final List<Row> rows;

    /** One row that is not empty, with its line in the file. */
    public record Row(int line, List<String> cells) {}

    private TimeTable(Path file, List<String> header, List<Row> rows) {
        this.file = file;
        this.header = header;
        this.rows = rows;
    }

    /** @param timeUnit the unit in which times are wanted */
    public static TimeTable read(Path file, String timeUnit) {
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(
                Texts.decode(SafeFiles.read(file)),
                CSVFormat.DEFAULT.builder().setTrim(true).get())) {
            for (CSVRecord record : parser) {
                rows.add(new Row((int) parser.getCurrentLineNumber(), record.toList()));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + ": the table cannot be read: " + e.getMessage(), e);
        }
        if (rows.size() < 2) {
            throw new InputException(file + ": the table needs a header and at least one row.");
        }
        var table = new TimeTable(file, rows.get(0).cells, rows.subList(1, rows.size()));
        table.column("time");
        return table;
    }

    public List<Row> rows() {
        return rows;
    }

    /** Returns the rows of each cell, if a column names cells; otherwise all rows under the empty name. */
    public Map<String, List<Row>> rowsByCell() {
        OptionalInt cell = find("cell");
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> cell.isPresent() ? text(row, cell.getAsInt()) : "",
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    public OptionalInt find(String name) {
        return IntStream.range(0, header.size())
                .filter(i -> header.get(i).equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the column that has the first of the names that any has. */
    public int column(String... names) {
        return Stream.of(names)
                .flatMapToInt(name -> find(name).stream())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file + ": there is no column '" + names[0] + "'. " + Suggestions.among(names[0], header)));
    }

    /** Returns the times of the given rows, which must be 0 or more and must not fall. */
    public double[] times(List<Row> some) {
        int column = column("time");
        double[] times = new double[some.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = number(some.get(i), column) + 0.0;
            if (!(times[i] >= (i == 0 ? 0 : times[i - 1]))) {
                throw fault(
                        some.get(i),
                        "the time '" + text(some.get(i), column)
                                + "' is missing, negative or before the one above it. Put the rows in order of time.");
            }
        }
        return times;
    }

    /** Returns a finite number, or NaN for an empty or missing value. */
    public double number(Row row, int column) {
        String text = text(row, column);
        if (text.isEmpty() || text.equalsIgnoreCase("NA") || text.equalsIgnoreCase("NaN")) {
            return Double.NaN;
        }
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw fault(row, "'" + text + "' under '" + header.get(column) + "' is not a number.");
        }
    }

    public InputException fault(Row row, String problem) {
        return new InputException(file + ":" + row.line + ": " + problem);
    }

    private static String text(Row row, int column) {
        return column < row.cells.size() ? row.cells.get(column) : "";
    }
}
