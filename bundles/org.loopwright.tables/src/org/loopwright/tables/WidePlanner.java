package org.loopwright.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Row;

/** Finds the readings of a table that has a row or a column for each cell. */
final class WidePlanner {
    /** Stems that programs put before the number of a column or a frame. */
    private static final Pattern FRAME_STEM = Pattern.compile("|v|x|f|t|tp|time|timepoint|frame|col|column|var");

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*[-:\u2013]\\s*(\\d{0,9})");

    private final Columns columns;
    private final Header header;
    private final Layout layout;
    private final Query query;

    WidePlanner(Columns columns, Layout layout, Query query) {
        this.columns = columns;
        this.layout = layout;
        this.query = query;

        header = columns.header;
    }

    /** Returns the shape of a table in which some species has no one column. */
    Shape shape(int time, boolean named) {
        Optional<Series> series = layout.has("frames")
                ? Optional.of(chosen())
                : found(query.species().get(0));
        if (series.isEmpty()) {
            return Shape.LONG;
        }
        if (time < 0) {
            return layout.has("frames") || named || isOverTime(series.get()) ? Shape.ROWS : undecided();
        }
        if (!header.example(time).isEmpty()
                && !Row.isValue(header.example(time))
                && series.get().isTimed()) {
            // "time" heads the row of times, and the cells' names stand under it.
            return Shape.ROWS;
        }
        return named ? Shape.LONG : besideTime(series.get());
    }

    private Shape besideTime(Series series) {
        if (series.stem().isEmpty()
                && series.marks().stream().anyMatch(mark -> Row.isValue(mark) && !mark.matches("0*[1-9]\\d*"))
                && !series.counts()) {
            return undecided();
        }
        boolean alone = candidates().allMatch(new HashSet<>(series.columns())::contains);
        return alone || isAskedFor(series) || layout.has("frames") ? Shape.COLUMNS : Shape.LONG;
    }

    private boolean isOverTime(Series series) {
        String stem = Heading.plain(series.stem());
        return FRAME_STEM.matcher(stem).matches()
                || !series.counts() && !Role.CELL.fits(stem) && !Role.INTENSITY.fits(stem);
    }

    private boolean isAskedFor(Series series) {
        return series.stem().equalsIgnoreCase(stemOf(query.species().get(0))) || Role.INTENSITY.fits(series.stem());
    }

    private Shape undecided() {
        throw columns.refusal(
                "the numbered columns could be cells or frames.",
                "Give --shape columns if each column is a cell, or --shape rows if each row is one.");
    }

    private String stemOf(String species) {
        return layout.columns().getOrDefault(species, species);
    }

    /** Returns the series that a species' name heads, or the table's only one if there is just one species. */
    private Optional<Series> found(String species) {
        Series own = Series.withStem(columns, stemOf(species));
        if (own.isNumbered() || own.size() > 0 && layout.shape() != Shape.AUTO) {
            return Optional.of(own);
        }
        if (query.species().size() > 1 || layout.columns().containsKey(species)) {
            return Optional.empty();
        }
        List<Series> all = Series.numbered(columns);
        if (all.size() == 1 || all.size() > 1 && all.get(0).size() > all.get(1).size()) {
            return Optional.of(all.get(0));
        }
        List<Series> bright = all.stream()
                .filter(series -> Role.INTENSITY.fits(series.stem()))
                .toList();
        return bright.size() == 1 ? Optional.of(bright.get(0)) : Optional.empty();
    }

    /** Returns the free columns that may hold readings: not a row's number, another time or a summary. */
    private IntStream candidates() {
        return columns.unused()
                .filter(column -> header.rows().isEmpty()
                        || column > 0
                        || !columns.heading(0).text().isEmpty())
                .filter(column ->
                        Stream.of(Role.TIME, Role.FRAME, Role.SUMMARY).noneMatch(role -> columns.fits(column, role)));
    }

    private Series chosen() {
        String text = layout.get("frames");
        Matcher range = RANGE.matcher(text);
        String[] ends = range.matches() ? new String[] {range.group(1), range.group(2)} : text.split("-", -1);
        if (ends.length != 2) {
            throw new InputException("--frames needs FIRST-LAST, such as 9-98 or V1-V21, but is '" + text + "'.");
        }
        int first = columns.given(ends[0], "--frames");
        int last = ends[1].isBlank() ? columns.unused().max().orElse(first) : columns.given(ends[1], "--frames");
        if (last < first) {
            throw columns.refusal(
                    "the columns " + text + " run backwards.", "Give --frames the first before the last.");
        }
        return Series.of(
                columns,
                columns.free()
                        .filter(column -> column >= first && column <= last)
                        .boxed()
                        .toList(),
                stemOf(query.species().get(0)));
    }

    /** Returns the columns of each species, with the same marks in the same order. */
    List<Series> readings(Shape shape) {
        if (query.species().size() == 1) {
            return List.of(layout.has("frames") ? chosen() : ofOneSpecies(shape));
        }
        List<Series> all = query.species().stream()
                .map(species -> found(species).orElseThrow(() -> lacking(species)))
                .toList();
        if (layout.has("frames")
                || all.stream()
                        .anyMatch(series -> !series.marks().equals(all.get(0).marks()))) {
            throw columns.refusal(
                    "several species are observed, so each needs columns that start with its name and end alike.",
                    "Name them as in A_1, A_2, B_1, B_2 and leave out --frames, or give each reading a row.");
        }
        return all;
    }

    private Series ofOneSpecies(Shape shape) {
        String species = query.species().get(0);
        Optional<Series> series = found(species);
        if (series.isPresent() && (shape == Shape.ROWS || isAskedFor(series.get()))) {
            return series.get();
        }
        List<Integer> all = candidates()
                .filter(column -> header.example(column).isEmpty() || Row.isValue(header.example(column)))
                .boxed()
                .toList();
        if (all.isEmpty() || layout.columns().containsKey(species)) {
            throw lacking(species);
        }
        return Series.of(columns, all, stemOf(species));
    }

    private InputException lacking(String species) {
        return columns.refusal(
                "no columns start with '" + stemOf(species) + "'.",
                "Give the start of their headings with --column " + species + "=START, or their range with --frames.");
    }

    /** Returns the name of each column's cell. */
    List<String> cellNames(List<Series> series) {
        Series first = series.get(0);
        if (series.size() > 1) {
            return first.marks();
        }
        List<String> headings = first.columns().stream()
                .map(column -> columns.heading(column).text())
                .toList();
        boolean distinct = new HashSet<>(headings).size() == headings.size() && !headings.contains("");
        return distinct
                ? headings
                : first.columns().stream()
                        .map(column -> (columns.heading(column).text() + " column " + (column + 1)).strip())
                        .toList();
    }

    /** Returns the time or the frame number of each column. */
    List<String> times(Series series, Heading corner) {
        Series end = series.risingEnd();
        // Bare numbers that fall are no times, but data or the headings of something else.
        if (series.isTimed() && (!series.stem().isEmpty() || !corner.text().isEmpty() || end.size() == series.size())) {
            return series.marks();
        }
        boolean numbered = series.marks().stream().allMatch(Row::isValue);
        if (numbered && !(layout.has("frames") && layout.has("interval"))) {
            throw columns.refusal(
                    "the numbers in the headings do not rise, so not all of them are times or frames.",
                    "Give the columns of readings with --frames FIRST-LAST"
                            + (end.size() > 2 ? ", perhaps --frames " + end.range() : "")
                            + ". If the first row is data, give --header-rows 0.");
        }
        if (!layout.has("interval")) {
            throw columns.refusal("the headings give no times.", "Give the time between frames with --interval.");
        }
        return IntStream.range(0, series.size()).mapToObj(String::valueOf).toList();
    }

    /** Returns the heading that the times would have if they were a column. */
    Heading axisHeading(Series series, Heading corner) {
        if (!corner.text().isEmpty()) {
            return corner;
        }
        if (series.counts() || !series.isTimed() || Role.FRAME.fits(series.stem())) {
            return Heading.of("frame");
        }
        String unit = columns.heading(series.columns().get(0)).unit();
        return Heading.of(Heading.seconds(unit).isPresent() ? "time (" + unit + ")" : "time");
    }
}
