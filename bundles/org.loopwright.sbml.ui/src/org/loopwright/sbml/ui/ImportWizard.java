package org.loopwright.sbml.ui;

import java.io.ByteArrayInputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.ide.IDE;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.sbml.reading.ImportLog;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/** Makes a laid-out study from another tool's model, and opens it. How the model was read goes into its description. */
@NonNullByDefault({})
public final class ImportWizard extends Wizard implements IImportWizard {
    private final ChoicesPage choices = new ChoicesPage();
    private SourcePage source;
    private IWorkbench workbench;

    @Override
    public void init(IWorkbench owner, IStructuredSelection selection) {
        workbench = owner;
        IResource selected = Adapters.adapt(selection.getFirstElement(), IResource.class);
        source = new SourcePage(
                selected == null ? "Studies" : selected.getProject().getName(), choices::forget);
        setWindowTitle("Import a Model");
        setNeedsProgressMonitor(true);
        addPage(source);
        addPage(choices);
    }

    /** Reads the model as it would be read by default, for the page of choices. */
    Optional<ImportLog> preview() {
        return read(Set.of(), ModelImport::log);
    }

    @Override
    public boolean performFinish() {
        Optional<byte[]> content = read(choices.undone(), imported -> {
            Positions.layOutAll(imported.study());
            return StudyFiles.bytes(imported.study());
        });
        try {
            if (content.isPresent()) {
                IFile file =
                        unusedFile(String.valueOf(source.file().getFileName()).replaceFirst("\\.[^.]*$", ""));
                file.create(new ByteArrayInputStream(content.get()), false, null);
                IDE.openEditor(workbench.getActiveWorkbenchWindow().getActivePage(), file, StudyEditor.ID);
            }
            return content.isPresent();
        } catch (CoreException e) {
            fail(e);
            return false;
        }
    }

    /** Reads the model off the interface's thread. If that fails, the page says why and the result is empty. */
    private <T> Optional<T> read(Set<String> undo, Function<ModelImport, T> use) {
        var result = new AtomicReference<T>();
        try {
            Path file = source.file();
            var options = new ImportOptions(source.systemSize(), undo);
            getContainer()
                    .run(
                            true,
                            false,
                            progress -> result.set(
                                    use.apply(ModelImport.read(SafeFiles.read(file), file.getFileName(), options))));
        } catch (InputException | InvalidPathException e) {
            fail(e);
        } catch (InvocationTargetException e) {
            fail(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.ofNullable(result.get());
    }

    private void fail(Throwable cause) {
        ((WizardPage) getContainer().getCurrentPage()).setErrorMessage(cause.getMessage());
    }

    private IFile unusedFile(String name) throws CoreException {
        var project = WorkspaceFiles.project(source.project());
        project.refreshLocal(IResource.DEPTH_ONE, null);
        IFile file = project.getFile(name + ".loop");
        for (int copy = 2; file.exists(); copy++) {
            file = project.getFile(name + "-" + copy + ".loop");
        }
        return file;
    }
}
