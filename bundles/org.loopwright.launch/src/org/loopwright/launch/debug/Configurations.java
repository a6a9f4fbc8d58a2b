package org.loopwright.launch.debug;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.variables.VariablesPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.loopwright.base.InputException;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.LaunchType;
import org.loopwright.launch.Settings;
import org.loopwright.model.io.StudyFiles;

/** Reads launch configurations in a workspace. */
public final class Configurations {
    private Configurations() {}

    public static Settings settings(ILaunchConfiguration configuration) throws CoreException {
        Map<String, Object> stored = configuration.getAttributes();
        Map<Attribute, String> texts = new EnumMap<>(Attribute.class);
        for (Attribute attribute : Attribute.values()) {
            texts.put(attribute, stored.getOrDefault(attribute.key(), "").toString());
        }
        return new Settings(
                LaunchType.withId(configuration.getType().getIdentifier()).orElseThrow(), texts);
    }

    /** Returns how the configuration's paths resolve. A relative one starts at its shared file, or the workspace. */
    public static Function<String, Path> paths(ILaunchConfiguration configuration) {
        ILaunchConfiguration saved =
                configuration instanceof ILaunchConfigurationWorkingCopy copy && copy.getOriginal() != null
                        ? copy.getOriginal()
                        : configuration;
        IResource base = saved.getFile() == null
                ? ResourcesPlugin.getWorkspace().getRoot()
                : saved.getFile().getParent();
        return text -> {
            try {
                return base.getLocation()
                        .toPath()
                        .resolve(Settings.path(VariablesPlugin.getDefault()
                                .getStringVariableManager()
                                .performStringSubstitution(text)))
                        .normalize();
            } catch (CoreException e) {
                throw new InputException(e.getMessage(), e);
            }
        };
    }

    /** Returns the text by which a configuration names a file of the workspace. */
    public static String reference(IResource file) {
        return "${workspace_loc:" + file.getFullPath() + "}";
    }

    /** Returns the job, after checking everything that can be checked without running it. */
    public static org.loopwright.batch.Job job(Settings settings, Function<String, Path> paths) {
        Path model = settings.model(paths);
        var job = new org.loopwright.batch.Job(
                model, settings.request().withTrace(settings.trace(paths)), settings.output(paths));
        if (!settings.type().experiments(StudyFiles.load(model)).contains(settings.text(Attribute.EXPERIMENT))) {
            throw new InputException(
                    "The experiment '" + settings.text(Attribute.EXPERIMENT) + "' needs another type of launch.");
        }
        settings.threads();
        if (settings.action() == Settings.Action.SHARD) {
            settings.shard();
        }
        if (settings.action() == Settings.Action.SUBMIT) {
            settings.shards();
        }
        return job;
    }
}
