package org.loopwright.report.plot;

import java.util.HexFormat;
import java.util.Optional;
import org.loopwright.base.Markup;
import org.loopwright.experiment.result.Plot;

/** A canvas that writes SVG. It uses no ids, so that many pictures can stand in one page. */
public final class SvgCanvas implements Canvas {
    private static final int WIDTH = 540;
    private static final int HEIGHT = 350;

    private final StringBuilder out = new StringBuilder();

    private SvgCanvas() {}

    /** Returns the plot as an svg element. */
    public static String paint(Plot plot) {
        var canvas = new SvgCanvas();
        canvas.out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + HEIGHT
                + "\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT
                + "\" role=\"img\" font-family=\"Helvetica, Arial, 'DejaVu Sans', sans-serif\">\n<title>"
                + Markup.escape(plot.title()) + "</title>\n");
        PlotPainter.paint(plot, canvas, WIDTH, HEIGHT, Optional.empty());
        return canvas.out.append("</svg>\n").toString();
    }

    @Override
    public void line(double[] points, int colour, double width, boolean dashed) {
        shape("polyline", points)
                .append(" fill=\"none\" stroke-linejoin=\"round\" stroke=\"")
                .append(hex(colour))
                .append("\" stroke-width=\"")
                .append(width)
                .append(dashed ? "\" stroke-dasharray=\"6 4\"/>\n" : "\"/>\n");
    }

    @Override
    public void fill(double[] points, int colour, double opacity) {
        shape("polygon", points)
                .append(" fill=\"")
                .append(hex(colour))
                .append(opacity < 1 ? "\" fill-opacity=\"" + opacity : "\" shape-rendering=\"crispEdges")
                .append("\"/>\n");
    }

    @Override
    public void dot(double x, double y, double radius, int colour) {
        out.append("<circle cx=\"" + pixels(x) + "\" cy=\"" + pixels(y) + "\" r=\"" + radius + "\" fill=\""
                + hex(colour) + "\"/>\n");
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, double size, int colour, boolean bold) {
        out.append("<text x=\"" + pixels(x) + "\" y=\"" + pixels(y + 0.35 * size) + "\" font-size=\"" + size
                + "\" fill=\"" + hex(colour) + "\"");
        out.append(
                switch (anchor) {
                    case START -> "";
                    case MIDDLE -> " text-anchor=\"middle\"";
                    case END -> " text-anchor=\"end\"";
                    case UPRIGHT ->
                        " text-anchor=\"middle\" transform=\"rotate(-90 " + pixels(x) + " " + pixels(y) + ")\"";
                });
        out.append(bold ? " font-weight=\"bold\">" : ">")
                .append(Markup.escape(text))
                .append("</text>\n");
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable painting) {
        out.append("<svg x=\"" + pixels(x) + "\" y=\"" + pixels(y) + "\" width=\"" + pixels(width) + "\" height=\""
                + pixels(height) + "\" viewBox=\"" + pixels(x) + " " + pixels(y) + " " + pixels(width) + " "
                + pixels(height) + "\">\n");
        painting.run();
        out.append("</svg>\n");
    }

    private StringBuilder shape(String tag, double[] points) {
        out.append('<').append(tag).append(" points=\"");
        for (int i = 0; i < points.length; i++) {
            out.append(i == 0 ? "" : i % 2 == 0 ? " " : ",").append(pixels(points[i]));
        }
        return out.append('"');
    }

    private static double pixels(double value) {
        return Math.round(10 * value) / 10.0;
    }

    private static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour, 6);
    }
}
