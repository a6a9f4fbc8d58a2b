package org.loopwright.inference;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a filter will be asked to do, so that it can weigh what it prepares against what that saves.
 *
 * @param histories how many full-size solutions a preparation may cost
 * @param gaps the times between samples that come again and again, rising
 */
public record Workload(double histories, List<Double> gaps) {
    /** For one history a preparation must cost well under one solution, since it may not be trusted in the end. */
    public static final Workload SINGLE = new Workload(0.5, List.of());

    public static final Workload ENSEMBLE = new Workload(100, List.of());

    /** Nothing is prepared, and the reference solver does all the work. */
    public static final Workload REFERENCE = new Workload(0, List.of());

    private static final int MOST_GAPS = 24;
    private static final int OFTEN = 8;
    private static final int LOOKED_AT = 20_000;
    private static final double SAME = 1e-10;

    /** Returns it with the common gaps of some series of sample times, each of which comes so many times. */
    public Workload sampledAt(List<double[]> series, int repeats) {
        NavigableMap<Double, Integer> counts = new TreeMap<>();
        int left = LOOKED_AT;
        for (double[] times : series) {
            for (int i = 0; i < times.length && left > 0; i++, left--) {
                double gap = times[i] - (i == 0 ? 0 : times[i - 1]);
                var near = counts.subMap(gap * (1 - SAME), true, gap * (1 + SAME), true);
                counts.merge(near.isEmpty() ? gap : near.firstKey(), 1, Integer::sum);
            }
        }
        return new Workload(
                histories,
                counts.keySet().stream()
                        .filter(gap -> gap > 0 && (long) counts.get(gap) * repeats >= OFTEN)
                        .sorted(Comparator.comparingInt(gap -> -counts.get(gap)))
                        .limit(MOST_GAPS)
                        .sorted()
                        .toList());
    }

    /** Returns the common gap that the span is but for rounding, or else 0. */
    public double common(double span) {
        for (double gap : gaps) {
            if (Math.abs(span - gap) <= SAME * gap) {
                return gap;
            }
        }
        return 0;
    }
}
