package org.loopwright.tables;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The history of one cell. Its arrays may be shared with other traces, and are never changed.
 *
 * @param name empty if the table has one history and does not name it
 * @param label its condition; empty if the table gives none
 * @param readings a row for each species, with an entry for each time; NaN for a missing one
 * @param lines the line of the table for each time
 */
public record Trace(String name, String label, double[] times, double[][] readings, int[] lines) {
    Trace withTimes(double[] others) {
        return new Trace(name, label, others, readings, lines);
    }

    /** Returns the trace of the given entries, in their order. */
    Trace select(int[] entries) {
        return new Trace(
                name,
                label,
                select(times, entries),
                Stream.of(readings).map(row -> select(row, entries)).toArray(double[][]::new),
                IntStream.of(entries).map(i -> lines[i]).toArray());
    }

    private static double[] select(double[] values, int[] entries) {
        return IntStream.of(entries).mapToDouble(i -> values[i]).toArray();
    }

    /** Returns what a message calls it. */
    String called() {
        return name.isEmpty() ? "the table" : "cell '" + name + "'";
    }
}
