package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.tables.text.Moment;
import org.loopwright.tables.text.Remarks;

/** Puts each cell's rows in order of time. */
final class Chronology {
    private Chronology() {}

    /** Returns the changes that a list of dwells makes, with a last row at the end of the record. */
    static Trace changes(Trace dwells) {
        int count = dwells.times().length;
        double[] times = new double[count + 1];
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < count; i++) {
            // Kahan's summation keeps a long record's end exact to the digits that are kept.
            double term = dwells.times()[i] - lost;
            lost = sum + term - sum - term;
            sum += term;
            times[i + 1] = TimeAxis.rounded(sum, sum);
        }
        return dwells.select(IntStream.rangeClosed(0, count)
                        .map(i -> Math.min(i, count - 1))
                        .toArray())
                .withTimes(times);
    }

    /** Adds a day to clock times after midnight, if the rows are in order but for that. */
    static List<Trace> pastMidnight(List<Trace> traces, Remarks remarks) {
        double start = traces.get(0).times()[0];
        List<Trace> days = new ArrayList<>();
        for (Trace trace : traces) {
            double[] times = trace.times().clone();
            for (int i = 0; i < times.length; i++) {
                double before = i == 0 ? start : times[i - 1];
                double elapsedDays = Math.max(0, Math.ceil((before - times[i] - Moment.DAY / 2) / Moment.DAY));
                if (times[i] >= Moment.DAY || i > 0 && times[i] + elapsedDays * Moment.DAY < before) {
                    return traces;
                }
                times[i] += elapsedDays * Moment.DAY;
            }
            days.add(Arrays.equals(times, trace.times()) ? trace : trace.withTimes(times));
        }
        if (start < Moment.HOUR || days.equals(traces)) {
            return traces;
        }
        remarks.warn("The clock goes back by more than 12 hours, which is taken as passing midnight.");
        return days;
    }

    /** Returns the trace itself if it is in order. Rows at one time keep their order. */
    static Trace sorted(Trace trace) {
        double[] times = trace.times();
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                return trace.select(IntStream.range(0, times.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(entry -> times[entry]))
                        .mapToInt(Integer::intValue)
                        .toArray());
            }
        }
        return trace;
    }

    /** Drops the empty frames before a wide table's cell appears and after it is lost. One with no reading is kept. */
    static Trace trimmed(Trace trace) {
        int first = 0;
        int end = trace.times().length;
        while (first < end && isEmpty(trace, first)) {
            first++;
        }
        while (first < end && isEmpty(trace, end - 1)) {
            end--;
        }
        return first == end || end - first == trace.times().length
                ? trace
                : trace.select(IntStream.range(first, end).toArray());
    }

    private static boolean isEmpty(Trace trace, int entry) {
        for (double[] readings : trace.readings()) {
            if (!Double.isNaN(readings[entry])) {
                return false;
            }
        }
        return true;
    }
}
