package org.loopwright.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;

/** What the styles of curves and the names of a matrix look like in SVG. */
class PlotPainterTest {
    private static final double[] POINTS = {1, 2, 3};

    private static String paint(Series... series) {
        return SvgCanvas.paint(Plot.of("p", "", "", "", "", List.of(series)));
    }

    private static double place(String svg, String text, int axis) {
        Matcher found = Pattern.compile("<text x=\"([\\d.]+)\" y=\"([\\d.]+)\"[^>]*>" + text + "<")
                .matcher(svg);
        assertTrue(found.find(), text);
        return Double.parseDouble(found.group(1 + axis));
    }

    @Test
    void dotsAreNotJoined() {
        String svg = paint(Series.of("", Series.Style.DOTS, 0, POINTS, POINTS));
        assertEquals(3, svg.split("<circle").length - 1);
        assertFalse(svg.contains("stroke=\"#0072b2\""));
    }

    @Test
    void faintLinesLieBehindAndShareALegendEntry() {
        Series cell = Series.of("cells", Series.Style.FAINT, 0, POINTS, POINTS);
        String svg = paint(Series.line("", 0, POINTS, POINTS), cell, cell);
        assertEquals(1, svg.split(">cells<").length - 1);
        assertEquals(2, svg.split("stroke-width=\"0.8\"").length - 1);
        assertTrue(svg.lastIndexOf("stroke-width=\"0.8\"") < svg.indexOf("stroke=\"#0072b2\""));
    }

    @Test
    void matrixHasEachValueBesideItsRowsAndAboveItsColumnsName() {
        var heat = Plot.Heat.matrix(
                "share", List.of("top", "bottom"), List.of("left", "right"), new double[][] {{0.91, 0.09}, {0.27, 0.73}
                });
        String svg = SvgCanvas.paint(new Plot("p", "", "", Plot.Axis.of(""), Plot.Axis.of(""), List.of(), heat));
        assertEquals(place(svg, "bottom", 1), place(svg, "0.27", 1));
        assertEquals(place(svg, "left", 0), place(svg, "0.27", 0));
        assertTrue(place(svg, "top", 1) < place(svg, "bottom", 1));
    }
}
