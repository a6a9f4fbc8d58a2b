package org.loopwright.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Plot;
import org.loopwright.report.plot.Canvas.Anchor;
import org.loopwright.report.plot.PlotPainter.Frame;

/** Paints a heat map, with a cell of equal size for each point, and its colour bar. */
final class HeatPainter {
    private static final double SMALL = PlotPainter.SMALL;
    private static final double BAR_ROOM = 84;
    private static final int BAR_STEPS = 48;
    private static final double GAP = 8;
    private static final double SHORTEST_NAME = 20;

    private HeatPainter() {}

    static Frame paint(Plot.Heat heat, Canvas canvas, double width, double height) {
        Plot.Ticks names = heat.names();
        List<String> rows = names == null
                ? labels(heat.y())
                : names.y().stream()
                        .map(name -> PlotPainter.fitted(canvas, name, SMALL, width / 4))
                        .toList();
        double left = 38 + widest(canvas, rows);
        var x = new Scale(0, heat.x().length, false, left, width - BAR_ROOM);
        var y = new Scale(0, heat.y().length, false, height - PlotPainter.BOTTOM, PlotPainter.TITLE_ROW + 2);
        // A matrix of shares is coloured from 0, or shares near chance would look far apart.
        DoubleStream origin = names == null ? DoubleStream.empty() : DoubleStream.of(0);
        Scale values = Scale.around(
                DoubleStream.concat(origin, Arrays.stream(heat.values()).flatMapToDouble(Arrays::stream)), false, 0);
        double cellWidth = x.pixel(1) - x.pixel(0);
        double cellHeight = y.pixel(0) - y.pixel(1);
        int digits = cellWidth > 52 ? 3 : 2;
        for (int i = 0; i < heat.x().length; i++) {
            for (int j = 0; j < heat.y().length; j++) {
                double value = heat.values()[i][j];
                double share = values.pixel(value);
                canvas.box(
                        x.pixel(i),
                        y.pixel(j + 1),
                        cellWidth,
                        cellHeight,
                        Double.isNaN(value) ? Palette.GRID : Palette.ramp(share));
                String text =
                        Math.abs(value) < 1e-3 * (values.high() - values.low()) ? "0" : Numbers.rounded(value, digits);
                if (cellHeight > 1.5 * SMALL && canvas.width(text, SMALL) < cellWidth) {
                    canvas.text(
                            text,
                            x.pixel(i + 0.5),
                            y.pixel(j + 0.5),
                            Anchor.MIDDLE,
                            SMALL,
                            share < 0.6 ? Palette.WHITE : Palette.INK,
                            false);
                }
            }
        }
        // A number that is left out can be guessed, but a name cannot, so names are shortened instead.
        List<String> columns = names == null
                ? labels(heat.x())
                : names.x().stream()
                        .map(name -> PlotPainter.fitted(canvas, name, SMALL, Math.max(SHORTEST_NAME, cellWidth - GAP)))
                        .toList();
        paintTicks(canvas, new Frame(x, y), columns, rows);
        paintBar(canvas, values.on(y.start(), y.end()), x.end() + 14);
        return new Frame(x, y);
    }

    private static void paintBar(Canvas canvas, Scale scale, double left) {
        double step = (scale.start() - scale.end()) / BAR_STEPS;
        for (int k = 0; k < BAR_STEPS; k++) {
            canvas.box(left, scale.start() - (k + 1) * step, 12, step, Palette.ramp((k + 0.5) / BAR_STEPS));
        }
        for (double tick : scale.ticks(42)) {
            canvas.text(Scale.label(tick), left + 17, scale.pixel(tick), Anchor.START, SMALL, Palette.FAINT, false);
        }
    }

    private static void paintTicks(Canvas canvas, Frame frame, List<String> columns, List<String> rows) {
        Scale x = frame.x();
        Scale y = frame.y();
        int across = (int) Math.ceil((widest(canvas, columns) + GAP) / (x.pixel(1) - x.pixel(0)));
        for (int i = 0; i < columns.size(); i += across) {
            canvas.text(columns.get(i), x.pixel(i + 0.5), y.start() + 12, Anchor.MIDDLE, SMALL, Palette.FAINT, false);
        }
        int up = (int) Math.ceil(1.5 * SMALL / (y.pixel(0) - y.pixel(1)));
        for (int j = 0; j < rows.size(); j += up) {
            canvas.text(rows.get(j), x.start() - 6, y.pixel(j + 0.5), Anchor.END, SMALL, Palette.FAINT, false);
        }
    }

    private static double widest(Canvas canvas, List<String> texts) {
        return texts.stream()
                .mapToDouble(text -> canvas.width(text, SMALL))
                .max()
                .orElse(0);
    }

    private static List<String> labels(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Numbers.rounded(value, 4))
                .toList();
    }
}
