package org.loopwright.design.ui;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.loopwright.base.InputException;
import org.loopwright.design.session.OpenDocuments;
import org.loopwright.design.session.Representations;
import org.loopwright.editor.page.Widgets;

/** Opens the selected study, or that of the active editor, in Sirius's diagrams. */
@NonNullByDefault({})
public final class OpenInSirius extends AbstractHandler {
    private static final String MODELING = "org.eclipse.sirius.ui.tools.perspective.modeling";

    @Override
    public Object execute(ExecutionEvent event) {
        Optional<IEditorPart> editor = Optional.ofNullable(HandlerUtil.getActiveEditor(event));
        Widgets.attempt(() -> open(Optional.ofNullable(Adapters.adapt(
                        HandlerUtil.getCurrentStructuredSelection(event).getFirstElement(), IFile.class))
                .filter(OpenInSirius::isStudy)
                .or(() -> editor.map(part -> ResourceUtil.getFile(part.getEditorInput()))
                        .filter(OpenInSirius::isStudy))
                .or(() -> editor.flatMap(Representations::rootOf).map(OpenDocuments::fileOf))
                .orElseThrow(() ->
                        new InputException("Select a .loop file, or open one, and choose Open in Sirius again."))));
        return null;
    }

    private static boolean isStudy(IFile file) {
        return "loop".equals(file.getFileExtension());
    }

    /** Sirius reads the file, so unsaved changes are offered for saving first. */
    private static void open(IFile file) {
        if (IDE.saveAllEditors(new IResource[] {file}, true)) {
            BusyIndicator.showWhile(Display.getCurrent(), () -> {
                Representations diagrams = Representations.prepare(file);
                showModelingPerspective();
                diagrams.openAll();
            });
        }
    }

    /** There the Properties view is wide enough for a form beside Sirius's tabs. */
    private static void showModelingPerspective() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        Optional.ofNullable(workbench.getPerspectiveRegistry().findPerspectiveWithId(MODELING))
                .ifPresent(workbench.getActiveWorkbenchWindow().getActivePage()::setPerspective);
    }
}
