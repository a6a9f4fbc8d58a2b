package org.loopwright.conformance;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.result.Table;

/** The right time course of each quantity, from a CSV file whose first column is the time. */
record Reference(double[] times, Map<String, double[]> columns) {
    /** The error that is allowed. */
    interface Tolerance {
        double at(double[] course, int row);
    }

    static Reference read(Path file) {
        List<String[]> rows = Texts.decode(SafeFiles.read(file))
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.split(","))
                .toList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int column = 1; column < rows.get(0).length; column++) {
            columns.put(rows.get(0)[column].strip().replace("\"", ""), numbers(rows, column));
        }
        return new Reference(numbers(rows, 0), columns);
    }

    private static double[] numbers(List<String[]> rows, int column) {
        return rows.stream()
                .skip(1)
                .map(row -> row[column]
                        .strip()
                        .replaceFirst("(?i)inf(inity)?", "Infinity")
                        .replaceFirst("(?i)nan", "NaN"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Compares a simulation that shows these columns, under the given headings, and names the first value that is off. */
    Verdict judge(Table table, UnaryOperator<String> heading, Tolerance tolerance) {
        for (var column : columns.entrySet()) {
            double[] right = column.getValue();
            double[] ours = table.numbers(heading.apply(column.getKey()) + "-mean");
            for (int row = 0; row < right.length; row++) {
                boolean agrees = Double.isFinite(right[row])
                        ? Math.abs(ours[row] - right[row]) <= tolerance.at(right, row)
                        : Double.compare(ours[row], right[row]) == 0;
                if (!agrees) {
                    return new Verdict(
                            Verdict.Kind.DIFFERS,
                            heading.apply(column.getKey()) + " is " + Numbers.brief(ours[row]) + " at time "
                                    + Numbers.brief(times[row]) + ", not " + Numbers.brief(right[row]));
                }
            }
        }
        return new Verdict(Verdict.Kind.MATCHES, "");
    }
}
