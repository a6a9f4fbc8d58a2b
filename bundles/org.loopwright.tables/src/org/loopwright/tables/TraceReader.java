package org.loopwright.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Remarks.Tally;
import org.loopwright.tables.text.Row;

/** Streams the rows of a table into a trace for each cell, with raw times and in the order of the table. */
final class TraceReader {
    private static final Tally UNTIMED = new Tally(true, "Left out, since they have no time: %s.");

    private final Body body;
    private final Header header;
    private final Plan plan;
    private final Query query;
    private final Remarks remarks;
    private final Roster roster;
    private final double[] values;
    private final long[] present;
    private long count;

    TraceReader(Body body, Header header, Plan plan, Query query, Remarks remarks) {
        this.body = body;
        this.header = header;
        this.plan = plan;
        this.query = query;
        this.remarks = remarks;
        roster = new Roster(header, plan, remarks);
        values = new double[plan.readings().length];
        present = new long[values.length];
    }

    List<Trace> read(Layout layout) {
        switch (plan.shape()) {
            case ROWS -> readRows();
            case COLUMNS -> readColumns(header.labelRow(layout));
            default -> readLong();
        }
        if (body.rows.metLegacyText()) {
            remarks.note(
                    "Names that are not UTF-8 were read as Windows-1252. If they look wrong, save the table as UTF-8.");
        }
        requireReadings();
        return roster.traces();
    }

    private void readLong() {
        while (body.next()) {
            Track track = roster.of(body.rows);
            if (track != null) {
                double time = time(track.size());
                if (!Double.isNaN(time)) {
                    add(track, time, 0);
                }
            }
        }
    }

    private void readRows() {
        double[] times = plan.marks().stream().mapToDouble(this::timeInHeading).toArray();
        while (body.next()) {
            Track track = roster.of(body.rows);
            for (int frame = 0; track != null && frame < times.length; frame++) {
                add(track, times[frame], frame);
            }
        }
    }

    private double timeInHeading(String mark) {
        double time = plan.axis().raw(mark);
        if (Double.isNaN(time) || plan.axis().countsFrames() && time != Math.rint(time)) {
            throw remarks.fault("the heading " + Remarks.quoted(mark)
                    + (Double.isNaN(time)
                            ? " is not written like the first time. Write all alike."
                            : " is not the number of a frame. If the headings are times, leave out --interval."));
        }
        return time;
    }

    private void readColumns(Optional<Row> labels) {
        List<Track> tracks = new ArrayList<>();
        String label = "";
        for (int i = 0; i < plan.marks().size(); i++) {
            // A condition holds for the columns after it that have none, as under merged cells.
            String written = labels.isPresent() ? labels.get().field(plan.readings()[0][i]) : "";
            label = written.isEmpty() ? label : written;
            tracks.add(roster.add(List.of(plan.marks().get(i)), label));
        }
        while (body.next()) {
            double time = time(tracks.get(0).size());
            for (int i = 0; !Double.isNaN(time) && i < tracks.size(); i++) {
                add(tracks.get(i), time, i);
            }
        }
    }

    /** Returns the row's raw time, or NaN if it is left out for want of one. */
    private double time(int frame) {
        double time = plan.time() < 0 ? frame : body.time();
        if (Double.isNaN(time)) {
            if (query.kind() == Query.Kind.CHANGES) {
                throw body.fault("the time is missing, and every change needs one. Fill it in, or remove the row.");
            }
            remarks.count(UNTIMED, body.rows.line());
        } else if (time < 0 && plan.shape() == Shape.DWELLS) {
            throw body.fault(
                    "a duration cannot be negative. Correct it, or give --shape long if the column holds times.");
        }
        return time;
    }

    private void add(Track track, double time, int mark) {
        for (int i = 0; i < values.length; i++) {
            values[i] = body.number(plan.readings()[i][mark]);
            present[i] += Double.isNaN(values[i]) ? 0 : 1;
        }
        track.add(time, values, body.rows.line());
        if (++count > Limits.TABLE_ROWS) {
            throw remarks.fault("the table has more than the limit of " + Numbers.count(Limits.TABLE_ROWS)
                    + " readings. Split it.");
        }
    }

    private void requireReadings() {
        if (count == 0) {
            remarks.sumUp();
            throw remarks.fault("no row could be used. " + String.join(" ", remarks.sentences())
                    + " Check --time and --cell, which may be none.");
        }
        for (int i = 0; i < values.length; i++) {
            String species = query.species().get(i);
            if (present[i] == 0 && !plan.unused().isEmpty()) {
                throw remarks.fault("there is no reading under " + header.called(plan.readings()[i][0]) + ". "
                        + header.listing() + " If the columns have shifted, name the right one with --column " + species
                        + "=NUMBER.");
            }
            if (present[i] < count && query.kind() != Query.Kind.CHANGES) {
                remarks.note(species + " is missing in " + Numbers.count(count - present[i]) + " of "
                        + Remarks.counted(count, "reading") + ".");
            }
        }
    }
}
