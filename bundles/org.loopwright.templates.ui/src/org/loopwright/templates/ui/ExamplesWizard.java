package org.loopwright.templates.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.List;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.loopwright.templates.Examples;

/** Makes a project of the examples, and opens the first. */
@NonNullByDefault({})
public final class ExamplesWizard extends Wizard implements INewWizard {
    private IWorkbench workbench;

    @Override
    public void init(IWorkbench owner, IStructuredSelection selection) {
        workbench = owner;
        setWindowTitle("Loopwright Examples");
        addPage(new WizardPage("examples", "Examples", null) {
            @Override
            public void createControl(Composite parent) {
                setDescription("These files go into the project " + WorkspaceStudies.EXAMPLES
                        + ". Any that are there already keep your changes.");
                var files = new List(parent, SWT.BORDER | SWT.V_SCROLL);
                Examples.paths().forEach(files::add);
                setControl(files);
            }
        });
    }

    @Override
    public boolean performFinish() {
        return WorkspaceStudies.openExamples(
                workbench.getActiveWorkbenchWindow().getActivePage());
    }
}
