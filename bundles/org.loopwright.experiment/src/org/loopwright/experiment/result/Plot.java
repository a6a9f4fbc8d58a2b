package org.loopwright.experiment.result;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A plot as data: curves, or a heat map.
 *
 * @param name the file's name, without its extension
 * @param caption what the reader needs beside the title
 */
public record Plot(
        String name,
        String title,
        String caption,
        Axis x,
        Axis y,
        List<Series> series,
        @Nullable Heat heat) {
    /** An axis, which fits itself to the data. */
    public record Axis(String label, boolean logarithmic) {
        public static Axis of(String label) {
            return new Axis(label, false);
        }
    }

    /** A value for each pair of an x and a y: values[i][j] belongs to x[i] and y[j]. */
    public record Heat(String label, double[] x, double[] y, double[][] values) {}

    public static Plot of(String name, String title, String caption, String x, String y, List<Series> series) {
        return new Plot(name, title, caption, Axis.of(x), Axis.of(y), List.copyOf(series), null);
    }
}
