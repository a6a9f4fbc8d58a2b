package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;
import org.loopwright.tables.text.RowScanner;
import org.loopwright.tables.text.TableText;

/**
 * Keeps several cells from passing for one. A cell has one sample at a time, and one start, so two rows at one time
 * show that some column tells cells apart which has not been named.
 */
final class PoolingCheck {
    private static final Pattern LIKE_A_NAME =
            Pattern.compile("(?i).*(cell|track|\\bid|_id|number|\\bno\\b|\\bnr\\b|#).*");

    private final TableText text;
    private final Header header;
    private final Plan plan;
    private final Remarks remarks;

    PoolingCheck(TableText text, Header header, Plan plan, Remarks remarks) {
        this.text = text;
        this.header = header;
        this.plan = plan;
        this.remarks = remarks;
    }

    /** Returns the sampled cells that have one row for each time. A few others are left out, and many are refused. */
    List<Trace> samples(List<Trace> traces) {
        List<Trace> pooled = traces.stream().filter(trace -> tie(trace) > 0).toList();
        if (pooled.isEmpty()) {
            return traces;
        }
        Trace first = pooled.get(0);
        List<Integer> telling = telling(first, tie(first));
        if (2 * pooled.size() >= traces.size()) {
            throw refusal(first, tie(first), telling);
        }
        // A track that divides has two spots in a frame, and the table does not say which daughter is which.
        remarks.warn("Left out for having two rows at one time, as a track does after a division: "
                + Remarks.counted(pooled.size(), "cell") + " with "
                + Remarks.counted(
                        pooled.stream().mapToLong(trace -> trace.times().length).sum(), "row") + " ("
                + Remarks.listed(pooled.stream().map(Trace::name).toList()) + "). See lines " + lines(first, tie(first))
                + ". " + cure(telling));
        return traces.stream().filter(trace -> tie(trace) == 0).toList();
    }

    /** Refuses a watched cell that starts twice, unless that can be an event at its very start. */
    void changes(List<Trace> traces) {
        traces.stream().filter(trace -> tie(trace) == 1).findFirst().ifPresent(trace -> {
            List<Integer> telling = telling(trace, 1);
            boolean apart =
                    IntStream.of(trace.lines()).anyMatch(line -> line > trace.lines()[0] && line < trace.lines()[1]);
            if (apart || !telling.isEmpty()) {
                throw refusal(trace, 1, telling);
            }
        });
    }

    /** Warns of a column that looks as if it named cells, in a table that is read as one. */
    void unusedNames(List<Trace> traces) {
        for (int column : traces.size() == 1 ? plan.unused() : List.<Integer>of()) {
            Set<String> distinct = new HashSet<>(header.fields(column));
            distinct.remove("");
            boolean repeats = distinct.size() > 1
                    && distinct.size() < header.sample().size()
                    && !header.fields(column).contains("");
            boolean named =
                    LIKE_A_NAME.matcher(header.headings().get(column).text()).matches()
                            || distinct.stream().noneMatch(Row::isValue);
            if (repeats && named && header.holdsNames(column)) {
                remarks.warn("All rows were read as one cell. " + cure(List.of(column)));
                return;
            }
        }
    }

    /** Warns of the opposite mistake: a column that was taken to name cells, but has a new name in every row. */
    void singleRows(List<Trace> traces) {
        boolean single = traces.stream().allMatch(trace -> trace.times().length == 1);
        if (single
                && !plan.names().isEmpty()
                && !header.headings().get(plan.names().get(0)).resembles("cell")
                && traces.stream()
                        .anyMatch(trace -> trace.times()[0] != traces.get(0).times()[0])) {
            remarks.warn("Every cell has a single row, so "
                    + header.called(plan.names().get(0))
                    + " may not name cells. Give --cell the right column, or none.");
        }
    }

    /** Returns the first entry whose time is that of the one before, or 0. */
    private static int tie(Trace trace) {
        double[] times = trace.times();
        for (int i = 1; i < times.length; i++) {
            if (times[i] == times[i - 1]) {
                return i;
            }
        }
        return 0;
    }

    /** Returns the unused columns in which two rows have different names. */
    private List<Integer> telling(Trace trace, int entry) {
        List<Row> two = new ArrayList<>();
        for (RowScanner rows = text.rows(header.separator()); two.size() < 2 && rows.next(); ) {
            if (rows.line() == trace.lines()[entry - 1] || rows.line() == trace.lines()[entry]) {
                two.add(rows.row());
            }
        }
        return plan.unused().stream()
                .filter(column -> two.size() == 2
                        && !two.get(0).field(column).equals(two.get(1).field(column))
                        && header.holdsNames(column))
                // A number that never comes again is more likely a row's or a spot's.
                .sorted(Comparator.comparingInt(column -> new HashSet<>(header.fields(column)).size()))
                .toList();
    }

    private InputException refusal(Trace trace, int entry, List<Integer> telling) {
        return remarks.fault(
                trace.lines()[entry],
                trace.called() + " has two rows at one time (lines " + lines(trace, entry)
                        + "), so several cells would be pooled. " + cure(telling));
    }

    private static String lines(Trace trace, int entry) {
        return trace.lines()[entry - 1] + " and " + trace.lines()[entry];
    }

    private String cure(List<Integer> telling) {
        if (telling.isEmpty()) {
            return "Add a column 'cell' that tells them apart, or remove the repeated row. If all rows are of one cell, give"
                    + " --cell none.";
        }
        String option = Stream.of(plan.places(), telling.subList(0, 1), plan.names())
                .flatMap(List::stream)
                .map(header::reference)
                .collect(Collectors.joining(","));
        return "If " + telling.stream().limit(5).map(header::called).collect(Collectors.joining(" or "))
                + " tells cells apart, name it, as in --cell "
                + (option.matches("[\\w,.]+") ? option : "'" + option + "'")
                + ". If all rows are of one cell, give --cell none.";
    }
}
