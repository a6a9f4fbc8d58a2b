package org.loopwright.experiment.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.model.Fit;
import org.loopwright.tables.Query;
import org.loopwright.tables.Traces;

/** Reads the time course that a fit to data follows. */
final class MeasuredTarget {
    private MeasuredTarget() {}

    /** Returns the times, and then the values. */
    static double[][] read(Fit fit, Setup setup, Condition condition, boolean only) {
        String output = fit.getCircuit().getOutput().getName();
        List<String> columns = fit.getInputs().isEmpty()
                ? List.of(output, "target")
                : only ? List.of(condition.name(), output, "target") : List.of(condition.name());
        Traces table = setup.source.tables().curve(fit, fit.getFile(), columns, Query.Kind.POINTS);
        setup.findings.warnings().addAll(table.warnings());
        // The other columns of the table are those of the other inputs.
        table.notes().stream()
                .filter(note -> only || !note.contains(" Not used: "))
                .forEach(setup.findings.notes()::add);
        double[] times = table.traces().get(0).times();
        double[] values = table.traces().get(0).readings()[0];
        int[] given = IntStream.range(0, times.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        int[] used = IntStream.of(given)
                .filter(i -> times[i] >= 0 && times[i] <= setup.until)
                .toArray();
        String span = "from time 0 to " + Numbers.brief(setup.until);
        Path file = setup.source.resolve(fit, fit.getFile());
        if (used.length == 0) {
            throw new InputException(file + ": there is no value for '" + condition.name() + "' " + span
                    + ". Check the column and the end time.");
        }
        if (used.length < given.length) {
            setup.findings
                    .warnings()
                    .add(file + ": The fit runs " + span + ", which leaves out " + (given.length - used.length)
                            + " of the " + given.length + " values for '" + condition.name() + "'.");
        }
        return new double[][] {
            IntStream.of(used).mapToDouble(i -> times[i]).toArray(),
            IntStream.of(used).mapToDouble(i -> values[i]).toArray()
        };
    }
}
