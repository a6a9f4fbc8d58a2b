package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Looks at the workbench from a test's thread. Tests run beside the UI thread, so dialogs do not block them. */
final class Ui {
    private static final long PATIENCE_MILLISECONDS = 30_000;

    private Ui() {}

    static Display display() {
        return PlatformUI.getWorkbench().getDisplay();
    }

    /** Returns the window's page; call it on the UI thread. */
    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    /** Works something out on the UI thread. */
    static <T> T get(Callable<T> work) {
        var task = new FutureTask<>(work);
        display().syncExec(task);
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError(e.getCause() == null ? e : e.getCause());
        }
    }

    static void run(Runnable work) {
        get(Executors.callable(work));
    }

    /** Waits until the condition, which is tested on the UI thread, holds. */
    static void await(String what, Callable<Boolean> condition) {
        long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
        while (!get(condition)) {
            if (System.currentTimeMillis() > end) {
                fail("Waited in vain for " + what);
            }
            pause(40);
        }
    }

    /** Waits for a visible control of the type that passes the test, in any window, and returns the last. */
    static <T extends Control> T find(Class<T> type, String what, Predicate<T> test) {
        List<T> found = new ArrayList<>();
        await(what, () -> found.addAll(all(type, test)));
        return found.get(found.size() - 1);
    }

    /** Counts the visible controls of the type that pass the test. */
    static <T extends Control> long count(Class<T> type, Predicate<T> test) {
        return get(() -> all(type, test).size());
    }

    private static <T extends Control> List<T> all(Class<T> type, Predicate<T> test) {
        return Stream.of(display().getShells())
                .flatMap(Ui::visible)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(test)
                .toList();
    }

    private static Stream<Control> visible(Control control) {
        if (!control.isVisible()) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite parent
                        ? Stream.of(parent.getChildren()).flatMap(Ui::visible)
                        : Stream.empty());
    }

    static Button button(String text) {
        return find(
                Button.class,
                "button " + text,
                button -> button.getText().replace("&", "").equals(text));
    }

    /** Waits for a label that contains the text. */
    static Label label(String text) {
        return find(Label.class, "label " + text, label -> label.getText().contains(text));
    }

    /** Returns the control that follows a label. */
    static Control field(String label) {
        return find(Control.class, "field " + label, control -> {
            List<Control> siblings = control.getParent() == null
                    ? List.of()
                    : List.of(control.getParent().getChildren());
            int index = siblings.indexOf(control);
            return index > 0
                    && siblings.get(index - 1) instanceof Label before
                    && before.getText().replace("&", "").equals(label);
        });
    }

    /** Waits until the UI thread has handled what was sent to it. */
    static void settle() {
        for (int i = 0; i < 3; i++) {
            pause(15);
            run(display()::update);
        }
    }

    static void pause(long milliseconds) {
        try {
            Thread.sleep(milliseconds);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
