package org.loopwright.diagram;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Markup;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.model.Network;
import org.loopwright.model.meaning.Names;

/** Writes diagrams as SVG, with text as text. */
public final class Svg {
    private static final double MARGIN = 12;
    /** The distance from the middle of a line of text down to its baseline, in ems. */
    private static final double BASELINE = 0.35;

    private Svg() {}

    /** Returns an svg element, which can be a file of its own or stand in an HTML page. */
    public static String of(Diagram diagram) {
        List<Mark> marks = diagram.marksWithCaption();
        Bounds page = Mark.extent(marks).grown(MARGIN);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"" + number("width", page.width())
                + number("height", page.height())
                + " viewBox=\""
                + Stream.of(page.left(), page.top(), page.width(), page.height())
                        .map(Svg::number)
                        .collect(Collectors.joining(" "))
                + "\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" stroke-linejoin=\"round\">\n<title>"
                + Markup.escape(diagram.title()) + "</title>\n"
                + element(new Mark.Box(page, 0, Style.NO_PEN, Style.WHITE))
                + marks.stream().map(Svg::element).collect(Collectors.joining()) + "</svg>\n";
    }

    /** Returns a file name such as pathway-sensing.svg, without the extension. */
    public static String fileName(Diagram diagram) {
        return diagram.root() instanceof Network network
                ? Names.words(network.eClass().getName()) + "-"
                        + Names.of(network).replaceAll("[^\\p{L}\\p{N}_-]", "_")
                : "detection";
    }

    private static String element(Mark mark) {
        if (mark instanceof Mark.Box box) {
            Bounds bounds = box.bounds();
            return "<rect" + number("x", bounds.left()) + number("y", bounds.top()) + number("width", bounds.width())
                    + number("height", bounds.height()) + number("rx", box.radius()) + paint(box.pen(), box.fill());
        }
        if (mark instanceof Mark.Line line) {
            return (line.fill() == Mark.NONE ? "<polyline" : "<polygon") + " points=\""
                    + line.points().stream()
                            .map(point -> number(point.x()) + "," + number(point.y()))
                            .collect(Collectors.joining(" "))
                    + "\"" + paint(line.pen(), line.fill());
        }
        var text = (Mark.Text) mark;
        Mark.Face face = text.face();
        return "<text" + number("x", text.anchor().x())
                + number("y", text.anchor().y() + BASELINE * face.size()) + number("font-size", face.size())
                + " text-anchor=\"" + List.of("start", "middle", "end").get((int) Math.round(2 * text.align())) + "\""
                + (face.bold() ? " font-weight=\"bold\"" : "") + (face.italic() ? " font-style=\"italic\"" : "")
                + colour("fill", face.colour()) + ">" + Markup.escape(text.text()) + "</text>\n";
    }

    private static String paint(Pen pen, int fill) {
        return colour("fill", fill) + colour("stroke", pen.colour()) + number("stroke-width", pen.width())
                + (pen.dashed() ? " stroke-dasharray=\"4 3\"" : "") + "/>\n";
    }

    private static String colour(String attribute, int colour) {
        return " " + attribute + "=\""
                + (colour == Mark.NONE
                        ? "none"
                        : "#" + HexFormat.of().toHexDigits(colour).substring(2)) + "\"";
    }

    private static String number(String attribute, double value) {
        return " " + attribute + "=\"" + number(value) + "\"";
    }

    private static String number(double value) {
        return Numbers.exact(Math.round(value * 10) / 10.0);
    }
}
