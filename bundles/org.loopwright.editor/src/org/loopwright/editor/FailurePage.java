package org.loopwright.editor;

import java.util.Objects;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.loopwright.base.InputException;
import org.loopwright.editor.document.Markers;
import org.loopwright.editor.page.Widgets;

/** What the editor shows in place of a study that does not load. */
final class FailurePage {
    private static final String TEXT_EDITOR = "org.eclipse.ui.DefaultTextEditor";

    private FailurePage() {}

    static Control create(Composite parent, StudyEditor editor, InputException failure) {
        var panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(24, 24).spacing(0, 12).applyTo(panel);
        var heading = new Label(panel, SWT.NONE);
        heading.setText("This study cannot be opened");
        heading.setFont(JFaceResources.getHeaderFont());
        Widgets.wide(new Label(panel, SWT.WRAP), 1).setText(Widgets.plain(Objects.toString(failure.getMessage(), "")));
        Widgets.wide(new Label(panel, SWT.WRAP), 1)
                .setText("The file has not been changed. Mend it and save it, and it opens here.");
        var button = new Button(panel, SWT.PUSH);
        button.setText("Open as Text");
        button.addListener(SWT.Selection, event -> openAsText(editor));
        return panel;
    }

    private static void openAsText(StudyEditor editor) {
        try {
            IEditorPart text = editor.getSite()
                    .getPage()
                    .openEditor(
                            editor.getEditorInput(),
                            TEXT_EDITOR,
                            true,
                            IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
            for (IMarker marker : editor.file().findMarkers(Markers.TYPE, false, IResource.DEPTH_ZERO)) {
                IDE.gotoMarker(text, marker);
            }
        } catch (CoreException e) {
            ErrorDialog.openError(editor.getSite().getShell(), "Open as Text", null, e.getStatus());
        }
    }
}
