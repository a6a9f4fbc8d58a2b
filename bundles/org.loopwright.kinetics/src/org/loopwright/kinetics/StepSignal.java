package org.loopwright.kinetics;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;

/** A level that changes at given times and is constant between them. A change holds from its own time on. */
public final class StepSignal {
    private final double[] times;
    private final double[] levels;

    /** @param steps the level from each time on; before the first it is 0 */
    public StepSignal(NavigableMap<Double, Double> steps) {
        var changes = new TreeMap<Double, Double>();
        changes.put(
                0.0,
                steps.headMap(0.0, true).isEmpty() ? 0.0 : steps.floorEntry(0.0).getValue());
        steps.tailMap(0.0, false).forEach((time, level) -> {
            if (!level.equals(changes.lastEntry().getValue())) {
                changes.put(time, level);
            }
        });
        times = changes.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        levels = changes.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static StepSignal constant(double level) {
        return new StepSignal(new TreeMap<>(Map.of(0.0, level)));
    }

    public double at(double time) {
        return levels[Math.max(0, stepAfter(time) - 1)];
    }

    /** Returns the time of the first change after the given time, or infinity. */
    public double nextChange(double time) {
        int step = stepAfter(time);
        return step < times.length ? times[step] : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StepSignal signal
                && Arrays.equals(times, signal.times)
                && Arrays.equals(levels, signal.levels);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(levels);
    }

    private int stepAfter(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
