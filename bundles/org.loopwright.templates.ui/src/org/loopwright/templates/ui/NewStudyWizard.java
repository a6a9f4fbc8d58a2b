package org.loopwright.templates.ui;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.templates.Template;

/** Creates a study from a template, and its project too if that is new. */
@NonNullByDefault({})
public final class NewStudyWizard extends Wizard implements INewWizard {
    private static final String FIRST_PROJECT = "Studies";

    private final IWorkspace workspace = ResourcesPlugin.getWorkspace();
    private final List<Template> templates = Template.all();
    private IWorkbench workbench;
    private Text folder;
    private Text name;
    private Table list;

    @Override
    public void init(IWorkbench owner, IStructuredSelection selection) {
        workbench = owner;
        setWindowTitle("New Study");
        IResource selected = Adapters.adapt(selection.getFirstElement(), IResource.class);
        IResource container = selected instanceof IFile ? selected.getParent() : selected;
        addPage(new Choices(
                container == null
                        ? FIRST_PROJECT
                        : container.getFullPath().makeRelative().toString()));
    }

    private IPath path() {
        String file = name.getText().strip();
        return IPath.ROOT.append(folder.getText().strip()).append(file.endsWith(".loop") ? file : file + ".loop");
    }

    @Override
    public boolean performFinish() {
        IPath path = path();
        Template template = templates.get(list.getSelectionIndex());
        return WorkspaceStudies.open(workbench.getActiveWorkbenchWindow().getActivePage(), () -> {
            IFile file = WorkspaceStudies.createIfMissing(
                    WorkspaceFiles.project(path.segment(0)),
                    path.removeFirstSegments(1).toPortableString(),
                    template.bytes());
            for (var table : template.tables().entrySet()) {
                WorkspaceStudies.createIfMissing(file.getParent(), table.getKey(), table.getValue());
            }
            return file;
        });
    }

    /** Asks for the name, the folder and the template. */
    private final class Choices extends WizardPage {
        private final String firstFolder;

        Choices(String firstFolder) {
            super("study", "Study", null);
            this.firstFolder = firstFolder;
            setDescription("Name the study, and choose what it starts from.");
        }

        @Override
        public void createControl(Composite parent) {
            var panel = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(2).applyTo(panel);
            name = field(panel, "&Name:", "study");
            folder = field(panel, "&Project or folder:", firstFolder);
            for (int number = 2; workspace.getRoot().exists(path()); number++) {
                name.setText("study-" + number);
            }
            name.selectAll();
            list = new Table(panel, SWT.SINGLE | SWT.BORDER | SWT.FULL_SELECTION);
            list.setHeaderVisible(true);
            Stream.of("Template", "Study").forEach(heading -> new TableColumn(list, SWT.NONE).setText(heading));
            templates.forEach(template ->
                    new TableItem(list, SWT.NONE).setText(new String[] {template.name(), Names.of(template.study())}));
            Stream.of(list.getColumns()).forEach(TableColumn::pack);
            GridDataFactory.fillDefaults()
                    .grab(true, true)
                    .span(2, 1)
                    .hint(480, 280)
                    .applyTo(list);
            var description = new Label(panel, SWT.WRAP);
            GridDataFactory.fillDefaults().span(2, 1).hint(480, 56).applyTo(description);
            list.addListener(SWT.Selection, event -> {
                templates.stream()
                        .skip(Math.max(0, list.getSelectionIndex()))
                        .findFirst()
                        .ifPresent(
                                template -> description.setText(template.study().getDescription()));
                check();
            });
            list.select(0);
            list.notifyListeners(SWT.Selection, new org.eclipse.swt.widgets.Event());
            Stream.of(name, folder).forEach(text -> text.addListener(SWT.Modify, event -> check()));
            setControl(panel);
        }

        private Text field(Composite panel, String label, String value) {
            new Label(panel, SWT.NONE).setText(label);
            var text = new Text(panel, SWT.BORDER);
            text.setText(value);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
            return text;
        }

        private void check() {
            IStatus valid = workspace.validatePath(path().toString(), IResource.FILE);
            if (name.getText().isBlank() || folder.getText().isBlank() || list.getSelectionIndex() < 0) {
                setErrorMessage("Give a name and a project, and choose a template.");
            } else if (!valid.isOK()) {
                setErrorMessage(valid.getMessage());
            } else {
                setErrorMessage(
                        workspace.getRoot().exists(path())
                                ? path().makeRelative() + " exists. Choose another name."
                                : null);
            }
            setPageComplete(getErrorMessage() == null);
        }
    }
}
