package org.loopwright.editor.text;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.editor.page.Widgets;

/** The box in which Antimony is typed, with line numbers, colours, and a wavy line under each error and warning. */
final class ModelText {
    private static final Color WARNING = new Color(0xE6, 0x9F, 0x00);

    private static final Set<String> KEYWORDS = Set.of(
            "->",
            "=>",
            ":=",
            "species",
            "compartment",
            "const",
            "var",
            "substanceOnly",
            "model",
            "function",
            "end",
            "at",
            "after",
            "in",
            "is",
            "unit",
            "time");

    private static final String HINT = """
            Type a reaction on each line, with its rate law:

            Gon -> Gon + M; k * Gon
            M -> ; d * M
            Gon = 1; k = 2; d = 0.1""";

    private static final int MARGIN = 34;

    private final StyledText box;
    private List<Remark> remarks = List.of();
    private boolean isSetting;

    ModelText(Composite parent, Runnable typed) {
        box = new StyledText(parent, SWT.MULTI | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
        box.setFont(JFaceResources.getTextFont());
        box.setMargins(MARGIN, 4, 4, 4);
        box.setWrapIndent(MARGIN / 2);
        box.setAlwaysShowScrollBars(false);
        box.addListener(SWT.Modify, event -> {
            if (!isSetting) {
                remarks = List.of();
                box.redraw();
                typed.run();
            }
        });
        box.addListener(SWT.Paint, event -> paintMargin(event.gc));
        box.addListener(SWT.MouseMove, event -> {
            int offset = box.getOffsetAtPoint(new Point(event.x, event.y));
            box.setToolTipText(remarks.stream()
                    .filter(remark -> remark.start() <= offset && offset <= remark.end() && remark.end() > 0)
                    .findFirst()
                    .map(remark -> Widgets.plain(remark.message()))
                    .orElse(""));
        });
    }

    StyledText control() {
        return box;
    }

    /** Shows the text and its remarks. The caret and the scroll bar stay where they are. */
    void show(String text, List<Remark> found) {
        String old = box.getText();
        if (!old.equals(text)) {
            int caret = box.getCaretOffset();
            int line = box.getLineAtOffset(caret);
            int column = caret - box.getOffsetAtLine(line);
            int top = box.getTopPixel();
            isSetting = true;
            box.setText(text);
            isSetting = false;
            line = Math.min(line, box.getLineCount() - 1);
            box.setCaretOffset(box.getOffsetAtLine(line)
                    + Math.min(column, box.getLine(line).length()));
            box.setTopPixel(top);
        }
        remarks = found;
        box.setStyleRanges(Token.split(text).stream()
                .filter(token -> token.kind() != Token.Kind.LINE_END)
                .map(this::style)
                .filter(style -> !style.isUnstyled())
                .toArray(StyleRange[]::new));
        box.redraw();
    }

    private StyleRange style(Token token) {
        var style = new StyleRange();
        style.start = token.start();
        style.length = token.text().length();
        if (token.kind() == Token.Kind.COMMENT || token.kind() == Token.Kind.STRING) {
            style.foreground = faint();
        } else if (KEYWORDS.contains(token.text())) {
            style.foreground = isDark() ? new Color(0x7F, 0xC4, 0xFF) : new Color(0x00, 0x62, 0xA8);
        }
        remarks.stream()
                .filter(remark -> remark.start() < token.end() && token.start() < remark.end())
                .findFirst()
                .ifPresent(remark -> {
                    style.underline = true;
                    style.underlineStyle = SWT.UNDERLINE_ERROR;
                    style.underlineColor = colour(remark);
                });
        return style;
    }

    private boolean isDark() {
        return box.getBackground().getRGB().getHSB()[2] < 0.5;
    }

    private Color faint() {
        return isDark() ? new Color(0x9F, 0xB0, 0xBF) : Widgets.GREY;
    }

    private static Color colour(Remark remark) {
        return remark.isError() ? Widgets.RED : WARNING;
    }

    private void paintMargin(GC gc) {
        gc.setFont(box.getFont());
        int last = box.getLineIndex(box.getClientArea().height);
        for (int line = box.getLineIndex(0); line <= last; line++) {
            int start = box.getOffsetAtLine(line);
            int end = start + box.getLine(line).length();
            Optional<Remark> worst = remarks.stream()
                    .filter(remark -> remark.end() > 0 && start <= remark.start() && remark.start() <= end)
                    .findFirst();
            int y = box.getLinePixel(line);
            if (worst.isPresent()) {
                gc.setBackground(colour(worst.get()));
                gc.fillRectangle(0, y, 4, box.getLineHeight());
            }
            String number = Integer.toString(line + 1);
            gc.setForeground(worst.map(ModelText::colour).orElse(faint()));
            gc.drawString(number, MARGIN - 8 - gc.stringExtent(number).x, y, true);
        }
        if (box.getCharCount() == 0) {
            gc.setForeground(faint());
            gc.drawText(HINT, MARGIN + 2, box.getLinePixel(0), true);
        }
    }

    /** Selects the words that a remark is about. */
    void goTo(Remark remark) {
        if (remark.end() <= box.getCharCount()) {
            box.setSelection(remark.start(), remark.end());
            box.setFocus();
        }
    }
}
