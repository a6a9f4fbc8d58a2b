package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Remarks.Tally;
import org.loopwright.tables.text.RowScanner;

/** Finds the cell that each row belongs to, and gives the cells names that tell them apart. */
final class Roster {
    private static final Tally FILLED =
            new Tally(false, "Given the name above them, as under merged cells, since they have none: %s.");
    private static final Tally UNTRACKED =
            new Tally(true, "Left out, since they name no cell while the others do: %s.");
    private static final Tally SUMMARY =
            new Tally(true, "Left out, since a name such as mean or total is not a cell's: %s.");
    /** How trackers and their scripts write that a spot is in no track. */
    private static final Pattern NO_NAME = Pattern.compile("|NA|NaN|nan|None|#N/A");

    private final Plan plan;
    private final Remarks remarks;
    /** The columns of places and names, and then that of the condition, if any. */
    private final int[] columns;

    private final int keySize;
    private final boolean[] merged;
    private final byte[][] written;
    private final String[] texts;
    private final Map<List<String>, List<Track>> byKey = new HashMap<>();
    private final List<Track> tracks = new ArrayList<>();
    private @Nullable Track current;
    /** What is to be said of the current row, if anything. */
    private @Nullable Tally remark;

    Roster(Header header, Plan plan, Remarks remarks) {
        this.plan = plan;
        this.remarks = remarks;
        keySize = plan.places().size() + plan.names().size();
        columns = Stream.of(plan.places(), plan.names(), List.of(plan.label()))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .filter(column -> column >= 0)
                .toArray();
        merged = new boolean[columns.length];
        for (int i = 0; i < columns.length; i++) {
            merged[i] =
                    (plan.shape() != Shape.ROWS || !plan.names().contains(columns[i])) && isMerged(header, columns[i]);
        }
        written = new byte[columns.length][];
        Arrays.fill(written, new byte[] {'\n'});
        texts = new String[columns.length];
        Arrays.fill(texts, "");
    }

    /** Tells whether a column has each name only on the first of its rows, as a sheet with merged cells is saved. */
    private boolean isMerged(Header header, int column) {
        List<String> fields = header.fields(column);
        int blanks = Collections.frequency(fields, "");
        boolean runs = IntStream.range(1, fields.size())
                .anyMatch(i -> !fields.get(i).isEmpty() && fields.get(i).equals(fields.get(i - 1)));
        if (fields.get(0).isEmpty() || runs || 3 * blanks < fields.size()) {
            return false;
        }
        if (2 * blanks >= fields.size() || !plan.names().contains(column)) {
            return true;
        }
        // In a table sorted by frame, the spots that no track took also come between names that differ.
        List<String> times = header.fields(plan.time());
        return new HashSet<>(fields).size() == fields.size() - blanks + 1
                && IntStream.range(1, fields.size())
                        .noneMatch(i -> fields.get(i).isEmpty() && times.get(i).equals(times.get(i - 1)));
    }

    /** Returns the cell of the scanner's row, or null if the row is left out. */
    @Nullable
    Track of(RowScanner row) {
        boolean same = true;
        for (int i = 0; i < columns.length; i++) {
            if (!row.is(columns[i], written[i])) {
                written[i] = row.bytes(columns[i]);
                String text = row.text(columns[i]);
                texts[i] = text.isEmpty() && merged[i] ? texts[i] : text;
                same = false;
            }
        }
        if (!same || tracks.isEmpty() || plan.shape() == Shape.ROWS) {
            current = find(row);
        }
        Tally said = remark;
        if (said != null) {
            remarks.count(said, row.line());
        }
        return current;
    }

    private @Nullable Track find(RowScanner row) {
        List<String> key = List.of(Arrays.copyOf(texts, keySize));
        String label = plan.label() < 0 ? "" : texts[keySize];
        remark = null;
        for (int i = 0; i < columns.length; i++) {
            remark = merged[i] && written[i].length == 0 ? FILLED : remark;
        }
        if (plan.names().isEmpty()) {
            return plan.shape() == Shape.ROWS
                    ? add(List.of(String.valueOf(tracks.size() + 1)), label)
                    : find(key, label);
        }
        Tally fault = fault(texts[keySize - 1]);
        if (fault == UNTRACKED && plan.shape() == Shape.ROWS) {
            return add(List.of("line " + row.line()), label);
        }
        if (fault != null) {
            remark = fault;
            return null;
        }
        return find(key, label);
    }

    /** Returns why a text is not the name of a cell, or null if it is one. */
    private static @Nullable Tally fault(String name) {
        if (!name.isEmpty() && Character.isDigit(name.charAt(name.length() - 1))) {
            return null;
        }
        return NO_NAME.matcher(name).matches() ? UNTRACKED : Role.SUMMARY.fits(name) ? SUMMARY : null;
    }

    /** Cells may be numbered afresh in each condition. A row with no condition has its cell's. */
    private Track find(List<String> key, String label) {
        List<Track> namesakes = byKey.computeIfAbsent(key, unseen -> new ArrayList<>(1));
        for (int i = namesakes.size() - 1; i >= 0; i--) {
            Track track = namesakes.get(i);
            if (label.isEmpty() || track.label.isEmpty() || track.label.equals(label)) {
                track.label = label.isEmpty() ? track.label : label;
                return track;
            }
        }
        Track track = add(key, label);
        namesakes.add(track);
        return track;
    }

    Track add(List<String> key, String label) {
        var track =
                new Track(key, label, plan.readings().length, tracks.isEmpty() ? null : tracks.get(tracks.size() - 1));
        tracks.add(track);
        return track;
    }

    /** Returns the cells that have rows. A name has its well or its condition only if it would not be unique without. */
    List<Trace> traces() {
        tracks.removeIf(track -> track.size() == 0);
        List<String> names = names(plan.names().isEmpty() ? 0 : plan.places().size(), false);
        if (!areDistinct(names)) {
            names = names(0, false);
        }
        if (!areDistinct(names)) {
            names = names(0, true);
            remarks.note("Some names come under several conditions, so each cell's name starts with its condition.");
        }
        if (tracks.size() == 1 && plan.names().isEmpty() && plan.marks().isEmpty()) {
            // One well does not make a batch.
            names = List.of("");
        }
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            traces.add(tracks.get(i).trace(names.get(i), i == 0 ? null : traces.get(i - 1)));
        }
        warnOfChangingConditions(traces);
        tracks.clear();
        byKey.clear();
        return traces;
    }

    private List<String> names(int skipped, boolean labelled) {
        return tracks.stream()
                .map(track -> Stream.concat(
                                Stream.of(labelled ? track.label : ""),
                                track.key.stream().skip(track.key.size() > skipped ? skipped : 0))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("/")))
                .toList();
    }

    private static boolean areDistinct(List<String> names) {
        return new HashSet<>(names).size() == names.size();
    }

    /** Namesakes with no time in common are more likely one cell, whose condition changes or is misspelt. */
    private void warnOfChangingConditions(List<Trace> traces) {
        Map<List<String>, Trace> earlier = new HashMap<>();
        for (int i = 0; i < traces.size(); i++) {
            Trace later = traces.get(i);
            Trace before = earlier.put(tracks.get(i).key, later);
            if (before != null && plan.shape() == Shape.LONG && !shareATime(before, later)) {
                remarks.warn(
                        "The rows of " + before.called() + " and " + later.called() + " have no time in common, but"
                                + " were read as two cells, since a cell has one condition. If they are one, correct its condition or give --label none.");
                return;
            }
        }
    }

    private static boolean shareATime(Trace first, Trace second) {
        double[] sorted = first.times().clone();
        Arrays.sort(sorted);
        return DoubleStream.of(second.times()).anyMatch(time -> Arrays.binarySearch(sorted, time) >= 0);
    }
}
