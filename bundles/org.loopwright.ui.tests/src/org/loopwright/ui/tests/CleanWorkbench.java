package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Closes what a test leaves open, and fails the test if the error log has a warning or an error in it. */
public final class CleanWorkbench implements AfterEachCallback {
    private static final Pattern WARNING_OR_ERROR = Pattern.compile("!ENTRY \\S+ [24] ");

    /** How much of the log earlier tests have answered for. */
    private static int read;

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        ILaunchManager launches = DebugPlugin.getDefault().getLaunchManager();
        if (launches.getLaunches().length > 0) {
            for (ILaunch launch : launches.getLaunches()) {
                launch.terminate();
            }
            // Results come to the front a moment after their launch ends, and would cover the next test's editor.
            Ui.pause(1_500);
            launches.removeLaunches(launches.getLaunches());
        }
        Ui.run(() -> {
            Stream.of(Ui.page().getWorkbenchWindow().getShell().getShells())
                    .filter(shell -> !shell.isDisposed() && shell.isVisible())
                    .forEach(Shell::close);
            Ui.page().closeAllEditors(false);
        });
        Ui.settle();
        ResourcesPlugin.getWorkspace().getRoot().delete(true, true, null);
        Ui.settle();
        Path log = Platform.getLogFileLocation().toPath();
        String text = Files.exists(log) ? Files.readString(log) : "";
        String fresh = text.substring(read);
        read = text.length();
        assertFalse(WARNING_OR_ERROR.matcher(fresh).find(), "The error log has:\n" + fresh);
    }
}
