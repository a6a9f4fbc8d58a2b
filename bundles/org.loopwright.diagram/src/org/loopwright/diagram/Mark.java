package org.loopwright.diagram;

import java.util.List;

/** Something to paint. The editor and the SVG writer paint the same marks. Colours are 0xRRGGBB, or {@link #NONE}. */
public sealed interface Mark {
    int NONE = -1;

    Bounds bounds();

    /** How an outline is drawn. */
    record Pen(int colour, double width, boolean dashed) {
        public Pen(int colour, double width) {
            this(colour, width, false);
        }
    }

    /** How text is set, in a sans-serif face with the widths of Helvetica. The size is in pixels. */
    record Face(double size, boolean bold, boolean italic, int colour) {}

    /** A line through points, closed if it is filled. */
    record Line(List<Position> points, Pen pen, int fill) implements Mark {
        public Line(Pen pen, Position... points) {
            this(List.of(points), pen, NONE);
        }

        @Override
        public Bounds bounds() {
            return Bounds.of(points).grown(pen.width());
        }
    }

    /** A rectangle with rounded corners, which may be a circle. */
    record Box(Bounds bounds, double radius, Pen pen, int fill) implements Mark {}

    /**
     * One line of text, centred on the height of its anchor.
     *
     * @param align the part of the text that lies left of the anchor: 0, 0.5 or 1
     */
    record Text(Position anchor, String text, Face face, double align) implements Mark {
        public Text(Position centre, String text, Face face) {
            this(centre, text, face, 0.5);
        }

        @Override
        public Bounds bounds() {
            double width = Style.width(text, face);
            return new Bounds(anchor.x() - align * width, anchor.y() - 0.55 * face.size(), width, 1.1 * face.size());
        }
    }

    /** Returns the rectangle that holds all the marks. */
    static Bounds extent(List<Mark> marks) {
        return marks.stream().map(Mark::bounds).reduce(Bounds::union).orElse(new Bounds(0, 0, 0, 0));
    }
}
