package org.loopwright.sbml.ui;

import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;

/** Asks for the file, the project and the system size. */
@NonNullByDefault({})
final class SourcePage extends WizardPage {
    private final String firstProject;
    private final Runnable onNewFile;
    private Text file;
    private Text project;
    private Text size;

    SourcePage(String firstProject, Runnable onNewFile) {
        super("source", "Published Model", null);
        this.firstProject = firstProject;
        this.onNewFile = onNewFile;
        setDescription("Make a study from SBML, a COMBINE archive or Antimony text.");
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
            dialog.setFilterExtensions(new String[] {"*.xml;*.sbml;*.omex;*.ant", "*"});
            file.setText(Objects.toString(dialog.open(), file.getText()));
        });
        project = field(panel, "Project:", 2);
        size = field(panel, "System size:", 2);
        var hint = new Label(panel, SWT.WRAP);
        hint.setText(
                "For a model in moles or concentrations, the system size is the number of molecules in one unit of substance. Leave it empty to take the amounts as molecules.\n\nThe next page lists the choices that the import makes, and lets you undo them.");
        GridDataFactory.fillDefaults().span(3, 1).hint(480, SWT.DEFAULT).applyTo(hint);
        Stream.of(file, project, size).forEach(text -> text.addListener(SWT.Modify, event -> check()));
        Stream.of(file, size).forEach(text -> text.addListener(SWT.Modify, event -> onNewFile.run()));
        project.setText(firstProject);
        setControl(panel);
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        if (visible) {
            file.setFocus();
        }
    }

    Path file() {
        return Path.of(file.getText().strip());
    }

    String project() {
        return project.getText().strip();
    }

    OptionalDouble systemSize() {
        try {
            return size.getText().isBlank()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(Double.parseDouble(size.getText()));
        } catch (NumberFormatException e) {
            throw new InputException("The system size must be a number, such as 600, or empty.", e);
        }
    }

    private static Text field(Composite panel, String label, int columns) {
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
        var valid = ResourcesPlugin.getWorkspace().validateName(project(), IResource.PROJECT);
        setErrorMessage(valid.isOK() ? null : valid.getMessage());
        setPageComplete(valid.isOK() && !file.getText().isBlank());
    }
}
