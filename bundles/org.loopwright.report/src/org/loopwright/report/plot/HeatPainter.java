package org.loopwright.report.plot;

import java.util.Arrays;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Plot;
import org.loopwright.report.plot.Canvas.Anchor;
import org.loopwright.report.plot.PlotPainter.Frame;

/** Paints a heat map, with a cell of equal size for each point, and its colour bar. */
final class HeatPainter {
    private static final double SMALL = PlotPainter.SMALL;
    private static final double BAR_ROOM = 84;
    private static final int BAR_STEPS = 48;

    private HeatPainter() {}

    static Frame paint(Plot.Heat heat, Canvas canvas, double width, double height) {
        double left = 38
                + Arrays.stream(heat.y())
                        .map(value -> canvas.width(label(value), SMALL))
                        .max()
                        .orElse(0);
        var x = new Scale(0, heat.x().length, false, left, width - BAR_ROOM);
        var y = new Scale(0, heat.y().length, false, height - PlotPainter.BOTTOM, PlotPainter.TITLE_ROW + 2);
        Scale values = Scale.around(Arrays.stream(heat.values()).flatMapToDouble(Arrays::stream), false, 0);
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
        double widest = Arrays.stream(heat.x())
                .map(value -> canvas.width(label(value), SMALL))
                .max()
                .orElse(0);
        for (int i = 0; i < heat.x().length; i += (int) Math.ceil((widest + 8) / cellWidth)) {
            canvas.text(
                    label(heat.x()[i]), x.pixel(i + 0.5), y.start() + 12, Anchor.MIDDLE, SMALL, Palette.FAINT, false);
        }
        for (int j = 0; j < heat.y().length; j += (int) Math.ceil(1.5 * SMALL / cellHeight)) {
            canvas.text(label(heat.y()[j]), left - 6, y.pixel(j + 0.5), Anchor.END, SMALL, Palette.FAINT, false);
        }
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

    private static String label(double value) {
        return Numbers.rounded(value, 4);
    }
}
