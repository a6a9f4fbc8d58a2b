package org.loopwright.launch.ui.results;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.loopwright.launch.debug.RunProcess;

/** Shows the results of each launch as it ends, or why it failed. No divider is ever moved for that. */
public final class Arrivals implements IStartup {
    /** The console comes to the front a moment after its last line, and would cover the results. */
    private static final int CONSOLE_MILLISECONDS = 600;

    /** The height in which a sentence, its plot and the plot's caption can be read. */
    private static final int READABLE_HEIGHT = 400;

    @Override
    public void earlyStartup() {
        DebugPlugin.getDefault().addDebugEventListener(events -> {
            for (DebugEvent event : events) {
                if (event.getKind() == DebugEvent.TERMINATE && event.getSource() instanceof RunProcess process) {
                    process.written().ifPresent(written -> soon(view -> view.show(written)));
                    process.failure().ifPresent(reason -> soon(view -> view.showFailure(process.getLabel(), reason)));
                }
            }
        });
    }

    private static void soon(Consumer<ResultsView> news) {
        Display display = PlatformUI.getWorkbench().getDisplay();
        display.asyncExec(() -> display.timerExec(CONSOLE_MILLISECONDS, () -> show(news)));
    }

    private static void show(Consumer<ResultsView> news) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        if (workbench.isClosing()) {
            return;
        }
        IWorkbenchPage page = Optional.ofNullable(workbench.getActiveWorkbenchWindow())
                .orElse(workbench.getWorkbenchWindows()[0])
                .getActivePage();
        try {
            boolean isNew = page.findViewReference(ResultsView.ID) == null;
            var view = (ResultsView) page.showView(ResultsView.ID, null, IWorkbenchPage.VIEW_CREATE);
            Optional<IEditorPart> editor = Optional.ofNullable(page.getActiveEditor());
            if (isNew && stackOf(view).getWidget() instanceof Control stack && stack.getSize().y < READABLE_HEIGHT) {
                editor.ifPresent(
                        beside -> view.getSite().getService(EModelService.class).move(tabOf(view), stackOf(beside)));
            }
            news.accept(view);
            // A launch saves the study, so an editor with changes is one in which the user has gone on working.
            if (editor.filter(covered -> covered.isDirty() && stackOf(covered) == stackOf(view))
                    .isEmpty()) {
                page.bringToTop(view);
            }
        } catch (PartInitException e) {
            ILog.of(Arrivals.class).log(e.getStatus());
        }
    }

    private static MUIElement tabOf(IWorkbenchPart part) {
        MPart model = part.getSite().getService(MPart.class);
        return model.getCurSharedRef() == null ? model : model.getCurSharedRef();
    }

    private static MElementContainer<MUIElement> stackOf(IWorkbenchPart part) {
        return tabOf(part).getParent();
    }
}
