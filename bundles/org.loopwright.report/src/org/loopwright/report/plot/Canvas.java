package org.loopwright.report.plot;

/** A surface in pixels, with y running down. Colours are 0xRRGGBB. */
public interface Canvas {
    /** Which part of a text is at its position. The text is centred on that position vertically. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        UPRIGHT
    }

    /** @param points x and y in turn */
    void line(double[] points, int colour, double width, boolean dashed);

    void fill(double[] points, int colour, double opacity);

    void dot(double x, double y, double radius, int colour);

    /** {@link Anchor#UPRIGHT} centres the text and turns it to read upwards. */
    void text(String text, double x, double y, Anchor anchor, double size, int colour, boolean bold);

    /** Does the painting with everything outside the rectangle cut off. */
    void clipped(double x, double y, double width, double height, Runnable painting);

    /** Returns the width of a text; by default a generous guess for a sans-serif font. */
    default double width(String text, double size) {
        return 0.6 * size * text.length();
    }

    default void box(double x, double y, double width, double height, int colour) {
        fill(new double[] {x, y, x + width, y, x + width, y + height, x, y + height}, colour, 1);
    }
}
