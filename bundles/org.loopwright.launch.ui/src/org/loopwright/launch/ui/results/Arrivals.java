package org.loopwright.launch.ui.results;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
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

    private static final double RESULTS_SHARE = 0.55;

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

    /** Gives the view's stack enough of the height that it shares with the editors for a plot. */
    private static void makeRoom(MPart part) {
        MUIElement stack = (part.getCurSharedRef() == null ? part : part.getCurSharedRef()).getParent();
        MUIElement column = stack.getParent();
        if (column instanceof MPartSashContainer sash
                && !sash.isHorizontal()
                && sash.getChildren().size() == 2) {
            int own = weight(stack);
            int all = sash.getChildren().stream().mapToInt(Arrivals::weight).sum();
            if (own < RESULTS_SHARE * all) {
                sash.getChildren()
                        .forEach(child -> child.setContainerData(
                                Long.toString(Math.round(all * (child == stack ? RESULTS_SHARE : 1 - RESULTS_SHARE)))));
            }
        }
    }

    private static int weight(MUIElement element) {
        return Objects.toString(element.getContainerData(), "").matches("\\d{1,9}")
                ? Integer.parseInt(element.getContainerData())
                : 0;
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
            makeRoom(view.getSite().getService(MPart.class));
        } catch (PartInitException e) {
            ILog.of(Arrivals.class).log(e.getStatus());
        }
    }
}
