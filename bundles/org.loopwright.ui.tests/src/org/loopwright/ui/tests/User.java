package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** Real mouse and keyboard input, through xdotool. On GTK 3, Display.post cannot drag. */
final class User {
    private User() {}

    /** A pointer that jumps into a widget only enters it; like a hand, this one also moves there. */
    static void moveTo(Point point) {
        xdotool("mousemove", point.x + 1, point.y);
        xdotool("mousemove", point.x, point.y);
    }

    static void click(Point point) {
        moveTo(point);
        xdotool("click", "--delay", 0, 1);
    }

    /** Scrolls a form until the control is in view, which it may not be on a small screen. */
    private static void reveal(Control control) {
        Ui.run(() -> Stream.iterate(control.getParent(), Objects::nonNull, Control::getParent)
                .filter(ScrolledComposite.class::isInstance)
                .forEach(form -> ((ScrolledComposite) form).showControl(control)));
        Ui.settle();
    }

    /** Clicks a link whose text begins with the words. */
    static void clickLink(String text) {
        Control link = Ui.find(
                org.eclipse.swt.widgets.Link.class,
                "link " + text,
                candidate -> candidate.getText().startsWith("<a>" + text));
        click(link);
    }

    static void click(Control control) {
        reveal(control);
        click(Ui.get(() -> control.toDisplay(control.getSize().x / 2, control.getSize().y / 2)));
    }

    static void doubleClick(Point point) {
        moveTo(point);
        xdotool("click", "--repeat", 2, "--delay", 40, 1);
    }

    static void drag(Point from, Point to) {
        moveTo(from);
        xdotool("mousedown", 1);
        xdotool("mousemove", (from.x + to.x) / 2, (from.y + to.y) / 2);
        xdotool("mousemove", to.x, to.y);
        xdotool("mouseup", 1);
    }

    /** Clicks the row of a table whose first cell has the text. */
    static void clickRow(String text) {
        Predicate<TableItem> wanted = item -> item.getText().equals(text);
        Table table = Ui.find(
                Table.class,
                "row " + text,
                candidate -> Stream.of(candidate.getItems()).anyMatch(wanted));
        TableItem row = Ui.get(
                () -> Stream.of(table.getItems()).filter(wanted).findFirst().orElseThrow());
        Ui.run(() -> table.showItem(row));
        reveal(table);
        click(Ui.get(() -> centre(table, row.getBounds(0))));
    }

    static void clickTab(String text) {
        Predicate<CTabItem> wanted = item -> item.getText().equals(text);
        CTabFolder folder = Ui.find(
                CTabFolder.class,
                "tab " + text,
                candidate -> Stream.of(candidate.getItems()).anyMatch(wanted));
        click(Ui.get(() -> centre(
                folder,
                Stream.of(folder.getItems())
                        .filter(wanted)
                        .findFirst()
                        .orElseThrow()
                        .getBounds())));
        Ui.await("page " + text, () -> wanted.test(folder.getSelection()));
    }

    /** Clicks the tool bar button that has the tool tip. */
    static void clickTool(String tip) {
        Predicate<ToolItem> wanted = item -> tip.equals(item.getToolTipText());
        ToolBar bar = Ui.find(
                ToolBar.class,
                "tool " + tip,
                candidate -> Stream.of(candidate.getItems()).anyMatch(wanted));
        reveal(bar);
        click(Ui.get(() -> centre(
                bar,
                Stream.of(bar.getItems())
                        .filter(wanted)
                        .findFirst()
                        .orElseThrow()
                        .getBounds())));
    }

    /** Replaces the text of the field with the label, and presses Enter. */
    static void enter(String label, String text) {
        Control field = Ui.field(label);
        click(field);
        Ui.await("the focus in " + label, field::isFocusControl);
        press("ctrl+a");
        type(text);
        press("Return");
    }

    /** Types a file's name into the system's file dialog, which is no SWT widget. */
    static void chooseFile(String dialog, Path file) {
        xdotool("search", "--sync", "--onlyvisible", "--name", dialog, "mousemove", "--window", "%1", 300, 100);
        // GTK completes a path as it is typed, and garbles it if the keys come fast.
        Ui.run(() -> {
            var clipboard = new Clipboard(Display.getCurrent());
            clipboard.setContents(new Object[] {file.toString()}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
        });
        press("ctrl+l", "ctrl+v");
        Ui.pause(400);
        press("Return");
    }

    /** Presses keys, named as xdotool names them: "ctrl+z", "Return". */
    static void press(String... keys) {
        Stream.of(keys).forEach(key -> xdotool("key", key));
    }

    static void type(String text) {
        xdotool("type", "--delay", 4, "--", text);
    }

    static Point centre(Control parent, Rectangle bounds) {
        return parent.toDisplay(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2);
    }

    static void xdotool(Object... words) {
        List<String> command = Stream.concat(
                        Stream.of("xdotool"), Stream.of(words).map(String::valueOf))
                .toList();
        try {
            assertEquals(0, new ProcessBuilder(command).start().waitFor(), command.toString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
        Ui.settle();
    }
}
