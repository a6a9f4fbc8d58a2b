package org.loopwright.launch.ui;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.handlers.HandlerUtil;

/** Runs the experiment that the parameters name; without a file, one of the active editor's. */
@NonNullByDefault({})
public final class RunHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        String file = event.getParameter("file");
        if (file == null) {
            Optional.ofNullable(HandlerUtil.getActiveEditor(event))
                    .ifPresent(editor -> new Shortcut().launch(editor, ILaunchManager.RUN_MODE));
        } else {
            Shortcut.run(
                    ResourcesPlugin.getWorkspace().getRoot().getFile(IPath.fromPortableString(file)),
                    Optional.ofNullable(event.getParameter("experiment")));
        }
        return null;
    }
}
