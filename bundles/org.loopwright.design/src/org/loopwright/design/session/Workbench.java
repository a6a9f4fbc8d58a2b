package org.loopwright.design.session;

import java.util.Map;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;

/** What a tool asks of the workbench. It is done once the tool's transaction has ended. */
public final class Workbench {
    private static final String RUN_COMMAND = "org.loopwright.launch.ui.run";

    private Workbench() {}

    /** Runs the work on the UI thread, unless there is no workbench or it is closing. */
    static void later(Runnable work) {
        if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(work);
        }
    }

    public static void refuse(String reason) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        workbench
                .getDisplay()
                .asyncExec(() -> MessageDialog.openWarning(
                        workbench.getModalDialogShellProvider().getShell(), "Loopwright", reason));
    }

    /** Saves the active diagram, and with it the study, then launches the experiment. */
    public static void run(String file, String experiment) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        workbench.getDisplay().asyncExec(() -> {
            IWorkbenchPage page = workbench.getActiveWorkbenchWindow().getActivePage();
            IEditorPart editor = page.getActiveEditor();
            if (editor != null && editor.isDirty() && !page.saveEditor(editor, false)) {
                return;
            }
            Command command = workbench.getService(ICommandService.class).getCommand(RUN_COMMAND);
            if (!command.isDefined()) {
                refuse("Loopwright's launch support is not installed. Run the experiment with 'loopwright run'.");
                return;
            }
            try {
                workbench
                        .getService(IHandlerService.class)
                        .executeCommand(
                                ParameterizedCommand.generateCommand(
                                        command, Map.of("file", file, "experiment", experiment)),
                                null);
            } catch (CommandException e) {
                refuse("The experiment could not be started: " + e.getMessage());
            }
        });
    }
}
