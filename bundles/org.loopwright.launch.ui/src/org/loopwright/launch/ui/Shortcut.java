package org.loopwright.launch.ui;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.loopwright.base.InputException;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.LaunchType;
import org.loopwright.launch.Settings;
import org.loopwright.launch.debug.Configurations;
import org.loopwright.model.Experiment;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

/** Run As, for a file, an editor or an experiment. */
@NonNullByDefault({})
public final class Shortcut implements ILaunchShortcut {
    private static final String TITLE = "Run Experiment";

    @Override
    public void launch(ISelection selection, String mode) {
        Object first = selection instanceof IStructuredSelection several ? several.getFirstElement() : null;
        Optional<EObject> element = elementOf(selection);
        element.flatMap(Shortcut::fileOf)
                .or(() -> Optional.ofNullable(Adapters.adapt(first, IFile.class)))
                .or(() -> Optional.ofNullable(page().getActiveEditor()).flatMap(Shortcut::fileOf))
                .ifPresent(file -> run(file, element.flatMap(Shortcut::experimentOf)));
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        ISelectionProvider provider = editor.getSite().getSelectionProvider();
        Optional<String> selected = provider == null
                ? Optional.empty()
                : elementOf(provider.getSelection()).flatMap(Shortcut::experimentOf);
        fileOf(editor).ifPresent(file -> run(file, selected));
    }

    private static Optional<EObject> elementOf(ISelection selection) {
        return selection instanceof IStructuredSelection several
                ? Optional.ofNullable(Adapters.adapt(several.getFirstElement(), EObject.class))
                : Optional.empty();
    }

    private static Optional<String> experimentOf(EObject element) {
        return (element instanceof Experiment experiment
                        ? Optional.of(experiment)
                        : Names.enclosing(element, Experiment.class))
                .map(Names::of);
    }

    private static Optional<IFile> fileOf(IEditorPart editor) {
        return Optional.ofNullable(ResourceUtil.getFile(editor.getEditorInput()));
    }

    private static Optional<IFile> fileOf(EObject element) {
        return Optional.ofNullable(element.eResource())
                .map(resource -> resource.getURI())
                .filter(URI::isPlatformResource)
                .map(uri -> ResourcesPlugin.getWorkspace()
                        .getRoot()
                        .getFile(IPath.fromPortableString(uri.toPlatformString(true))));
    }

    private static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    }

    /** Offers to save, asks which experiment if none is named, and launches it. */
    static void run(IFile file, Optional<String> name) {
        if (!IDE.saveAllEditors(new IResource[] {file.getProject()}, true)) {
            return;
        }
        Shell shell = page().getWorkbenchWindow().getShell();
        Display display = shell.getDisplay();
        Job.createSystem("Reading the study", (ICoreRunnable) monitor -> {
                    try {
                        Study study = StudyFiles.load(Optional.ofNullable(file.getLocation())
                                .orElse(file.getFullPath())
                                .toPath());
                        if (study.getExperiments().isEmpty()) {
                            throw new InputException("The study has no experiment. Add one on its Experiments page.");
                        }
                        Optional<String> chosen = name.or(() -> display.syncCall(() -> choose(shell, study)));
                        if (chosen.isPresent()) {
                            ILaunchConfiguration configuration = configuration(
                                    file, Names.find(study, study.getExperiments(), "experiment", chosen.get()));
                            DebugUITools.buildAndLaunch(configuration, ILaunchManager.RUN_MODE, monitor);
                        }
                    } catch (InputException | CoreException e) {
                        display.asyncExec(() -> MessageDialog.openError(shell, TITLE, e.getMessage()));
                    }
                })
                .schedule();
    }

    private static Optional<String> choose(Shell shell, Study study) {
        List<String> names = study.getExperiments().stream().map(Names::of).toList();
        if (names.size() == 1) {
            return Optional.of(names.get(0));
        }
        var dialog = new ElementListSelectionDialog(shell, new LabelProvider());
        dialog.setTitle(TITLE);
        dialog.setMessage("Choose the experiment to run:");
        dialog.setElements(names.toArray());
        dialog.open();
        return Optional.ofNullable((String) dialog.getFirstResult());
    }

    /** Returns a configuration that runs the experiment here and as the study has it, and makes one if there is none. */
    private static ILaunchConfiguration configuration(IFile file, Experiment experiment) throws CoreException {
        ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
        ILaunchConfigurationType type =
                manager.getLaunchConfigurationType(LaunchType.of(experiment).id());
        for (ILaunchConfiguration known : manager.getLaunchConfigurations(type)) {
            if (runs(known, file, experiment)) {
                return known;
            }
        }
        ILaunchConfigurationWorkingCopy made = type.newInstance(
                null,
                manager.generateLaunchConfigurationName(
                        file.getFullPath().removeFileExtension().lastSegment() + " " + experiment.getName()));
        StudyTab.choose(file, made);
        made.setAttribute(Attribute.EXPERIMENT.key(), experiment.getName());
        return made.doSave();
    }

    private static boolean runs(ILaunchConfiguration configuration, IFile file, Experiment experiment) {
        try {
            Settings settings = FormTab.settings(configuration);
            return settings.text(Attribute.EXPERIMENT).equals(experiment.getName())
                    && settings.action() == Settings.Action.RUN
                    && settings.departures().isEmpty()
                    && settings.model(Configurations.paths(configuration))
                            .equals(file.getLocation().toPath());
        } catch (InputException broken) {
            return false;
        }
    }
}
