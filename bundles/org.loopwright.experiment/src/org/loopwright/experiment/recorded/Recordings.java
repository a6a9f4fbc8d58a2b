package org.loopwright.experiment.recorded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Request;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.tables.TimeTable;

/** Reads the cells of an experiment. */
public final class Recordings {
    private Recordings() {}

    /** Tells whether the experiment or the request names a table. */
    public static boolean exist(RecordedExperiment experiment, Request request) {
        return Features.hasRecording(experiment) || !request.trace().files().isEmpty();
    }

    /** Returns the cells in the order of the table. What was taken for what goes to the findings. */
    public static List<Cell> read(RecordedExperiment experiment, Context context) {
        List<String> given = context.request().trace().files();
        Path file = given.isEmpty()
                ? context.source().tables().resolve(experiment, experiment.getTrace())
                : Path.of(given.get(0));
        TimeTable table = TimeTable.read(file, context.source().study().getTimeUnit());
        int[] columns = experiment.getDetection().getObserved().stream()
                .mapToInt(species -> table.column(species.getName()))
                .toArray();
        List<Cell> cells = new ArrayList<>();
        table.rowsByCell()
                .forEach((name, rows) -> cells.add(new Cell(
                        name,
                        table.label(rows.get(0)),
                        table.times(rows),
                        Arrays.stream(columns)
                                .mapToObj(column -> rows.stream()
                                        .mapToDouble(row -> table.number(row, column) + 0.0)
                                        .toArray())
                                .toArray(double[][]::new),
                        file.toString(),
                        rows.stream().mapToInt(TimeTable.Row::line).toArray())));
        return cells;
    }
}
