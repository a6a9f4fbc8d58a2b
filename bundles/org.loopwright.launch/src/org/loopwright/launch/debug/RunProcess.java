package org.loopwright.launch.debug;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IStreamMonitor;
import org.eclipse.debug.core.model.IStreamsProxy;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.batch.Shards;
import org.loopwright.batch.Slurm;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Result;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;
import org.loopwright.launch.StoredRun;

/** A launch at work in this process, as the console and the Terminate button see it. */
@NonNullByDefault({})
public final class RunProcess extends PlatformObject implements IProcess, IStreamsProxy {
    private static final int TICKS = 100;

    private final ILaunch launch;
    private final String name;
    private final Settings settings;
    private final Function<String, Path> paths;
    private final Output out = new Output();
    private final Output err = new Output();
    private final Map<String, String> attributes = Collections.synchronizedMap(new HashMap<>());
    private volatile boolean cancelled;
    private volatile boolean ended;
    private volatile int status = 1;
    private volatile Optional<Written> written = Optional.empty();
    private volatile Optional<String> failure = Optional.empty();

    /** Where a launch has put its results, and the study that they came from. */
    public record Written(Path model, Path folder) {}

    RunProcess(ILaunch launch, String name, Settings settings, Function<String, Path> paths) {
        this.launch = launch;
        this.name = name;
        this.settings = settings;
        this.paths = paths;
    }

    public Optional<Written> written() {
        return written;
    }

    /** Returns why the launch could not be finished, if it failed. */
    public Optional<String> failure() {
        return failure;
    }

    void start() {
        launch.addProcess(this);
        fire(DebugEvent.CREATE);
        Job.create("Running " + name, this::run).schedule();
    }

    private void run(IProgressMonitor progress) {
        progress.beginTask(name, TICKS);
        try {
            out.say("Running " + name);
            if (!settings.departures().isEmpty()) {
                out.say("This launch changes the experiment: " + String.join("; ", settings.departures()) + ".");
            }
            status = work(new Workers(settings.threads(), monitor(progress)));
        } catch (CancellationException e) {
            err.say("Terminated. Earlier results are as they were.");
        } catch (InputException | AnalysisException e) {
            status = e instanceof InputException ? 2 : 1;
            failure = Optional.of(Objects.toString(e.getMessage()));
            failure.ifPresent(err::say);
        } finally {
            ended = true;
            fire(DebugEvent.TERMINATE);
        }
    }

    private int work(Workers workers) {
        var job = Configurations.job(settings, paths);
        Path output = settings.output(paths);
        if (settings.action() == Settings.Action.SHARD) {
            job.runShard(settings.shard(), settings.shards(), workers);
            out.say("Shard " + settings.shard() + "/" + settings.shards() + " is done.");
            return 0;
        }
        StoredRun.keep(output.resolve(settings.text(Attribute.EXPERIMENT)));
        if (settings.action() == Settings.Action.SUBMIT) {
            Slurm.Submission sent = new Slurm(job, settings.shards()).submit(launcher(), settings.sbatchOptions());
            out.say("Sent " + sent.shards().size() + " shards. Job " + sent.mergeJob() + " will merge them. Logs: "
                    + sent.logs());
            sent.notes().forEach(out::say);
            return 0;
        }
        List<Result> results = settings.action() == Settings.Action.MERGE
                ? Shards.merge(output, workers).results()
                : job.run(workers);
        for (Result result : results) {
            result.findings().headlines().forEach(out::say);
            result.checks().forEach(check -> (check.passed() ? out : err).say(check.outcome()));
        }
        out.say("Report: " + job.page());
        written = Optional.of(
                new Written(settings.model(paths), output.resolve(results.get(0).name())));
        for (IContainer folder :
                ResourcesPlugin.getWorkspace().getRoot().findContainersForLocationURI(output.toUri())) {
            Job.createSystem("Finding the results", (ICoreRunnable)
                            monitor -> folder.refreshLocal(IResource.DEPTH_INFINITE, monitor))
                    .schedule();
        }
        return results.stream().flatMap(result -> result.checks().stream()).allMatch(Check::passed) ? 0 : 1;
    }

    /** Returns the product's own command, or in another installation of Eclipse the one on a node's path. */
    private static List<String> launcher() {
        Path own = Path.of(Platform.getInstallLocation().getURL().getPath(), "loopwright");
        return List.of(Files.isRegularFile(own) ? own.toString() : "loopwright");
    }

    @NonNullByDefault
    private Monitor monitor(IProgressMonitor progress) {
        Set<String> said = ConcurrentHashMap.newKeySet();
        return new Monitor() {
            private int shown;

            @Override
            public boolean isCancelled() {
                return cancelled || progress.isCanceled();
            }

            @Override
            public synchronized void progress(String task, double fraction) {
                int now = (int) (TICKS * fraction);
                if (now != shown) {
                    if (now < shown) {
                        progress.beginTask(name, TICKS);
                    }
                    progress.subTask(task);
                    progress.worked(now < shown ? now : now - shown);
                    shown = now;
                }
            }

            @Override
            public void warn(String message) {
                if (said.add(message)) {
                    err.say("Warning: " + message);
                }
            }

            @Override
            public void note(String message) {
                if (said.add(message)) {
                    out.say(message);
                }
            }
        };
    }

    private void fire(int kind) {
        Optional.ofNullable(DebugPlugin.getDefault())
                .ifPresent(plugin -> plugin.fireDebugEventSet(new DebugEvent[] {new DebugEvent(this, kind)}));
    }

    @Override
    public <T> T getAdapter(Class<T> type) {
        return Stream.of(this, launch, launch.getLaunchConfiguration())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseGet(() -> super.getAdapter(type));
    }

    @Override
    public boolean canTerminate() {
        return !ended;
    }

    @Override
    public boolean isTerminated() {
        return ended;
    }

    @Override
    public void terminate() {
        cancelled = true;
    }

    @Override
    public String getLabel() {
        return settings.text(Attribute.EXPERIMENT);
    }

    @Override
    public ILaunch getLaunch() {
        return launch;
    }

    @Override
    public IStreamsProxy getStreamsProxy() {
        return this;
    }

    @Override
    public void setAttribute(String key, String value) {
        attributes.put(key, value);
    }

    @Override
    public String getAttribute(String key) {
        return attributes.get(key);
    }

    @Override
    public int getExitValue() {
        return status;
    }

    @Override
    public IStreamMonitor getErrorStreamMonitor() {
        return err;
    }

    @Override
    public IStreamMonitor getOutputStreamMonitor() {
        return out;
    }

    @Override
    public void write(String input) {
        // A run reads nothing from the console.
    }
}
