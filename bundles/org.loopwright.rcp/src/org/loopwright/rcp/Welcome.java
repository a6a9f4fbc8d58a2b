package org.loopwright.rcp;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.loopwright.editor.StudyEditor;
import org.loopwright.templates.ui.NewStudyWizard;
import org.loopwright.templates.ui.WorkspaceStudies;

/** The page that fills the editor area until a study is open. */
@NonNullByDefault({})
public final class Welcome extends EditorPart {
    private static final String ID = "org.loopwright.rcp.welcome";
    private static final IEditorInput INPUT = new Nothing();
    private static final int TEXT_WIDTH = 340;

    private final IPartListener2 giveWay = new IPartListener2() {
        @Override
        public void partOpened(IWorkbenchPartReference part) {
            if (StudyEditor.ID.equals(part.getId())) {
                // The page is still busy opening the study.
                Display.getCurrent().asyncExec(() -> {
                    if (!panel.isDisposed()) {
                        part.getPage().closeEditor(Welcome.this, false);
                    }
                });
            }
        }
    };

    private Composite panel;

    static void open(IWorkbenchPage page) {
        try {
            page.openEditor(INPUT, ID);
        } catch (PartInitException e) {
            ErrorDialog.openError(page.getWorkbenchWindow().getShell(), "Loopwright", null, e.getStatus());
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
    }

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().applyTo(parent);
        panel = new Composite(parent, SWT.NONE);
        GridDataFactory.swtDefaults()
                .align(SWT.CENTER, SWT.CENTER)
                .grab(true, true)
                .applyTo(panel);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(20, 14).applyTo(panel);
        var resources = new LocalResourceManager(JFaceResources.getResources(), panel);
        var logo = new Label(panel, SWT.NONE);
        ResourceLocator.imageDescriptorFromBundle(Welcome.class, "icons/loopwright.svg")
                .map(resources::create)
                .ifPresent(logo::setImage);
        GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).span(1, 2).applyTo(logo);
        var title = new Label(panel, SWT.NONE);
        title.setText("Loopwright");
        title.setFont(resources.create(JFaceResources.getDefaultFontDescriptor().setHeight(26)));
        GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.END).applyTo(title);
        text(
                "Draw a pathway, state two hypotheses about its input, and design the gene circuit that tells them apart.");
        IWorkbenchPage page = getSite().getPage();
        choice(
                "Open the Examples",
                "Finished studies to look at, change and run.",
                () -> WorkspaceStudies.openExamples(page));
        choice(
                "New Study...",
                "Start from a blank page, a feed-forward loop or an example.",
                () -> Studies.runWizard(page.getWorkbenchWindow(), new NewStudyWizard()));
        choice("Open Study...", "Edit a .loop file from anywhere on this computer.", () -> Studies.choose(page));
        choice(
                "Import SBML...",
                "Make a study from a published model.",
                () -> Studies.importModel(page.getWorkbenchWindow()));
        choice(
                "Read the Manual",
                "Tutorials and reference, in your web browser.",
                () -> Manual.open(getSite().getShell()));
        page.addPartListener(giveWay);
    }

    @Override
    public void dispose() {
        getSite().getPage().removePartListener(giveWay);
        super.dispose();
    }

    private void choice(String label, String explanation, Runnable work) {
        var button = new Button(panel, SWT.PUSH);
        button.setText(label);
        // The work closes this page, which must not happen inside its button's own event.
        button.addListener(SWT.Selection, event -> event.display.asyncExec(work));
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).hint(180, 38).applyTo(button);
        text(explanation);
    }

    private void text(String text) {
        var label = new Label(panel, SWT.WRAP);
        label.setText(text);
        GridDataFactory.swtDefaults().hint(TEXT_WIDTH, SWT.DEFAULT).applyTo(label);
    }

    @Override
    public void setFocus() {
        panel.setFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        // The page is never dirty.
    }

    @Override
    public void doSaveAs() {
        // The page does not allow it.
    }

    /** The input of a page that shows no file. */
    private static final class Nothing extends PlatformObject implements IEditorInput {
        @Override
        public boolean exists() {
            return false;
        }

        @Override
        public ImageDescriptor getImageDescriptor() {
            return null;
        }

        @Override
        public String getName() {
            return "Welcome";
        }

        @Override
        public IPersistableElement getPersistable() {
            return null;
        }

        @Override
        public String getToolTipText() {
            return getName();
        }
    }
}
