package org.loopwright.experiment.recorded;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.model.Detection;
import org.loopwright.tables.LabTable;
import org.loopwright.tables.Layout;
import org.loopwright.tables.Query;
import org.loopwright.tables.Traces;
import org.loopwright.tables.text.TableFile;

/**
 * A table as a run would read it, for a user to check which column is which.
 *
 * @param rows the first rows of data, as text
 * @param layout what was taken for what, by the attributes of the metamodel's TableLayout
 * @param problem empty, or why no cells could be read and which choice would settle it
 */
public record TablePreview(
        List<String> headings,
        List<List<String>> rows,
        Map<String, String> layout,
        List<Cell> cells,
        List<String> notes,
        List<String> warnings,
        String problem) {
    /** Reads the whole table, so it is no work for a UI thread. A table that cannot be read gives a problem. */
    public static TablePreview of(Path file, Detection detection, Map<String, String> layout) {
        List<String> headings = List.of();
        List<List<String>> rows = List.of();
        try {
            Query query = Recordings.query(detection);
            var table = new LabTable(TableFile.read(file), new Layout(layout), "", query.species());
            headings = table.headings();
            rows = table.firstRows();
            Traces read = table.read(query, Monitor.NONE);
            List<Cell> cells = read.traces().stream()
                    .map(trace -> Recordings.cell(trace, trace.label(), file.toString()))
                    .toList();
            return new TablePreview(headings, rows, read.layout().choices(), cells, read.notes(), read.warnings(), "");
        } catch (InputException e) {
            return new TablePreview(
                    headings, rows, layout, List.of(), List.of(), List.of(), String.valueOf(e.getMessage()));
        }
    }

    /** Returns the last time of any cell, or 0 if there is none. */
    public double end() {
        return cells.stream()
                .mapToDouble(cell -> cell.times()[cell.times().length - 1])
                .max()
                .orElse(0);
    }
}
