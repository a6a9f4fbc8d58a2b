package org.loopwright.batch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Version;
import org.loopwright.base.Workers;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.FittedValues;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.recorded.TraceOptions;
import org.loopwright.experiment.result.Result;
import org.loopwright.model.Experiment;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.report.Json;
import org.loopwright.report.ResultFolder;

/** One run of a study into an output folder. The command line and the workbench's launches both use it. */
public final class Job {
    /** A run that has lasted this long starts to keep its progress on disk. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final String PROGRESS = ".progress";

    final Source source;
    final Request request;
    final Path out;
    final boolean force;

    private final Runner runner;
    private final ResultFolder folder;
    private volatile Optional<Journal> running = Optional.empty();

    /** Makes a job that replaces only what Loopwright wrote. */
    public Job(Path model, Request request, Path out) {
        this(model, request, out, false);
    }

    /**
     * Checks the study, the request and the folder, and throws an {@link InputException} for what is wrong.
     *
     * @param force whether to replace files that are read-only, or that Loopwright did not write
     */
    public Job(Path model, Request request, Path out, boolean force) {
        this.force = force;
        this.request = request;
        this.out = out;
        source = Source.load(model);
        runner = new Runner(source, request);
        folder = new ResultFolder(out, force);
        folder.check(
                runner.names(),
                chosen().stream()
                        .anyMatch(experiment -> !experiment.getExpectations().isEmpty()));
    }

    private List<Experiment> chosen() {
        return source.study().getExperiments().stream()
                .filter(experiment -> runner.names().contains(experiment.getName()))
                .toList();
    }

    public Path page() {
        return out.resolve(ResultFolder.PAGE);
    }

    /** Runs everything and writes the results. If the same job was interrupted here, it goes on from where that was. */
    public List<Result> run(Workers workers) {
        return run(workers, PATIENCE);
    }

    List<Result> run(Workers workers, Duration patience) {
        Path progress = out.resolve(PROGRESS + "-" + fingerprint().substring(0, 16));
        try (var journal = Journal.resume(progress, header(1, 1), patience)) {
            running = Optional.of(journal);
            if (journal.size() > 0) {
                workers.monitor()
                        .warn("Resuming an interrupted run: " + journal.size() + " of its parts are already done.");
            }
            List<Result> results;
            try {
                results = runner.run(workers, journal);
            } catch (InputException e) {
                journal.discard();
                throw e;
            }
            // If the folder refuses the results, the work is kept for another try.
            write(results, workers);
            journal.discard();
            return results;
        }
    }

    /**
     * Puts the finished blocks on disk, for a process that is about to end. Any thread may call it.
     *
     * @return how many blocks a later run will not have to repeat
     */
    public int keepProgress() {
        return running.map(Journal::suspend).orElse(0);
    }

    /** Works out one of several shares, numbered from 1, and keeps it for {@link Shards#merge}. */
    public void runShard(int shard, int shards, Workers workers) {
        Shards.checkNumbers(shard, shards);
        // The merge must be able to read the tables again.
        request.trace().words();
        try (var journal =
                Journal.resume(Shards.unfinished(out, shard, shards), header(shard, shards), Duration.ZERO)) {
            running = Optional.of(journal);
            runner.runShare(shard, shards, workers, journal);
            journal.completeAs(Shards.file(out, shard, shards));
        }
    }

    /** Joins the shards in the job's folder. They say themselves what was asked. */
    public List<Result> merge(Workers workers) {
        return Shards.merge(out, workers, force).results();
    }

    List<Result> finish(Workers workers, BlockStore store) {
        List<Result> results = runner.run(workers, store);
        write(results, workers);
        return results;
    }

    private void write(List<Result> results, Workers workers) {
        workers.monitor().check();
        folder.write(Reports.of(source, results));
    }

    /** Writes the fitted values into the study's file, and returns them. Nothing else in the file changes. */
    public Map<String, Double> apply(List<Result> results) {
        List<Result> fits = results.stream()
                .filter(result -> ExperimentKinds.ALL.stream()
                        .anyMatch(kind -> kind.fits() && kind.name().equals(result.kind())))
                .toList();
        Map<String, Double> fitted = new LinkedHashMap<>();
        (fits.isEmpty() ? results : fits)
                .forEach(result -> fitted.putAll(result.findings().fitted()));
        Study study = StudyFiles.load(source.file());
        FittedValues.apply(study, fitted);
        StudyFiles.save(study, source.file());
        return fitted;
    }

    /** Throws unless the run has fitted values, only one for each parameter, and a study that may take them. */
    public void checkApplicable() {
        List<Experiment> chosen = chosen();
        List<Experiment> fits = chosen.stream()
                .filter(experiment -> ExperimentKinds.of(experiment).fits())
                .toList();
        List<Parameter> free = (fits.isEmpty() ? chosen : fits)
                .stream()
                        .flatMap(experiment -> ExperimentKinds.of(experiment).fitted(experiment).stream())
                        .map(FreeParameter::getParameter)
                        .toList();
        if (free.isEmpty() || Set.copyOf(free).size() < free.size()) {
            throw new InputException(source.file() + ": --apply needs "
                    + (free.isEmpty() ? "a fit, and none is run." : "one fit of each parameter, and several are run.")
                    + " Choose one with --experiment.");
        }
        if (!force) {
            SafeFiles.requireWritable(source.file(), "Apply the fit to a copy, or write into it with --force.");
        }
    }

    Journal.Header header(int shard, int shards) {
        return new Journal.Header(
                source.file().toAbsolutePath().normalize().toString(),
                Version.NUMBER,
                portable(),
                fingerprint(),
                shard,
                shards);
    }

    /** Returns the request with its tables named so that a process in another folder finds them. */
    private Request portable() {
        try {
            String option = "--trace=";
            List<String> files = request.trace().words().stream()
                    .filter(word -> word.startsWith(option))
                    .map(word -> word.substring(option.length()))
                    .toList();
            return request.withTrace(new TraceOptions(files, request.trace().layout()));
        } catch (InputException piped) {
            return request;
        }
    }

    /** Returns a hash of everything that the results depend on. */
    String fingerprint() {
        return Source.sha256(
                (Version.NUMBER + source.hashes(request) + Json.compact(portable())).getBytes(StandardCharsets.UTF_8));
    }
}
