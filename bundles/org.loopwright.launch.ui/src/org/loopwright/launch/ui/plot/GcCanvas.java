package org.loopwright.launch.ui.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.loopwright.report.plot.Canvas;

/** Paints plots with SWT. */
final class GcCanvas implements Canvas, AutoCloseable {
    private static final int OPAQUE = 255;
    private static final double POINTS_AN_INCH = 72;

    private final GC gc;
    private final Map<FontData, Font> fonts = new HashMap<>();

    GcCanvas(GC gc) {
        this.gc = gc;
        gc.setAntialias(SWT.ON);
    }

    private static Color colour(int rgb) {
        return new Color(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
    }

    private static int[] pixels(double[] points) {
        return Arrays.stream(points).mapToInt(value -> (int) Math.round(value)).toArray();
    }

    private void font(double size, boolean bold) {
        var data = new FontData(
                gc.getDevice().getSystemFont().getFontData()[0].getName(),
                (int) Math.round(size * POINTS_AN_INCH / gc.getDevice().getDPI().y),
                bold ? SWT.BOLD : SWT.NORMAL);
        gc.setFont(fonts.computeIfAbsent(data, key -> new Font(gc.getDevice(), key)));
    }

    @Override
    public void line(double[] points, int colour, double width, boolean dashed) {
        gc.setForeground(colour(colour));
        gc.setLineWidth((int) Math.round(width));
        gc.setLineJoin(SWT.JOIN_ROUND);
        gc.setLineStyle(dashed ? SWT.LINE_DASH : SWT.LINE_SOLID);
        gc.drawPolyline(pixels(points));
    }

    @Override
    public void fill(double[] points, int colour, double opacity) {
        gc.setBackground(colour(colour));
        gc.setAlpha((int) (OPAQUE * opacity));
        gc.fillPolygon(pixels(points));
        gc.setAlpha(OPAQUE);
    }

    @Override
    public void dot(double x, double y, double radius, int colour) {
        int size = (int) Math.ceil(2 * radius);
        gc.setBackground(colour(colour));
        gc.fillOval((int) Math.round(x - radius), (int) Math.round(y - radius), size, size);
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, double size, int colour, boolean bold) {
        font(size, bold);
        gc.setForeground(colour(colour));
        Point extent = gc.stringExtent(text);
        var transform = new Transform(gc.getDevice());
        transform.translate(Math.round(x), Math.round(y));
        transform.rotate(anchor == Anchor.UPRIGHT ? -90 : 0);
        gc.setTransform(transform);
        gc.drawString(
                text,
                anchor == Anchor.START ? 0 : anchor == Anchor.END ? -extent.x : -extent.x / 2,
                -extent.y / 2,
                true);
        gc.setTransform(null);
        transform.dispose();
    }

    @Override
    public double width(String text, double size) {
        font(size, false);
        return gc.stringExtent(text).x;
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable painting) {
        Rectangle before = gc.getClipping();
        gc.setClipping(before.intersection(new Rectangle((int) x, (int) y, (int) width + 1, (int) height + 1)));
        painting.run();
        gc.setClipping(before);
    }

    @Override
    public void close() {
        gc.setFont(null);
        fonts.values().forEach(Font::dispose);
    }
}
