package org.loopwright.sbml.ui;

import java.io.ByteArrayInputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.ide.IDE;
import org.loopwright.base.SafeFiles;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.sbml.SbmlImport;

/** Makes a laid-out study from an SBML file, and opens it. How the model was read goes into its description. */
@NonNullByDefault({})
public final class ImportWizard extends Wizard implements IImportWizard {
    private final Choices page = new Choices();
    private IWorkbench workbench;
    private String firstProject;

    @Override
    public void init(IWorkbench owner, IStructuredSelection selection) {
        workbench = owner;
        IResource selected = Adapters.adapt(selection.getFirstElement(), IResource.class);
        firstProject = selected == null ? "Studies" : selected.getProject().getName();
        setWindowTitle("Import SBML");
        setNeedsProgressMonitor(true);
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        try {
            Path source = Path.of(page.file.getText().strip());
            String size = page.size.getText().strip();
            OptionalDouble systemSize =
                    size.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(size));
            var content = new AtomicReference<byte[]>();
            getContainer().run(true, false, progress -> content.set(convert(source, systemSize)));
            IFile file = unusedFile(String.valueOf(source.getFileName()).replaceFirst("\\.[^.]*$", ""));
            file.create(new ByteArrayInputStream(content.get()), false, null);
            IDE.openEditor(workbench.getActiveWorkbenchWindow().getActivePage(), file, StudyEditor.ID);
            return true;
        } catch (NumberFormatException e) {
            page.setErrorMessage("The system size must be a number, such as 600, or empty.");
        } catch (InvocationTargetException e) {
            page.setErrorMessage(e.getCause().getMessage());
        } catch (CoreException | InvalidPathException e) {
            page.setErrorMessage(e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    private static byte[] convert(Path source, OptionalDouble systemSize) {
        var notes = new StringJoiner(" ");
        Study study = SbmlImport.read(SafeFiles.read(source), source.getFileName(), systemSize, notes::add);
        study.setDescription(notes.length() == 0 ? null : notes.toString());
        Positions.layOutAll(study);
        return StudyFiles.bytes(study);
    }

    private IFile unusedFile(String name) throws CoreException {
        var project = WorkspaceFiles.project(page.project.getText().strip());
        project.refreshLocal(IResource.DEPTH_ONE, null);
        IFile file = project.getFile(name + ".loop");
        for (int copy = 2; file.exists(); copy++) {
            file = project.getFile(name + "-" + copy + ".loop");
        }
        return file;
    }

    /** Asks for the file, the project and the system size. */
    private final class Choices extends WizardPage {
        private Text file;
        private Text project;
        private Text size;

        Choices() {
            super("sbml", "SBML Model", null);
            setDescription("Make a study from a model of SBML Level 2 or 3.");
        }

        @Override
        public void createControl(Composite parent) {
            var panel = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(3).applyTo(panel);
            file = field(panel, "SBML file:", 1);
            var browse = new Button(panel, SWT.PUSH);
            browse.setText("&Browse...");
            browse.addListener(SWT.Selection, event -> {
                var dialog = new FileDialog(getShell(), SWT.OPEN);
                dialog.setFilterExtensions(new String[] {"*.xml;*.sbml", "*"});
                file.setText(Objects.toString(dialog.open(), file.getText()));
            });
            project = field(panel, "Project:", 2);
            size = field(panel, "System size:", 2);
            var hint = new Label(panel, SWT.WRAP);
            hint.setText(
                    "For a model in moles or concentrations, the system size is the number of molecules in one unit of substance. Leave it empty to take the amounts as molecules.");
            GridDataFactory.fillDefaults().span(3, 1).hint(480, SWT.DEFAULT).applyTo(hint);
            Stream.of(file, project, size).forEach(text -> text.addListener(SWT.Modify, event -> check()));
            project.setText(firstProject);
            setControl(panel);
        }

        private Text field(Composite panel, String label, int columns) {
            new Label(panel, SWT.NONE).setText(label);
            var text = new Text(panel, SWT.BORDER);
            GridDataFactory.fillDefaults()
                    .align(SWT.FILL, SWT.CENTER)
                    .grab(true, false)
                    .span(columns, 1)
                    .applyTo(text);
            return text;
        }

        private void check() {
            var valid = ResourcesPlugin.getWorkspace()
                    .validateName(project.getText().strip(), IResource.PROJECT);
            setErrorMessage(valid.isOK() ? null : valid.getMessage());
            setPageComplete(valid.isOK() && !file.getText().isBlank());
        }
    }
}
