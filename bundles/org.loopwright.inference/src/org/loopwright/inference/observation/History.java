package org.loopwright.inference.observation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What was observed, in order of time. When watched without a break, the first row has the counts at the start and
 * each later row the counts from then on. When sampled, each row has readings, with NaN for a missing one.
 *
 * @param name what messages call the history
 */
public record History(String name, List<Row> rows) {
    private static final int FEWEST_FOR_A_PATTERN = 5;
    private static final double EVEN = 1e-3;

    /**
     * One observation.
     *
     * @param line its line in a file, or 0
     */
    public record Row(double time, double[] values, int line) {}

    /** Tells whether the rows are evenly spaced, but for a few gaps, as reactions never are. */
    public boolean looksSampled() {
        if (rows.size() < FEWEST_FOR_A_PATTERN) {
            return false;
        }
        double[] gaps = IntStream.range(1, rows.size())
                .mapToDouble(i -> rows.get(i).time - rows.get(i - 1).time)
                .sorted()
                .toArray();
        double usual = gaps[gaps.length / 2];
        return usual > 0
                && Arrays.stream(gaps)
                                .filter(gap -> Math.abs(gap / usual - 1) < EVEN)
                                .count()
                        >= 0.75 * gaps.length;
    }

    public String place(Row row) {
        return row.line == 0 ? name : name + ":" + row.line;
    }
}
