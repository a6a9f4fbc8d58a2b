package org.loopwright.launch.ui.results;

import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.loopwright.launch.debug.RunProcess;

/** Shows the results of each launch as it ends. */
@NonNullByDefault({})
public final class Arrivals implements IStartup {
    /** The console comes to the front a moment after its last line, and would cover the results. */
    private static final int CONSOLE_MILLISECONDS = 600;

    @Override
    public void earlyStartup() {
        DebugPlugin.getDefault().addDebugEventListener(events -> {
            for (DebugEvent event : events) {
                if (event.getKind() == DebugEvent.TERMINATE && event.getSource() instanceof RunProcess process) {
                    process.written()
                            .ifPresent(written -> PlatformUI.getWorkbench()
                                    .getDisplay()
                                    .asyncExec(() ->
                                            Display.getCurrent().timerExec(CONSOLE_MILLISECONDS, () -> show(written))));
                }
            }
        });
    }

    private static void show(RunProcess.Written written) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        if (workbench.isClosing()) {
            return;
        }
        IWorkbenchPage page = Optional.ofNullable(workbench.getActiveWorkbenchWindow())
                .orElse(workbench.getWorkbenchWindows()[0])
                .getActivePage();
        try {
            var view = (ResultsView) page.showView(ResultsView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
            page.bringToTop(view);
            view.show(written);
        } catch (PartInitException e) {
            ILog.of(Arrivals.class).log(e.getStatus());
        }
    }
}
