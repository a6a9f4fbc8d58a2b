package org.loopwright.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.dialogs.SaveAsDialog;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.editor.canvas.DiagramPage;
import org.loopwright.editor.data.DataPage;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.document.Markers;
import org.loopwright.editor.document.OtherEditors;
import org.loopwright.editor.document.StudyFile;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.editor.form.ExperimentsPage;
import org.loopwright.editor.form.ParametersPage;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.preview.PreviewPage;
import org.loopwright.editor.text.TextPage;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Study;

/** Edits a study on several pages with one undo stack. It adapts to {@link OpenStudy}, and selects model elements. */
@NonNullByDefault({})
public final class StudyEditor extends MultiPageEditorPart implements IGotoMarker {
    public static final String ID = "org.loopwright.editor.study";

    private final List<Page> pages = new ArrayList<>();
    private final ElementSelection selection = new ElementSelection(this::reveal);
    private final EditActions actions = new EditActions(this::document, this::page);

    private volatile StudyFile source;
    private Markers markers;
    private Document document;
    private boolean asking;

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        super.init(site, input);
        site.setSelectionProvider(selection);
        IFile file = ResourceUtil.getFile(input);
        try {
            if (file == null && input instanceof IURIEditorInput outside) {
                file = WorkspaceFiles.find(Path.of(outside.getURI()));
            }
        } catch (CoreException e) {
            throw new PartInitException(e.getStatus());
        }
        if (file == null) {
            throw new PartInitException(
                    input.getName() + " is not a file. Save it in a project, and open it from there.");
        }
        use(new StudyFile(file));
    }

    private void use(StudyFile file) {
        source = file;
        markers = new Markers(file.file(), ID);
        setInputWithNotify(new FileEditorInput(file.file()));
        setPartName(file.file().getName());
    }

    @Override
    protected void createPages() {
        load();
        new FileWatch(this, getContainer());
    }

    private void load() {
        int shown = getActivePage();
        document = null;
        pages.clear();
        while (getPageCount() > 0) {
            removePage(getPageCount() - 1);
        }
        try {
            document = new Document(source.load());
            document.attach(() -> source.folder(), element -> {
                reveal(element);
                getSite().getPage().activate(this);
            });
            addPages(new EditorSite(this, document));
            document.onChange(pages.get(0).control(), this::changed);
            Study study = document.study();
            setActivePage(
                    shown > 0
                            ? shown
                            : study.getPathways().isEmpty()
                                            && !study.getCircuits().isEmpty()
                                    ? 2
                                    : 0);
        } catch (InputException e) {
            setPageText(addPage(FailurePage.create(getContainer(), this, e)), "Error");
            setActivePage(0);
            markers.show(e);
        }
        showState();
    }

    private void addPages(Site site) {
        add("Pathway", new DiagramPage(getContainer(), site, Optional.of(Literals.STUDY__PATHWAYS)));
        add("Text", new TextPage(getContainer(), site));
        add("Circuit", new DiagramPage(getContainer(), site, Optional.of(Literals.STUDY__CIRCUITS)));
        add("Detection", new DiagramPage(getContainer(), site, Optional.empty()));
        add("Data", new DataPage(getContainer(), site));
        add("Experiments", new ExperimentsPage(getContainer(), site));
        add("Parameters", new ParametersPage(getContainer(), site));
        add("Preview", new PreviewPage(getContainer(), site));
    }

    private void add(String title, Page page) {
        pages.add(page);
        setPageText(addPage(page.control()), title);
    }

    private void changed() {
        page().ifPresent(Page::refresh);
        showState();
    }

    private void showState() {
        document().ifPresent(open -> markers.show(open.problems()));
        actions.update();
        publishSelection();
        firePropertyChange(PROP_DIRTY);
    }

    @Override
    protected void pageChange(int index) {
        document().ifPresent(Document::finishTyping);
        super.pageChange(index);
        selection.publish(List.of());
        page().ifPresent(Page::refresh);
        publishSelection();
    }

    @Override
    public void setFocus() {
        getContainer().getDisplay().asyncExec(() -> {
            if (!getContainer().isDisposed()
                    && !asking
                    && getSite().getPage().getActivePart() == this
                    && OtherEditors.offerToSave(this, file())) {
                fileChanged();
            }
        });
        if (page().orElse(null) instanceof DiagramPage diagram
                && diagram.viewer().getControl().isVisible()) {
            diagram.viewer().getControl().setFocus();
        } else {
            super.setFocus();
        }
    }

    void publishSelection() {
        selection.publish(page().map(Page::selection).orElse(List.of()));
    }

    Optional<Page> page() {
        int index = getActivePage();
        return index >= 0 && index < pages.size() ? Optional.of(pages.get(index)) : Optional.empty();
    }

    Optional<Document> document() {
        return Optional.ofNullable(document);
    }

    EditActions actions() {
        return actions;
    }

    IFile file() {
        return source.file();
    }

    /** Turns to the page of the element, and selects it. Experiments and parameters are shown on their own pages. */
    private void reveal(EObject element) {
        for (int i = pages.size() - 1; i >= 0 && document.holds(element); i--) {
            if (pages.get(i).reveal(element)) {
                setActivePage(i);
                return;
            }
        }
    }

    @Override
    public void gotoMarker(IMarker marker) {
        document().flatMap(open -> Markers.element(marker, open.study())).ifPresent(this::reveal);
    }

    @Override
    public <T> T getAdapter(Class<T> type) {
        if (type == OpenStudy.class) {
            return type.cast(document);
        }
        if (type == IPropertySheetPage.class) {
            return type.cast(new PropertiesPage(this));
        }
        if (type == GraphicalViewer.class && page().orElse(null) instanceof DiagramPage diagram) {
            return type.cast(diagram.viewer());
        }
        return super.getAdapter(type);
    }

    @Override
    public boolean isDirty() {
        return document != null && (document.isDirty() || pages.stream().anyMatch(Page::hasLooseWork));
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        boolean allowed = document != null
                && (!source.hasChanged()
                        || ask(
                                "has been changed on disk. Replace it with what is in the editor?",
                                "Overwrite",
                                "Cancel"))
                && OtherEditors.allowSaving(this, file());
        if (!allowed || !saveTo(source)) {
            monitor.setCanceled(true);
        }
    }

    private boolean saveTo(StudyFile target) {
        document.finishTyping();
        if (!pages.stream().allMatch(Page::allowSaving)) {
            return false;
        }
        try {
            target.save(document.study());
        } catch (CoreException | InputException | AnalysisException e) {
            MessageDialog.openError(getSite().getShell(), "Save", e.getMessage());
            return false;
        }
        document.stack().markSaveLocation();
        showState();
        return true;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return document != null;
    }

    @Override
    public void doSaveAs() {
        var dialog = new SaveAsDialog(getSite().getShell());
        dialog.setOriginalFile(file());
        if (dialog.open() == Window.OK) {
            IPath path = dialog.getResult();
            var target = new StudyFile(file().getWorkspace()
                    .getRoot()
                    .getFile("loop".equals(path.getFileExtension()) ? path : path.addFileExtension("loop")));
            if (saveTo(target)) {
                markAsSaved();
                use(target);
                showState();
            }
        }
    }

    void fileChanged() {
        if (!asking
                && (document == null || source.hasChanged())
                && (!isDirty()
                        || ask(
                                "has been changed on disk. Load it, and lose the changes made here?",
                                "Load",
                                "Keep My Changes"))) {
            load();
        }
    }

    void fileMoved(IFile target) {
        use(source.movedTo(target));
        showState();
    }

    /** Unsaved work stays open, and saving it brings the file back. */
    void fileDeleted() {
        if (!isDirty() && !file().exists()) {
            getSite().getPage().closeEditor(this, false);
        }
    }

    private boolean ask(String question, String yes, String no) {
        asking = true;
        int answer = new MessageDialog(
                        getSite().getShell(),
                        "File Changed",
                        null,
                        file().getName() + " " + question,
                        MessageDialog.QUESTION,
                        1,
                        yes,
                        no)
                .open();
        asking = false;
        return answer == 0;
    }

    /** Leaves the markers describing the file as it is on disk. */
    private void markAsSaved() {
        try {
            markers.show(StudyCheck.of(new StudyFile(file()).load()));
        } catch (InputException e) {
            markers.show(e);
        }
    }

    @Override
    public void dispose() {
        if (isDirty() && !getSite().getWorkbenchWindow().getWorkbench().isClosing()) {
            markAsSaved();
        }
        super.dispose();
    }
}
