package org.loopwright.rcp;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.runtime.IExtension;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TrayDialog;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.internal.WorkbenchPlugin;
import org.eclipse.ui.internal.ide.application.IDEWorkbenchAdvisor;
import org.eclipse.ui.internal.registry.ActionSetRegistry;
import org.eclipse.ui.internal.registry.IActionSetDescriptor;

/** Starts the workbench in the default workspace, without asking for one. */
@NonNullByDefault({})
public final class Application implements IApplication {
    @Override
    public Object start(IApplicationContext context) throws IOException {
        Display.setAppName("Loopwright");
        Display display = PlatformUI.createDisplay();
        try {
            Location workspace = Platform.getInstanceLocation();
            if (!lock(workspace)) {
                MessageDialog.openError(
                        null,
                        "Loopwright",
                        "The workspace " + workspace.getURL().getPath()
                                + " is in use or cannot be written. If Loopwright is running, open the file there; or else choose another workspace with -data FOLDER.");
                System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
                return 1;
            }
            return PlatformUI.createAndRunWorkbench(display, new Advisor()) == PlatformUI.RETURN_RESTART
                    ? EXIT_RESTART
                    : EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    private static boolean lock(Location workspace) {
        try {
            return (workspace.isSet() || workspace.set(workspace.getDefault(), false)) && workspace.lock();
        } catch (IOException unwritable) {
            return false;
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
        }
    }

    /** Keeps the IDE's care of the workspace, and replaces its window. */
    private static final class Advisor extends IDEWorkbenchAdvisor {
        @Override
        public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
            return new WindowAdvisor(configurer);
        }

        /** Drops the IDE's action sets. They add programmers' items to menus and tool bars, and no API hides them. */
        @Override
        public void preStartup() {
            super.preStartup();
            TrayDialog.setDialogHelpAvailable(false);
            ActionSetRegistry registry = WorkbenchPlugin.getDefault().getActionSetRegistry();
            for (IActionSetDescriptor set : registry.getActionSets()) {
                IExtension extension = set.getConfigurationElement().getDeclaringExtension();
                if (extension.getContributor().getName().startsWith("org.eclipse.ui")) {
                    registry.removeExtension(extension, new Object[] {set});
                }
            }
        }

        @Override
        public String getInitialWindowPerspectiveId() {
            return Perspective.ID;
        }

        @Override
        public void postStartup() {
            super.postStartup();
            IWorkbenchPage page =
                    PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
            String file = System.getProperty("loopwright.open", "");
            if (!file.isEmpty()) {
                Studies.open(page, Path.of(file));
            } else if (page.getEditorReferences().length == 0) {
                Welcome.open(page);
            }
        }
    }
}
