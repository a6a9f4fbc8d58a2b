package org.loopwright.report.plot;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Series.Style;
import org.loopwright.report.plot.Canvas.Anchor;

/** Lays out and paints a plot: title, legend, axes and curves. */
public final class PlotPainter {
    static final double TEXT = 12;
    static final double SMALL = 11;
    static final double TITLE_ROW = 34;
    static final double BOTTOM = 46;

    private static final double LEGEND_ROW = 17;
    private static final double SAMPLE = 20;
    private static final double RIGHT = 20;
    private static final double LINE = 1.7;
    private static final double THIN_LINE = 0.8;
    private static final double BAND_OPACITY = 0.18;
    /** More marks than this are drawn small, and not joined. */
    private static final int CROWD = 60;

    private final Plot plot;
    private final Canvas canvas;
    private final double width;

    /** The two scales of a painted plot, by which a viewer zooms and reads values. */
    public record Frame(Scale x, Scale y) {}

    private PlotPainter(Plot plot, Canvas canvas, double width) {
        this.plot = plot;
        this.canvas = canvas;
        this.width = width;
    }

    /**
     * Paints the plot, over the ranges of the zoom if there is one. A heat map does not zoom, and the scales of its
     * frame count cells.
     */
    public static Frame paint(Plot plot, Canvas canvas, double width, double height, Optional<Frame> zoom) {
        canvas.box(0, 0, width, height, Palette.WHITE);
        canvas.text(fitted(canvas, plot.title(), 14, width - 24), 12, 16, Anchor.START, 13.5, Palette.INK, true);
        Plot.Heat heat = plot.heat();
        Frame frame = heat == null
                ? new PlotPainter(plot, canvas, width).paintCurves(height, zoom)
                : HeatPainter.paint(heat, canvas, width, height);
        canvas.text(
                fitted(canvas, plot.x().label(), TEXT, width),
                (frame.x.start() + frame.x.end()) / 2,
                height - 14,
                Anchor.MIDDLE,
                TEXT,
                Palette.INK,
                false);
        canvas.text(
                fitted(canvas, plot.y().label(), TEXT, height - TITLE_ROW),
                15,
                (frame.y.start() + frame.y.end()) / 2,
                Anchor.UPRIGHT,
                TEXT,
                Palette.INK,
                false);
        return frame;
    }

    static String fitted(Canvas canvas, String text, double size, double room) {
        double needed = canvas.width(text, size);
        return needed <= room
                ? text
                : text.substring(0, (int) Math.max(0, text.length() * room / needed - 1)) + "\u2026";
    }

    private Frame paintCurves(double height, Optional<Frame> zoom) {
        double top = paintLegend();
        Scale y = zoom.map(Frame::y)
                .orElseGet(() -> Scale.around(
                        plot.series().stream()
                                .flatMapToDouble(series -> Stream.of(series.y(), series.low(), series.high())
                                        .flatMapToDouble(Arrays::stream)),
                        plot.y().logarithmic(),
                        0.04))
                .on(height - BOTTOM, top);
        boolean counts = zoom.isEmpty()
                && plot.series().stream()
                        .allMatch(series -> series.style() == Style.STEPS
                                && Arrays.stream(series.y()).allMatch(value -> value == Math.rint(value)));
        double[] levels = Arrays.stream(y.ticks(Math.min(42, (height - BOTTOM - top) / 4)))
                .filter(tick -> !counts || Math.abs(tick - Math.rint(tick)) < 1e-9)
                .toArray();
        double left = 36
                + Arrays.stream(levels)
                        .map(tick -> canvas.width(Scale.label(tick), SMALL))
                        .max()
                        .orElse(0);
        Scale x = zoom.map(Frame::x)
                .orElseGet(() -> Scale.around(
                        plot.series().stream().flatMapToDouble(series -> Arrays.stream(series.x())),
                        plot.x().logarithmic(),
                        0.012))
                .on(left, width - RIGHT);
        for (double tick : levels) {
            canvas.line(
                    new double[] {left, y.pixel(tick), x.end(), y.pixel(tick)},
                    tick == 0 ? 0xBBBBBB : Palette.GRID,
                    1,
                    false);
            canvas.text(Scale.label(tick), left - 6, y.pixel(tick), Anchor.END, SMALL, Palette.FAINT, false);
        }
        for (double tick : x.ticks(70)) {
            canvas.line(new double[] {x.pixel(tick), y.start(), x.pixel(tick), y.start() + 4}, Palette.FAINT, 1, false);
            canvas.text(Scale.label(tick), x.pixel(tick), y.start() + 13, Anchor.MIDDLE, SMALL, Palette.FAINT, false);
        }
        canvas.line(new double[] {left, top, left, y.start(), x.end(), y.start()}, Palette.FAINT, 1, false);
        var frame = new Frame(x, y);
        canvas.clipped(left, top, x.end() - left, y.start() - top, () -> {
            plot.series().stream().filter(PlotPainter::isFaint).forEach(series -> paintCurve(series, frame));
            plot.series().forEach(series -> paintBand(series, frame));
            plot.series().stream().filter(series -> !isFaint(series)).forEach(series -> paintCurve(series, frame));
        });
        return frame;
    }

    /** Returns where the legend ends. */
    private double paintLegend() {
        double x = 12;
        double y = TITLE_ROW + 3;
        Set<String> listed = new HashSet<>();
        for (Series series : plot.series().stream()
                .filter(series -> !series.label().isEmpty() && (!isFaint(series) || listed.add(series.label())))
                .toList()) {
            String label = fitted(canvas, series.label(), TEXT, width - 60);
            double needed = SAMPLE + 5 + canvas.width(label, TEXT);
            if (x > 12 && x + needed > width - 8) {
                x = 12;
                y += LEGEND_ROW;
            }
            if (series.style() == Style.DOTS) {
                canvas.dot(x + SAMPLE / 2, y, 3, colour(series));
            } else {
                canvas.line(
                        new double[] {x, y, x + SAMPLE, y},
                        colour(series),
                        isFaint(series) ? LINE : 2.5,
                        series.style() == Style.DASHED);
            }
            canvas.text(label, x + SAMPLE + 5, y, Anchor.START, TEXT, Palette.INK, false);
            x += needed + 12;
        }
        return y + LEGEND_ROW;
    }

    private void paintBand(Series series, Frame frame) {
        int[] shown = IntStream.range(0, series.low().length)
                .filter(i -> Double.isFinite(series.low()[i] + series.high()[i] + series.x()[i]))
                .toArray();
        if (shown.length > 1) {
            int stride = 1 + shown.length / (int) (2 * width);
            DoubleStream.Builder outline = DoubleStream.builder();
            for (int k = 0; k < shown.length; k += stride) {
                outline.add(frame.x.pixel(series.x()[shown[k]])).add(frame.y.pixel(series.low()[shown[k]]));
            }
            for (int k = shown.length - 1; k >= 0; k -= stride) {
                outline.add(frame.x.pixel(series.x()[shown[k]])).add(frame.y.pixel(series.high()[shown[k]]));
            }
            canvas.fill(outline.build().toArray(), Palette.of(series.colour()), BAND_OPACITY);
        }
    }

    private static boolean isFaint(Series series) {
        return series.style() == Style.FAINT;
    }

    private static int colour(Series series) {
        return isFaint(series) ? Palette.pale(Palette.of(series.colour())) : Palette.of(series.colour());
    }

    private static double thickness(Series series) {
        if (isFaint(series)) {
            return THIN_LINE;
        }
        return series.style() == Style.STEPS && series.x().length > CROWD ? 1.2 : LINE;
    }

    /** Leaves a gap wherever a value is missing or infinite. */
    private void paintCurve(Series series, Frame frame) {
        int colour = colour(series);
        boolean crowded = series.x().length > CROWD;
        boolean dotted = series.style() == Style.MARKED || series.style() == Style.DOTS;
        boolean joined = !dotted || series.style() == Style.MARKED && !crowded;
        var path = new Polyline();
        for (int i = 0; i <= series.x().length; i++) {
            if (i == series.x().length || !Double.isFinite(series.x()[i] + series.y()[i])) {
                if (joined) {
                    canvas.line(path.points(), colour, thickness(series), series.style() == Style.DASHED);
                }
                path = new Polyline();
                continue;
            }
            double x = frame.x.pixel(series.x()[i]);
            double y = frame.y.pixel(series.y()[i]);
            path.add(x, y, series.style() == Style.STEPS);
            if (dotted) {
                canvas.dot(x, y, crowded ? 1.8 : 3, colour);
            }
        }
    }
}
