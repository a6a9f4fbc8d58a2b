package org.loopwright.fitting.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.loopwright.fitting.Unknown;

/**
 * The scale on which the unknowns are searched: the logarithm of a positive one, and the inverse hyperbolic sine of one
 * that may be 0 or negative, which is linear near 0 and logarithmic far from it.
 */
public final class Coordinates {
    /** An unknown stays within this logarithm of its start. */
    private static final double REACH = 16;

    final List<Unknown> unknowns;
    final double[] low;
    final double[] high;

    /** For each unknown, where the linear part ends; 0 for a logarithm. */
    private final double[] units;

    public Coordinates(List<Unknown> unknowns, double[] start) {
        this.unknowns = unknowns;
        units = IntStream.range(0, start.length)
                .mapToDouble(i -> unit(unknowns.get(i), start[i]))
                .toArray();
        low = IntStream.range(0, start.length)
                .mapToDouble(i -> Math.max(place(i, unknowns.get(i).lower()), place(i, start[i]) - REACH))
                .toArray();
        high = IntStream.range(0, start.length)
                .mapToDouble(i -> Math.min(place(i, unknowns.get(i).upper()), place(i, start[i]) + REACH))
                .toArray();
    }

    private static double unit(Unknown unknown, double start) {
        if (unknown.lower() >= 0 && start > 0) {
            return 0;
        }
        double range = unknown.upper() - unknown.lower();
        return Double.isFinite(range) ? Math.max(Math.abs(start), range / 10) : start == 0 ? 1 : Math.abs(start);
    }

    int size() {
        return units.length;
    }

    double place(int i, double value) {
        return units[i] == 0 ? Math.log(value) : FastMath.asinh(value / units[i]);
    }

    double value(int i, double place) {
        return units[i] == 0 ? Math.exp(place) : units[i] * Math.sinh(place);
    }

    double[] point(double[] values) {
        return clamped(
                IntStream.range(0, size()).mapToDouble(i -> place(i, values[i])).toArray());
    }

    double[] values(double[] point) {
        return IntStream.range(0, size())
                .mapToDouble(i -> unknowns.get(i).clamp(value(i, point[i])))
                .toArray();
    }

    double[] clamped(double[] point) {
        return IntStream.range(0, size())
                .mapToDouble(i -> Math.max(low[i], Math.min(high[i], point[i])))
                .toArray();
    }
}
