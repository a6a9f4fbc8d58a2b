package org.loopwright.experiment.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.model.Fit;
import org.loopwright.tables.TimeTable;

/** Reads the time course that a fit to data follows. */
final class MeasuredTarget {
    private MeasuredTarget() {}

    /** Returns the times, and then the values. */
    static double[][] read(Fit fit, Setup setup, Condition condition, boolean only) {
        Path file = setup.source.resolve(fit, fit.getFile());
        TimeTable table = TimeTable.read(file, setup.source.study().getTimeUnit());
        String output = fit.getCircuit().getOutput().getName();
        int column = fit.getInputs().isEmpty()
                ? table.column(output, "target")
                : only ? table.column(condition.name(), output, "target") : table.column(condition.name());
        List<double[]> points = new ArrayList<>();
        for (List<TimeTable.Row> rows : table.rowsByCell().values()) {
            double[] when = table.times(rows);
            IntStream.range(0, when.length)
                    .forEach(i -> points.add(new double[] {when[i], table.number(rows.get(i), column)}));
        }
        points.removeIf(point -> Double.isNaN(point[1]) || point[0] > setup.until);
        points.sort(Comparator.comparingDouble(point -> point[0]));
        if (points.isEmpty()) {
            throw new InputException(file + ": there is no value for '" + condition.name() + "' up to time "
                    + Numbers.brief(setup.until) + ". Check the column and the end time.");
        }
        return new double[][] {
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray()
        };
    }
}
