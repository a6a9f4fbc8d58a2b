package org.loopwright.tables.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;

/** Writes a sheet of an .xlsx workbook as text with tabs, a line for each row. Only this class loads the library. */
final class Workbook {
    /** What a number format shows as it is: quoted text, escaped characters, colours and locales. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    /** The built-in formats of ECMA-376, part 1, 18.8.30, that show dates and that show only times. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

    private static final Set<Integer> CLOCK_FORMATS = Set.of(18, 19, 20, 21, 45, 46, 47);

    private final Map<String, String> shownParts = new HashMap<>();
    private int line;
    private int width;

    private Workbook() {}

    static TableText sheet(TableFile file, String wanted, String label, Remarks remarks) {
        try (InputStream in = file.open();
                var book = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
            Sheet sheet = choose(book.getSheets().toList(), wanted, label, remarks);
            try (var rows = sheet.openStream()) {
                return new TableText(
                        TableFile.read(new SequenceInputStream(new Workbook().lines(rows.iterator())), file.name()),
                        sheet.getName());
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part by whichever exception it meets.
            throw new InputException(
                    file.name() + ": this is not an .xlsx workbook, or it is damaged. Save it again, as .xlsx or CSV.",
                    e);
        }
    }

    private static Sheet choose(List<Sheet> sheets, String wanted, String label, Remarks remarks) throws IOException {
        String name = wanted.isEmpty() ? label : wanted;
        Optional<Sheet> named = sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> wanted.equals(String.valueOf(sheets.indexOf(sheet) + 1)))
                        .findFirst());
        if (named.isPresent()) {
            remarks.note("Read the sheet " + Remarks.quoted(named.get().getName()) + ".");
            return named.get();
        }
        if (!wanted.isEmpty()) {
            throw remarks.fault("there is no sheet '" + wanted + "'. "
                    + Suggestions.among(
                            wanted, sheets.stream().map(Sheet::getName).toList()));
        }
        List<Sheet> filled = holding(sheets, cell -> !cell.getText().isBlank());
        List<Sheet> numeric = filled.size() > 1 ? holding(filled, cell -> Row.isValue(cell.getText())) : filled;
        if (numeric.size() > 1) {
            throw remarks.fault("the workbook has several sheets: "
                    + Remarks.listed(numeric.stream().map(Sheet::getName).toList()) + ". Choose one with --sheet.");
        }
        Sheet only = (numeric.isEmpty() ? sheets : numeric).get(0);
        if (filled.size() > 1) {
            remarks.note("Read the sheet " + Remarks.quoted(only.getName()) + ", since no other has numbers.");
        }
        return only;
    }

    private static List<Sheet> holding(List<Sheet> sheets, Predicate<Cell> test) throws IOException {
        List<Sheet> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (var rows = sheet.openStream()) {
                if (rows.anyMatch(row -> IntStream.range(0, row.getCellCount())
                        .anyMatch(i -> row.hasCell(i) && test.test(row.getCell(i))))) {
                    found.add(sheet);
                }
            }
        }
        return found;
    }

    private Enumeration<InputStream> lines(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        return new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return rows.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(text(rows.next()).getBytes(StandardCharsets.UTF_8));
            }
        };
    }

    private String text(org.dhatim.fastexcel.reader.Row row) {
        // A sheet stores no empty rows, nor the empty cells that end a row.
        var text = new StringJoiner("\t", "\n".repeat(Math.max(0, row.getRowNum() - line - 1)), "\n");
        line = row.getRowNum();
        width = Math.max(width, row.getCellCount());
        for (int column = 0; column < width; column++) {
            text.add(row.hasCell(column) ? text(row.getCell(column)) : "");
        }
        return text.toString();
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return number(number, cell);
        }
        if (value instanceof Boolean truth) {
            return truth ? "1" : "0";
        }
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            // A program wrote the formula, and no spreadsheet has worked it out. It must not pass for a missing value.
            return quoted("=" + cell.getFormula());
        }
        return quoted(Objects.toString(value == null ? cell.getRawValue() : value, ""));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"").replaceAll("\\R", " ") + '"';
    }

    /** A spreadsheet holds dates and clock times as days, which only their format tells from other numbers. */
    private String number(BigDecimal number, Cell cell) {
        int format = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String shown = shownParts.computeIfAbsent(
                Objects.toString(cell.getDataFormatString(), ""),
                code -> LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll(""));
        boolean dated = DATE_FORMATS.contains(format) || shown.contains("y") || shown.contains("d");
        long millis = Math.round(number.doubleValue() * Moment.DAY * 1000);
        if (dated && number.doubleValue() >= 1) {
            return cell.asDate()
                    .plusNanos(500_000)
                    .truncatedTo(ChronoUnit.MILLIS)
                    .toString();
        }
        if (dated || CLOCK_FORMATS.contains(format) || shown.contains("h") || shown.contains("s")) {
            Duration time = Duration.ofMillis(Math.abs(millis));
            return String.format(
                    Locale.ROOT,
                    "%s%d:%02d:%02d.%03d",
                    millis < 0 ? "-" : "",
                    time.toHours(),
                    time.toMinutesPart(),
                    time.toSecondsPart(),
                    time.toMillisPart());
        }
        // A fourth decimal keeps 1.234 from being taken for a thousand.
        return (number.scale() == 3 ? number.setScale(4) : number).toString();
    }
}
