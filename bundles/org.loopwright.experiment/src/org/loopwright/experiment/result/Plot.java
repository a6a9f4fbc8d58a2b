package org.loopwright.experiment.result;

import java.util.List;
import java.util.stream.IntStream;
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

    /**
     * A value for each pair of an x and a y: values[i][j] belongs to x[i] and y[j].
     *
     * @param names what the axes show in place of the numbers, if anything
     */
    public record Heat(
            String label,
            double[] x,
            double[] y,
            double[][] values,
            @Nullable Ticks names) {
        public Heat(String label, double[] x, double[] y, double[][] values) {
            this(label, x, y, values, null);
        }

        /** Returns a matrix as it is printed: values[row][column], with the first row at the top. */
        public static Heat matrix(String label, List<String> rows, List<String> columns, double[][] values) {
            int last = rows.size() - 1;
            double[][] turned = new double[columns.size()][rows.size()];
            for (int column = 0; column < columns.size(); column++) {
                for (int row = 0; row <= last; row++) {
                    turned[column][last - row] = values[row][column];
                }
            }
            return new Heat(
                    label,
                    IntStream.range(0, columns.size()).asDoubleStream().toArray(),
                    IntStream.rangeClosed(0, last).asDoubleStream().toArray(),
                    turned,
                    new Ticks(
                            List.copyOf(columns),
                            IntStream.rangeClosed(0, last)
                                    .mapToObj(row -> rows.get(last - row))
                                    .toList()));
        }
    }

    /** A name for each x and each y of a heat map. */
    public record Ticks(List<String> x, List<String> y) {}

    public static Plot of(String name, String title, String caption, String x, String y, List<Series> series) {
        return new Plot(name, title, caption, Axis.of(x), Axis.of(y), List.copyOf(series), null);
    }
}
