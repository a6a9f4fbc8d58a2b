package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;

/** Decides which part of a table is which, from the user's choices and the headings. What would be a guess is refused. */
final class Planner {
    private final Columns columns;
    private final Header header;
    private final Layout layout;
    private final Query query;
    private final Remarks remarks;
    private final Map<String, String> given;
    /** The column of each species, or -1 while it has none. */
    private final int[] species;

    private final List<Integer> names = new ArrayList<>();
    private final List<Integer> places = new ArrayList<>();
    private int time = -1;
    private int label = -1;
    private Shape shape;

    Planner(Header header, Layout layout, Query query, Remarks remarks) {
        this.header = header;
        this.layout = layout;
        this.query = query;
        this.remarks = remarks;
        columns = new Columns(header, remarks);
        given = layout.columns();
        shape = layout.shape();
        species = new int[query.species().size()];
        for (String name : given.keySet()) {
            if (!query.species().contains(name)) {
                throw new InputException("--column names '" + name + "', which is not observed. "
                        + Suggestions.among(name, query.species()));
            }
        }
    }

    Plan plan() {
        takeGiven();
        Arrays.setAll(species, this::ownColumn);
        takeTime();
        takeNames();
        var wide = new WidePlanner(columns, layout, query);
        if (shape == Shape.AUTO) {
            boolean complete = IntStream.of(species).allMatch(column -> column >= 0);
            shape = complete && !layout.has("frames") ? Shape.LONG : wide.shape(time, !names.isEmpty());
        }
        if (shape == Shape.ROWS || shape == Shape.COLUMNS) {
            return wide(wide);
        }
        requireTime();
        takeWeakName();
        int[][] readings = IntStream.range(0, species.length)
                .mapToObj(i -> new int[] {species[i] >= 0 ? species[i] : otherColumn(i)})
                .toArray(int[][]::new);
        return plan(readings, List.of(), axisOfColumn());
    }

    private void takeGiven() {
        if (layout.has("time") && !layout.denies("time")) {
            time = columns.take(columns.given(layout.get("time"), "--time"));
        }
        if (layout.has("label")
                && !layout.denies("label")
                && header.labelRow(layout).isEmpty()) {
            label = columns.take(columns.given(layout.get("label"), "--label"));
        }
        if (layout.has("cell") && !layout.denies("cell")) {
            takeGivenNames();
        }
    }

    private void takeGivenNames() {
        String all = layout.get("cell");
        for (String part : columns.named(all).length == 1 ? new String[] {all} : all.split(",")) {
            // The condition may be part of the name as well.
            boolean same = label >= 0
                    && (columns.heading(label).resembles(part) || part.strip().equals(String.valueOf(label + 1)));
            names.add(same ? label : columns.take(columns.given(part, "--cell")));
        }
    }

    /** Returns the one column that has a species' name or is given for it, or -1. */
    private int ownColumn(int index) {
        String name = query.species().get(index);
        String reference = given.getOrDefault(name, "");
        if (reference.matches("\\d+")) {
            return columns.take(columns.given(reference, "--column"));
        }
        int[] found = columns.named(reference.isEmpty() ? name : reference);
        // A species T must not take the column t.
        boolean usable = found.length == 1
                && (time >= 0
                        || !columns.fits(found[0], Role.TIME)
                        || columns.free()
                                        .filter(column -> columns.fits(column, Role.TIME))
                                        .count()
                                > 1);
        return usable && shape != Shape.ROWS && shape != Shape.COLUMNS && !layout.has("frames")
                ? columns.take(found[0])
                : -1;
    }

    private void takeTime() {
        List<Role> roles = shape == Shape.DWELLS
                ? List.of(Role.DURATION, Role.TIME, Role.FRAME)
                : layout.has("interval")
                        ? List.of(Role.FRAME, Role.TIME, Role.DURATION)
                        : List.of(Role.TIME, Role.FRAME, Role.DURATION);
        for (Role role : layout.has("time") ? List.<Role>of() : roles) {
            time = columns.first(role, "--time");
            if (time >= 0) {
                columns.take(time);
                break;
            }
        }
        if (shape == Shape.AUTO && time >= 0 && columns.fits(time, Role.DURATION)) {
            shape = Shape.DWELLS;
        }
    }

    private void takeNames() {
        if (!layout.has("label")) {
            label = columns.first(Role.LABEL, "--label");
            if (label >= 0) {
                columns.take(label);
            }
        }
        // Beside a column for each cell, "cell" and "cell (2)" would head readings.
        if (!layout.has("cell") && shape != Shape.COLUMNS && !headsReadings()) {
            int name = columns.first(Role.CELL, "--cell");
            // With decimals, "nucleus" is an intensity and "position" a coordinate.
            if (name >= 0
                    && (header.holdsNames(name)
                            || Heading.plain(columns.heading(name).name()).startsWith("cell"))) {
                names.add(columns.take(name));
            }
            IntStream.of(columns.recognised(Role.GROUP))
                    .filter(column -> header.holdsNames(column))
                    .forEach(column -> places.add(columns.take(column)));
        }
    }

    private boolean headsReadings() {
        return IntStream.of(species).anyMatch(column -> column < 0) && columns.recognised(Role.CELL).length > 2;
    }

    /** A column "id" names cells only if its names come again, since trackers also number each spot. */
    private void takeWeakName() {
        if (names.isEmpty() && !layout.has("cell")) {
            IntStream.of(columns.recognised(Role.IDENTIFIER))
                    .filter(column -> new HashSet<>(header.fields(column)).size()
                            < header.sample().size())
                    .findFirst()
                    .ifPresent(column -> names.add(columns.take(column)));
        }
    }

    private void requireTime() {
        if (time < 0 && (shape == Shape.DWELLS || !layout.has("interval"))) {
            throw columns.refusal(
                    "there is no column of " + (shape == Shape.DWELLS ? "durations." : "times, such as 'time'."),
                    "Name it with --time COLUMN. If each row is a frame, give --interval; if each row is a cell, give"
                            + " --shape rows too.");
        }
        if (shape == Shape.DWELLS && query.kind() == Query.Kind.SAMPLES) {
            throw remarks.fault("a list of dwells gives every change, but the detection problem has a sampling."
                    + " Remove the sampling, or give --shape long if " + header.called(time) + " holds times.");
        }
    }

    /** Returns the column of a species that has none of its name: the one that trackers use, if there is just one. */
    private int otherColumn(int index) {
        String name = query.species().get(index);
        if (given.containsKey(name)) {
            return columns.take(columns.given(given.getOrDefault(name, ""), "--column"));
        }
        int[] found = columns.named(name);
        if (found.length > 1) {
            return columns.only(found, name, "--column");
        }
        found = columns.recognised(shape == Shape.DWELLS ? Role.STATE : Role.INTENSITY);
        boolean fluorescent = query.kind() == Query.Kind.SAMPLES;
        if (species.length == 1 && found.length == 1 && (fluorescent || shape == Shape.DWELLS)) {
            return columns.take(found[0]);
        }
        throw columns.refusal(
                "there is no column '" + name + "'.",
                "Name it with --column " + name + "=COLUMN, or give --shape columns if each column is a cell.");
    }

    private Plan wide(WidePlanner wide) {
        if (shape == Shape.ROWS && names.isEmpty() && !layout.has("cell")) {
            takeRowNames();
        }
        List<Series> series = wide.readings(shape);
        int[][] readings = series.stream()
                .map(each -> each.columns().stream().mapToInt(columns::take).toArray())
                .toArray(int[][]::new);
        if (shape == Shape.COLUMNS) {
            requireTime();
            return plan(readings, wide.cellNames(series), axisOfColumn());
        }
        // The corner may head the times beside it, whatever part the column under it has.
        boolean cornered = time == 0 || columns.fits(0, Role.TIME) || columns.fits(0, Role.FRAME);
        Heading corner = cornered ? columns.heading(0) : Heading.of("");
        if (time > 0) {
            // With a row for each cell, a column such as "duration" describes the cell.
            columns.release(time);
        }
        time = -1;
        List<String> marks = wide.times(series.get(0), corner);
        return plan(
                readings,
                marks,
                new TimeAxis(wide.axisHeading(series.get(0), corner), marks.get(0), layout, query, remarks));
    }

    /** Rows are named by an id, or by a first column that has no heading of its own or holds a text for each. */
    private void takeRowNames() {
        int[] ids = columns.recognised(Role.IDENTIFIER);
        List<String> first = header.fields(0);
        boolean distinct = new HashSet<>(first).size() == first.size();
        boolean unheaded = !header.rows().isEmpty() && columns.heading(0).text().isEmpty();
        boolean usable = time == 0 || columns.free().anyMatch(column -> column == 0);
        if (ids.length > 0) {
            names.add(columns.take(ids[0]));
        } else if (usable
                && distinct
                && (time == 0
                        || unheaded && header.holdsNames(0)
                        || first.stream().noneMatch(Row::isValue))) {
            names.add(columns.take(0));
        }
    }

    private TimeAxis axisOfColumn() {
        return time < 0
                ? new TimeAxis(Heading.of("frame"), "0", layout, query, remarks)
                : new TimeAxis(columns.heading(time), header.example(time), layout, query, remarks);
    }

    private Plan plan(int[][] readings, List<String> marks, TimeAxis axis) {
        if (axis.lacksInterval()) {
            throw columns.refusal(
                    (time < 0 ? "the headings count" : header.called(time) + " counts")
                            + " frames, whose times are not known.",
                    "Give the time between frames with --interval, such as --interval 4min"
                            + (time < 0 ? "" : ", or name a column of times with --time")
                            + ". If the numbers are times, give their unit with --unit.");
        }
        return new Plan(
                shape,
                time,
                places,
                names,
                label,
                readings,
                marks,
                axis,
                columns.unused().boxed().toList());
    }
}
