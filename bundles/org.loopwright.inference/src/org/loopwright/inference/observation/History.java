package org.loopwright.inference.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was observed, in order of time, from time 0 on. When watched without a break, the first row has the counts at
 * the start of the record and each later row the counts from then on. When sampled, each row has readings, with NaN
 * for a missing one.
 *
 * @param name what messages call the history
 * @param values for each observed species, its entry in each row
 * @param lines each row's line in a file; empty if there is no file
 * @param baseline each species' mean reading before time 0; empty unless the cell has a background of its own
 */
public record History(String name, double[] times, double[][] values, int[] lines, double[] baseline) {
    private static final int FEWEST_FOR_A_PATTERN = 5;
    private static final double EVEN = 1e-3;

    public int size() {
        return times.length;
    }

    public int width() {
        return values.length;
    }

    public double time(int row) {
        return times[row];
    }

    public double end() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }

    public double value(int row, int species) {
        return values[species][row];
    }

    public double[] row(int row) {
        return Stream.of(values).mapToDouble(column -> column[row]).toArray();
    }

    /** Tells whether a row's counts differ from those of the row above it. */
    public boolean changesAt(int row) {
        for (double[] column : values) {
            if (row > 0 && column[row] != column[row - 1]) {
                return true;
            }
        }
        return false;
    }

    public List<Double> change(int row) {
        List<Double> change = new ArrayList<>(values.length);
        for (double[] column : values) {
            change.add(column[row] - column[row - 1]);
        }
        return change;
    }

    /** Returns the times from each row to the next, from the shortest. */
    public double[] gaps() {
        return IntStream.range(1, size())
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
    }

    /** Tells whether the rows are evenly spaced, but for a few gaps, as reactions never are. */
    public boolean looksSampled() {
        if (size() < FEWEST_FOR_A_PATTERN) {
            return false;
        }
        double[] gaps = gaps();
        double usual = gaps[gaps.length / 2];
        return usual > 0
                && Arrays.stream(gaps)
                                .filter(gap -> Math.abs(gap / usual - 1) < EVEN)
                                .count()
                        >= 0.75 * gaps.length;
    }

    /** Returns where a row is, for a message. */
    public String place(int row) {
        return lines.length == 0 ? name : name + ":" + lines[row];
    }
}
