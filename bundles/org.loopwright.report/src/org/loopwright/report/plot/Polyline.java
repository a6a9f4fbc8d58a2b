package org.loopwright.report.plot;

import java.util.stream.DoubleStream;

/** The pixels of a curve. Of the points that fall in one narrow column, it keeps the first, the extremes and the last. */
final class Polyline {
    private static final double COLUMN = 0.3;

    private final DoubleStream.Builder points = DoubleStream.builder();
    private double columnX = Double.NaN;
    private double lowest;
    private double highest;
    private double last;
    private int crowd;

    /** @param step whether the curve keeps its last level up to the new point */
    void add(double x, double y, boolean step) {
        if (step && !Double.isNaN(columnX)) {
            add(x, last, false);
        }
        if (Math.abs(x - columnX) < COLUMN) {
            lowest = Math.min(lowest, y);
            highest = Math.max(highest, y);
            crowd++;
        } else {
            closeColumn();
            points.add(x).add(y);
            columnX = x;
            lowest = y;
            highest = y;
        }
        last = y;
    }

    private void closeColumn() {
        if (crowd > 1) {
            points.add(columnX).add(lowest).add(columnX).add(highest);
        }
        if (crowd > 0) {
            points.add(columnX).add(last);
        }
        crowd = 0;
    }

    /** Ends the curve, and returns x and y in turn. */
    double[] points() {
        closeColumn();
        return points.build().toArray();
    }
}
