package org.loopwright.launch.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;
import org.loopwright.launch.debug.Configurations;
import org.loopwright.model.io.StudyFiles;

/** Chooses what to run. It also checks the whole launch, off the UI thread, and the dialog shows that on any tab. */
@NonNullByDefault({})
final class StudyTab extends FormTab {
    private Combo experiment;
    private Settings asked;
    private Verdict verdict;

    /** @param problem what is wrong with the settings, or empty */
    private record Verdict(Settings settings, List<String> experiments, String problem) {}

    StudyTab() {
        super("Study");
    }

    @Override
    void fill(Composite form) {
        Text model = line(form, Attribute.MODEL, "Model", "A .loop file");
        browse(form, "Choose Model...", () -> {
            var dialog = new FilteredResourcesSelectionDialog(
                    getShell(), false, ResourcesPlugin.getWorkspace().getRoot(), IResource.FILE);
            dialog.setTitle("Choose a Model");
            dialog.setInitialPattern("*.loop");
            dialog.open();
            if (dialog.getFirstResult() instanceof IFile file) {
                model.setText(Configurations.reference(file));
            }
        });
        new Label(form, SWT.NONE).setText("Experiment");
        experiment = new Combo(form, SWT.DROP_DOWN);
        bind(Attribute.EXPERIMENT, experiment, experiment::getText, experiment::setText);
        line(form, Attribute.INPUTS, "Inputs", "All; or names, with commas between them");
        Text output = line(form, Attribute.OUTPUT, "Output folder", "results, beside the model");
        browse(
                form,
                "Choose Folder...",
                () -> Optional.ofNullable(new DirectoryDialog(getShell()).open())
                        .ifPresent(output::setText));
    }

    private void browse(Composite form, String text, Runnable action) {
        Button button = createPushButton(form, text, null);
        GridDataFactory.swtDefaults().span(2, 1).align(SWT.END, SWT.CENTER).applyTo(button);
        button.addListener(SWT.Selection, event -> action.run());
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        if (DebugUITools.getSelectedResource() instanceof IFile file && "loop".equals(file.getFileExtension())) {
            choose(file, configuration);
        }
    }

    /** Studies in one folder often name their experiments alike, so each gets an output folder of its own. */
    static void choose(IFile study, ILaunchConfigurationWorkingCopy configuration) {
        configuration.setAttribute(Attribute.MODEL.key(), Configurations.reference(study));
        configuration.setAttribute(
                Attribute.OUTPUT.key(),
                "results/" + study.getFullPath().removeFileExtension().lastSegment());
    }

    @Override
    void follow(Settings settings) {
        // The list of experiments comes with the verdict.
    }

    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
        Settings settings = settings(configuration);
        if (!settings.equals(asked)) {
            asked = settings;
            Function<String, Path> paths = Configurations.paths(configuration);
            Display display = Display.getCurrent();
            Job.createSystem("Checking the launch", (ICoreRunnable) monitor -> {
                        Verdict found = check(settings, paths);
                        display.asyncExec(() -> show(found));
                    })
                    .schedule();
        }
        setErrorMessage(verdict == null || verdict.problem.isEmpty() ? null : verdict.problem);
        return verdict != null && verdict.problem.isEmpty();
    }

    private static Verdict check(Settings settings, Function<String, Path> paths) {
        List<String> names = List.of();
        try {
            names = settings.type().experiments(StudyFiles.load(settings.model(paths)));
            if (names.isEmpty()) {
                return new Verdict(
                        settings, names, "The study has no experiment of this type. Add one on its Experiments page.");
            }
            Configurations.job(settings, paths);
            return new Verdict(settings, names, "");
        } catch (InputException | AnalysisException e) {
            return new Verdict(settings, names, e.getMessage());
        }
    }

    private void show(Verdict found) {
        if (experiment.isDisposed() || !found.settings.equals(asked)) {
            return;
        }
        verdict = found;
        if (!found.experiments.equals(List.of(experiment.getItems()))) {
            String chosen = experiment.getText();
            experiment.setItems(found.experiments.toArray(String[]::new));
            experiment.setText(
                    chosen.isEmpty() ? found.experiments.stream().findFirst().orElse("") : chosen);
        }
        updateLaunchConfigurationDialog();
    }
}
