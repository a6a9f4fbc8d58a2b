package org.loopwright.rcp;

import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;

/** Files and properties on the left, so that a diagram has the window's width; problems and results below. */
@NonNullByDefault({})
public final class Perspective implements IPerspectiveFactory {
    static final String ID = "org.loopwright.rcp.perspective";

    private static final String RESULTS = "org.loopwright.launch.ui.results";
    private static final String CONSOLE = "org.eclipse.ui.console.ConsoleView";
    private static final float SIDE_WIDTH = 310;

    @Override
    public void createInitialLayout(IPageLayout layout) {
        int width = PlatformUI.getWorkbench().getDisplay().getPrimaryMonitor().getClientArea().width;
        layout.createFolder("files", IPageLayout.LEFT, Math.max(0.19f, SIDE_WIDTH / width), layout.getEditorArea())
                .addView(IPageLayout.ID_PROJECT_EXPLORER);
        layout.createFolder("properties", IPageLayout.BOTTOM, 0.27f, "files").addView(IPageLayout.ID_PROP_SHEET);
        IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.74f, layout.getEditorArea());
        below.addView(ProblemsView.ID);
        Stream.of(RESULTS, CONSOLE, IPageLayout.ID_PROGRESS_VIEW).forEach(below::addPlaceholder);
        Stream.of(IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.ID_PROP_SHEET, ProblemsView.ID, RESULTS, CONSOLE)
                .forEach(layout::addShowViewShortcut);
        layout.addNewWizardShortcut("org.loopwright.rcp.newStudy");
        layout.addNewWizardShortcut("org.loopwright.rcp.newProject");
        layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.folder");
    }
}
