package org.loopwright.diagram;

import java.util.List;
import java.util.Map;
import org.loopwright.diagram.Mark.Face;
import org.loopwright.diagram.Mark.Pen;

/** The colours and type of every diagram. The hues are Okabe and Ito's, and none carries meaning alone. */
public final class Style {
    public static final int INK = 0x22303C;
    public static final int GREY = 0x5F6B76;
    public static final int WHITE = 0xFFFFFF;
    public static final int PLAIN_FILL = 0xF1F4F7;
    public static final int ORANGE = 0xB87400;
    public static final int ORANGE_FILL = 0xFDEBC8;
    public static final int BLUE = 0x0072B2;
    public static final int BLUE_FILL = 0xD9EDFA;
    public static final int GREEN = 0x00805D;
    public static final int GREEN_FILL = 0xDCF3EA;
    public static final int RED = 0xC44A00;

    public static final Pen LINE = new Pen(INK, 1.4);
    public static final Pen HAIRLINE = new Pen(0x9AA5AF, 1);
    public static final Pen NO_PEN = new Pen(Mark.NONE, 0);

    public static final Face NAME = new Face(14, false, false, INK);
    public static final Face TITLE = new Face(13, true, false, INK);
    public static final Face SMALL = new Face(11.5, false, false, INK);
    public static final Face NOTE = new Face(11, false, false, GREY);
    public static final Face VALUE = new Face(11.5, false, true, GREY);

    private static final double TAG_SIZE = 9.5;

    /** Widths in ems, by classes of characters. */
    private static final Map<String, Double> WIDTHS = Map.of(
            "ijl'|",
            0.23,
            " ftI.,:;/![]",
            0.28,
            "r-()*",
            0.34,
            "cksvxyzJ",
            0.5,
            "mM%",
            0.84,
            "wABCDEHKNPRSUVXY&",
            0.7,
            "GOQ",
            0.78,
            "W@",
            0.97);

    private Style() {}

    /** Estimates the width of text without a font. */
    public static double width(String text, Face face) {
        return text.codePoints().mapToDouble(Style::ems).sum() * face.size() * (face.bold() ? 1.08 : 1);
    }

    private static double ems(int character) {
        for (var entry : WIDTHS.entrySet()) {
            if (entry.getKey().indexOf(character) >= 0) {
                return entry.getValue();
            }
        }
        return Character.isIdeographic(character) || character == '…' ? 1 : 0.57;
    }

    /** Cuts text short with an ellipsis. */
    public static String shortened(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
    }

    /** Returns a word in a small box astride a border: SBGN's unit of information. */
    public static List<Mark> tag(Position centre, String word, int colour) {
        var face = new Face(TAG_SIZE, false, false, colour);
        return List.of(
                new Mark.Box(Bounds.around(centre, tagWidth(word), 13), 2, new Pen(colour, 1), WHITE),
                new Mark.Text(centre, word, face));
    }

    public static double tagWidth(String word) {
        return width(word, new Face(TAG_SIZE, false, false, INK)) + 10;
    }

    /** Returns SBGN's perturbing agent, a box with notched ends. */
    public static Mark input(Bounds box) {
        double notch = box.height() / 4;
        double middle = box.centre().y();
        return new Mark.Line(
                List.of(
                        new Position(box.left(), box.top()),
                        new Position(box.right(), box.top()),
                        new Position(box.right() - notch, middle),
                        new Position(box.right(), box.bottom()),
                        new Position(box.left(), box.bottom()),
                        new Position(box.left() + notch, middle)),
                new Pen(ORANGE, 1.6),
                ORANGE_FILL);
    }

    /** Carries the end of a line on into the notch of an input. */
    public static Position intoNotch(Bounds box, Position end) {
        double depth = box.height() / 4 - Math.abs(end.y() - box.centre().y()) / 2;
        return end.plus(Math.signum(box.centre().x() - end.x()) * Math.max(0, depth), 0);
    }
}
