package org.loopwright.tables;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;

/** The rows of one cell as they are read, in the order of the table. */
final class Track {
    private static final int FIRST_CAPACITY = 8;

    /** The texts that name it: its well and the like, and then its own. */
    final List<String> key;

    String label;

    private Times times;
    private final double[][] readings;
    private int[] lines;
    private int size;

    /** Cells mostly have the same times, so each uses the start of a common list for as long as it agrees. */
    private static final class Times {
        double[] values;
        int size;

        Times(double[] values, int size) {
            this.values = values;
            this.size = size;
        }
    }

    /** @param before the cell that was met last, which this one is likely to resemble in its times and length */
    Track(List<String> key, String label, int species, @Nullable Track before) {
        this.key = key;
        this.label = label;
        int capacity = before == null ? FIRST_CAPACITY : Math.max(1, before.size);
        times = before == null ? new Times(new double[capacity], 0) : before.times;
        readings = new double[species][capacity];
        lines = new int[capacity];
    }

    int size() {
        return size;
    }

    void add(double time, double[] values, int line) {
        if (size == lines.length) {
            resize(grown(size));
        }
        if (size < times.size && times.values[size] != time) {
            times = new Times(Arrays.copyOf(times.values, lines.length), size);
        }
        if (size == times.size) {
            if (size == times.values.length) {
                times.values = Arrays.copyOf(times.values, grown(size));
            }
            times.values[times.size++] = time;
        }
        for (int i = 0; i < values.length; i++) {
            readings[i][size] = values[i];
        }
        lines[size++] = line;
    }

    private static int grown(int size) {
        return size + size / 3 + FIRST_CAPACITY;
    }

    private void resize(int capacity) {
        Arrays.setAll(readings, i -> Arrays.copyOf(readings[i], capacity));
        lines = Arrays.copyOf(lines, capacity);
    }

    /** @param before the trace made last, whose times this one shares if they are the same */
    Trace trace(String name, @Nullable Trace before) {
        if (size < lines.length) {
            resize(size);
        }
        if (before != null && Arrays.equals(before.times(), 0, before.times().length, times.values, 0, size)) {
            return new Trace(name, label, before.times(), readings, lines);
        }
        if (times.size < times.values.length) {
            times.values = Arrays.copyOf(times.values, times.size);
        }
        return new Trace(
                name, label, size == times.size ? times.values : Arrays.copyOf(times.values, size), readings, lines);
    }
}
