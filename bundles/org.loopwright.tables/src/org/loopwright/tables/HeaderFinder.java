package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.NumberReader;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;
import org.loopwright.tables.text.RowScanner;
import org.loopwright.tables.text.TableText;

/**
 * Finds a table's separator and its headings, among titles and export details. The headings are the row with the most
 * known names above the numbers. In a table with no known name, they are the first row about as wide as the numbers.
 */
final class HeaderFinder {
    /** Rows that are looked at: the titles, the headings and the first data. */
    private static final int MOST_ROWS = 300;
    /** A very wide table needs only its first few rows looked at. */
    private static final int MOST_CHARACTERS = 100_000;

    private static final int FEWEST_ROWS = 8;
    private static final int MOST_HEADER_ROWS = 6;
    /** Export details may pass for headings, so the search goes on for so many rows. */
    private static final int MOST_DETAILS = 40;

    private static final List<Role> TELLING = List.of(Role.TIME, Role.FRAME, Role.DURATION, Role.CELL);
    private static final Pattern NO_ROW = Pattern.compile("```.*|sep=.?");

    private final TableText text;
    private final Layout layout;
    private final Set<String> names;
    private final Remarks remarks;
    private final Map<Character, List<Row>> samples = new HashMap<>();
    private final List<InputException> failures = new ArrayList<>();

    /** @param species names that the headings may have */
    HeaderFinder(TableText text, Layout layout, List<String> species, Remarks remarks) {
        this.text = text;
        this.layout = layout;
        this.remarks = remarks;
        names = Stream.concat(species.stream(), layout.headings().stream())
                .filter(name -> !Row.isValue(name))
                .map(Heading::plain)
                .collect(Collectors.toSet());
    }

    Header find() {
        boolean headed = layout.headerRows().orElse(1) > 0;
        for (char separator : headed ? text.separators().toCharArray() : new char[0]) {
            int named = mostNamed(sample(separator), separator);
            if (named >= 0) {
                return header(separator, named);
            }
        }
        char separator = likeliestSeparator();
        List<Row> rows = sample(separator);
        if (rows.isEmpty()) {
            throw failures.isEmpty() ? remarks.fault("the file is empty. Check how it was saved.") : failures.get(0);
        }
        int widest = rows.stream()
                .filter(row -> !row.isRemark())
                .mapToInt(Row::width)
                .max()
                .orElse(0);
        int first = IntStream.range(0, rows.size())
                .filter(i -> 2 * rows.get(i).width() > widest && !rows.get(i).isRemark())
                .findFirst()
                .orElse(0);
        return headed ? header(separator, first) : headless(separator, first, widest);
    }

    private List<Row> sample(char separator) {
        return samples.computeIfAbsent(separator, key -> {
            List<Row> rows = new ArrayList<>();
            RowScanner scanner = text.rows(separator);
            try {
                int characters = 0;
                while (rows.size() < (characters < MOST_CHARACTERS ? MOST_ROWS : FEWEST_ROWS) && scanner.next()) {
                    Row row = scanner.row();
                    characters += row.fields().stream()
                            .mapToInt(field -> field.length() + 1)
                            .sum();
                    if (row.width() > 0 && !isNoRow(row)) {
                        rows.add(row);
                    }
                }
            } catch (InputException e) {
                // This may be the wrong separator. If it is the right one, reading the rows meets the fault again.
                failures.add(e);
            }
            return rows;
        });
    }

    /** Tells whether a row is the fence of a table that was pasted, or Excel's line for the separator. */
    static boolean isNoRow(Row row) {
        return row.width() == 1 && NO_ROW.matcher(row.field(0)).matches();
    }

    /** Returns the row with the most known names that has numbers below it, or -1. */
    private int mostNamed(List<Row> rows, char separator) {
        int best = -1;
        long most = 0;
        for (int i = 0; i < rows.size() && (best < 0 || i <= best + MOST_DETAILS); i++) {
            long score = rows.get(i).filled() < 2 ? 0 : score(names(rows.get(i), separator));
            if (score > most && hasNumbersBelow(rows, i, separator)) {
                best = i;
                most = score;
            }
        }
        return best;
    }

    /** Known names count most, and then other names. */
    private long score(List<String> fields) {
        long numbers = fields.stream().filter(Row::isValue).count();
        List<String> plain = fields.stream()
                .filter(field -> !field.isEmpty() && !Row.isValue(field))
                .map(field -> Heading.plain(Heading.of(field).name()))
                .toList();
        // Numbers beside "time" may name cells or be times. Beside another name they are data, or export details.
        if (numbers == 1 && fields.size() < 4 || numbers > 1 && plain.stream().noneMatch(HeaderFinder::isTime)) {
            return 0;
        }
        long known = plain.stream()
                .filter(name -> names.contains(name) || TELLING.stream().anyMatch(role -> role.rank(name) >= 0))
                .count();
        return known == 0 ? 0 : (known << Integer.SIZE) + plain.size();
    }

    private static boolean isTime(String plain) {
        return Role.TIME.rank(plain) >= 0 || Role.FRAME.rank(plain) >= 0;
    }

    private static boolean hasNumbersBelow(List<Row> rows, int index, char separator) {
        return rows.stream()
                .skip(index + 1L)
                .filter(row -> !row.isRemark() || row.width() == rows.get(index).width())
                // Any sentence splits at its spaces, so there the numbers must come at once.
                .limit(separator == ' ' ? 2 : MOST_HEADER_ROWS)
                .anyMatch(row -> row.fields().size() > 1 && row.hasValue());
    }

    /** Returns the separator that gives the most numbers, and then the most fields. */
    private char likeliestSeparator() {
        char best = text.separators().charAt(0);
        long most = 0;
        for (char separator : text.separators().toCharArray()) {
            List<Row> split = sample(separator).stream()
                    .filter(row -> row.fields().size() > 1)
                    .toList();
            long score = (split.stream().mapToLong(Row::values).sum() << Integer.SIZE) + split.size();
            // Spaces are in names too, so they separate only where nothing else does.
            if (score > most && (separator != ' ' || most >> Integer.SIZE == 0 && split.size() > 1)) {
                best = separator;
                most = score;
            }
        }
        return best;
    }

    /** Returns the names in a row of headings, which may be written as a remark. */
    private static List<String> names(Row row, char separator) {
        List<String> names = new ArrayList<>();
        for (String field : row.fields()) {
            int last = names.size() - 1;
            if (separator == ' ' && last >= 0 && field.matches("\\(.*\\)|\\[.*]")) {
                names.set(last, names.get(last) + " " + field);
            } else if (last >= 0 || !row.isRemark()) {
                names.add(field);
            } else if (separator != ' ' || !field.matches("#+")) {
                names.add(field.replaceFirst("^#+ *", ""));
            }
        }
        return names;
    }

    private Header header(char separator, int index) {
        List<Row> rows = sample(separator);
        Row first = rows.get(index);
        if (layout.headerRows().isEmpty() && first.values() == first.fields().size()) {
            throw remarks.fault(
                    first.line(),
                    "there is no header, or it has only numbers. If the first row is data, give --header-rows 0 and name the"
                            + " columns by number, such as --time 1. If it has the times, give --header-rows 1.");
        }
        int end = endOfHeadings(rows, index);
        List<Row> data = rows.subList(end, rows.size());
        if (data.isEmpty()) {
            throw failures.isEmpty()
                    ? remarks.fault("the table has a header and no rows. Check how it was saved.")
                    : failures.get(failures.size() - 1);
        }
        List<String> written = names(first, separator);
        if (hasRowNames(written, data, separator)) {
            written.add(0, "");
        }
        List<Heading> headings =
                new ArrayList<>(written.stream().map(Heading::of).toList());
        for (Row below : rows.subList(index + 1, end)) {
            for (int column = 0; column < headings.size() && !below.isRemark(); column++) {
                headings.set(column, headings.get(column).above(below.field(column)));
            }
        }
        return new Header(separator, rows.subList(0, index), rows.subList(index, end), headings, data);
    }

    private int endOfHeadings(List<Row> rows, int index) {
        OptionalInt given = layout.headerRows();
        if (given.isPresent()) {
            // The number may count rows of group names above the names, or leave out titles.
            return Math.min(rows.size(), index < given.getAsInt() ? given.getAsInt() : index + given.getAsInt());
        }
        for (int end = index + 1; end < Math.min(rows.size(), index + MOST_HEADER_ROWS + 1); end++) {
            Row row = rows.get(end);
            if (row.isRemark() || row.hasValue() && !layout.namesLabel(row.field(0)) || hasMissingValues(row)) {
                return end;
            }
        }
        return index + 1;
    }

    private static boolean hasMissingValues(Row row) {
        return row.fields().stream().anyMatch(field -> field.length() > 1 && NumberReader.isMissing(field));
    }

    /** R's write.table numbers the rows, and gives that column no heading. */
    private static boolean hasRowNames(List<String> names, List<Row> data, char separator) {
        return separator != ','
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).fields().size() == names.size() + 1
                                && data.get(i).field(0).equals(String.valueOf(i + 1)))
                && data.stream().anyMatch(row -> row.width() > names.size())
                && data.size() > 1;
    }

    private Header headless(char separator, int index, int width) {
        List<Row> rows = sample(separator);
        return new Header(
                separator,
                rows.subList(0, index),
                List.of(),
                Collections.nCopies(width, Heading.of("")),
                rows.subList(index, rows.size()));
    }
}
