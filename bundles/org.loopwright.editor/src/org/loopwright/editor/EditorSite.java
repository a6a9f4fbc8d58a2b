package org.loopwright.editor;

import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchPartSite;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.loopwright.base.InputException;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Site;
import org.loopwright.model.Experiment;
import org.loopwright.model.meaning.Names;

/** Serves the pages of one loaded study. */
record EditorSite(StudyEditor editor, Document document) implements Site {
    private static final String RUN_COMMAND = "org.loopwright.launch.ui.run";

    @Override
    public void selectionChanged() {
        editor.publishSelection();
    }

    @Override
    public void run(Experiment experiment) {
        if (editor.isDirty()) {
            editor.doSave(new NullProgressMonitor());
        }
        if (editor.isDirty()) {
            return;
        }
        IWorkbenchPartSite site = editor.getSite();
        var command = site.getService(ICommandService.class).getCommand(RUN_COMMAND);
        if (!command.isDefined()) {
            throw new InputException(
                    "Loopwright's launch support is not installed. Run the experiment with 'loopwright run'.");
        }
        Map<String, String> parameters =
                Map.of("file", editor.file().getFullPath().toString(), "experiment", Names.of(experiment));
        try {
            site.getService(IHandlerService.class)
                    .executeCommand(ParameterizedCommand.generateCommand(command, parameters), null);
        } catch (CommandException e) {
            throw new InputException("The experiment could not be started: " + e.getMessage(), e);
        }
    }

    @Override
    public void addContextMenu(Control control, Consumer<IMenuManager> items) {
        var menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(shown -> {
            items.accept(menu);
            editor.actions().fill(menu);
            menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        });
        control.setMenu(menu.createContextMenu(control));
        control.addDisposeListener(event -> menu.dispose());
        editor.getEditorSite().registerContextMenu(menu, editor.getSite().getSelectionProvider(), true);
    }
}
