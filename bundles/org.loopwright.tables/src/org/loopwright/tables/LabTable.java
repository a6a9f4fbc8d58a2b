package org.loopwright.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;
import org.loopwright.tables.text.TableFile;
import org.loopwright.tables.text.TableText;

/**
 * A table as a lab has it: recorded cells, a fit's target or a signal. Every row is used, or counted in a message, and
 * every fault is an {@link InputException} that names the cure.
 */
public final class LabTable {
    private final String name;
    private final Layout layout;
    private final TableText text;
    private final Header header;
    private final List<String> openingNotes;

    /**
     * Finds the table's headings.
     *
     * @param label the condition that the table is read for, whose name a workbook's sheet may have; or empty
     * @param species names that the headings may have
     */
    public LabTable(TableFile file, Layout layout, String label, List<String> species) {
        this.layout = layout;
        name = file.name();
        var remarks = new Remarks(name);
        text = TableText.of(file, layout.get("sheet"), label, remarks);
        header = new HeaderFinder(text, layout, species, remarks).find();
        openingNotes = remarks.notes();
    }

    public List<String> headings() {
        return header.headings().stream().map(Heading::text).toList();
    }

    /** Returns the first rows of data as text. */
    public List<List<String>> firstRows() {
        return header.sample().stream().map(Row::fields).toList();
    }

    /** Reads the curve in the first of the named columns that the table has. */
    public static Traces curve(TableFile file, List<String> names, Query.Kind kind, String timeUnit) {
        var table = new LabTable(
                file,
                new Layout(
                        kind == Query.Kind.POINTS
                                ? Map.of("shape", "long", "cell", "none", "label", "none")
                                : Map.of("shape", "long", "label", "none")),
                "",
                names);
        var columns = new Columns(table.header, new Remarks(table.name));
        String found = names.stream()
                .filter(wanted -> columns.named(wanted).length > 0)
                .findFirst()
                .orElseThrow(() -> columns.refusal(
                        "there is no column '" + names.get(0) + "'.", "Give the right one that heading."));
        if (columns.recognised(Role.TIME).length == 0) {
            throw columns.refusal("there is no column 'time'.", "Give the times that heading.");
        }
        return table.read(new Query(List.of(found), kind, timeUnit), Monitor.NONE);
    }

    /** Reads all rows, of which it keeps only the numbers. */
    public Traces read(Query query, Monitor monitor) {
        var remarks = new Remarks(name);
        remarks.notes().addAll(openingNotes);
        Plan plan = new Planner(header, layout, query, remarks).plan();
        var account = new Account(header, plan, query);
        account.tell(layout, remarks);
        List<Trace> traces = new TraceReader(
                        new Body(text, header, plan, remarks, monitor), header, plan, query, remarks)
                .read(layout);
        remarks.sumUp();
        traces = separate(inOrder(traces, plan, remarks), plan, query, remarks);
        if (!plan.marks().isEmpty()) {
            traces = new ArrayList<>(traces);
            traces.replaceAll(Chronology::trimmed);
        }
        return new Traces(
                plan.axis().convert(traces),
                account.choices(layout, text.sheet()),
                remarks.notes(),
                remarks.warnings());
    }

    /** Replaces each trace in place, so that a large table is not held twice. */
    private static List<Trace> inOrder(List<Trace> read, Plan plan, Remarks remarks) {
        if (plan.shape() == Shape.DWELLS) {
            read.replaceAll(Chronology::changes);
            return read;
        }
        List<Trace> traces = plan.axis().isClock() ? Chronology.pastMidnight(read, remarks) : read;
        int unsorted = 0;
        for (int i = 0; i < traces.size(); i++) {
            Trace sorted = Chronology.sorted(traces.get(i));
            unsorted += traces.set(i, sorted) == sorted ? 0 : 1;
        }
        if (unsorted > 0) {
            remarks.note("The readings of " + Remarks.counted(unsorted, "cell") + " were put in order of time.");
        }
        return traces;
    }

    private List<Trace> separate(List<Trace> traces, Plan plan, Query query, Remarks remarks) {
        if (query.kind() == Query.Kind.POINTS
                || layout.denies("cell") && plan.marks().isEmpty()) {
            return traces;
        }
        var check = new PoolingCheck(text, header, plan, remarks);
        if (plan.marks().isEmpty() && !layout.has("cell")) {
            check.unusedNames(traces);
            check.singleRows(traces);
        }
        if (query.kind() == Query.Kind.SAMPLES) {
            return check.samples(traces);
        }
        if (plan.shape() != Shape.DWELLS) {
            check.changes(traces);
        }
        return traces;
    }
}
