package org.loopwright.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.Request;

/** Hands a job's missing shards to Slurm as job arrays, with a merge that waits for them. */
public final class Slurm {
    private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;(\\S*))?\\s*$");
    private static final Pattern ARRAY_LIMIT = Pattern.compile("(MaxArraySize|max_array_tasks)\\s*=\\s*(\\d{1,9})");
    /** Slurm's own MaxArraySize, for a cluster that does not show its configuration. */
    private static final int USUAL_ARRAY_SIZE = 1001;

    private final Job job;
    private final int shards;
    private final Path folder;
    private final Function<List<String>, String> commands;

    /**
     * What was sent.
     *
     * @param arrayJobs the ids of the arrays; none if no shard was missing
     * @param notes what was done otherwise than the user may expect
     */
    public record Submission(
            List<Integer> shards, List<String> arrayJobs, String mergeJob, Path logs, List<String> notes) {}

    /** A job as sbatch names it. An id means something only on its own cluster, which is empty for the local one. */
    private record Queued(String id, String cluster) {
        static List<Queued> in(String text) {
            return JOB_ID.matcher(text)
                    .results()
                    .map(found -> new Queued(found.group(1), Objects.toString(found.group(2), "")))
                    .toList();
        }

        String line() {
            return id + (cluster.isEmpty() ? "" : ";" + cluster) + "\n";
        }
    }

    public Slurm(Job job, int shards) {
        this(job, shards, Slurm::call);
    }

    /** @param commands runs one of Slurm's commands and returns what it printed, or throws an {@link AnalysisException} */
    Slurm(Job job, int shards, Function<List<String>, String> commands) {
        Shards.checkNumbers(1, shards);
        this.job = job;
        this.shards = shards;
        this.commands = commands;
        folder = job.out.toAbsolutePath().resolve(".slurm");
    }

    /**
     * @param launcher the words that start Loopwright on a node
     * @param words the user's own options for sbatch
     */
    public Submission submit(List<String> launcher, List<String> words) {
        SbatchOptions options = SbatchOptions.of(words);
        String command = "exec " + launcher.stream().map(Slurm::quoted).collect(Collectors.joining(" "));
        String common = quoted(job.out.toAbsolutePath().toString()) + " --threads \"${SLURM_CPUS_PER_TASK:-1}\""
                + (job.force ? " --force" : "");
        String run = command + " run " + arguments() + " --out " + common;
        List<Integer> missing = Shards.missing(job, shards);
        refuseWhileQueued();
        List<Queued> sent = new ArrayList<>();
        arrays(missing, options).forEach((offset, tasks) -> sendArray(run, offset, tasks, options, sent));
        List<String> arrays = sent.stream().map(Queued::id).toList();
        List<String> own = arrays.isEmpty()
                ? List.of()
                : List.of("--dependency=afterok:" + String.join(":", arrays), "--kill-on-invalid-dep=yes");
        Queued merge = send("merge", script("merge", command + " merge " + common), options, own, sent);
        List<String> notes = options.tasks().isEmpty() || options.tasks().equals("1-" + shards)
                ? List.of()
                : List.of("The tasks " + options.tasks()
                        + " of --array are not used: there is one for each missing shard of " + shards
                        + ". Give their number with --shards.");
        return new Submission(missing, arrays, merge.id, folder, notes);
    }

    /** Returns the task numbers of each array, by what must be added to them to give the shards. */
    private Map<Integer, List<Integer>> arrays(List<Integer> missing, SbatchOptions options) {
        int most = missing.isEmpty() ? 1 : mostTasks(options.cluster());
        if (most < 1) {
            throw new AnalysisException(
                    "This cluster's MaxArraySize allows no job arrays. Run the shards yourself with --shard.");
        }
        Map<Integer, List<Integer>> arrays = new TreeMap<>();
        for (int shard : missing) {
            int offset = (shard - 1) / most * most;
            arrays.computeIfAbsent(offset, key -> new ArrayList<>()).add(shard - offset);
        }
        return arrays;
    }

    /** Returns how many tasks, numbered from 1, one array may have. */
    private int mostTasks(String cluster) {
        try {
            return ARRAY_LIMIT
                    .matcher(commands.apply(on(cluster, "scontrol", "show", "config")))
                    .results()
                    .mapToInt(limit ->
                            Integer.parseInt(limit.group(2)) - (limit.group(1).equals("MaxArraySize") ? 1 : 0))
                    .min()
                    .orElse(USUAL_ARRAY_SIZE - 1);
        } catch (AnalysisException hidden) {
            return USUAL_ARRAY_SIZE - 1;
        }
    }

    private void sendArray(String run, int offset, List<Integer> tasks, SbatchOptions options, List<Queued> sent) {
        String shard = offset == 0 ? "$SLURM_ARRAY_TASK_ID" : "$((SLURM_ARRAY_TASK_ID + " + offset + "))";
        Path script = script(
                offset == 0 ? "shard" : "shard-from-" + (offset + 1),
                run + " --shard \"" + shard + "/" + shards + "\"");
        List<String> own = new ArrayList<>(List.of("--array=" + ranges(tasks) + options.throttle()));
        if (!sent.isEmpty() && !options.throttle().isEmpty()) {
            // The limit is for each array, so they take turns.
            own.add("--dependency=afterany:" + sent.get(sent.size() - 1).id);
        }
        try {
            send("shard", script, options, own, sent);
        } catch (AnalysisException e) {
            if (String.valueOf(e.getMessage()).contains("job array specification")) {
                throw new AnalysisException(
                        e.getMessage() + ". The cluster's MaxArraySize may be below "
                                + (tasks.get(tasks.size() - 1) + 1) + ". Use fewer --shards.",
                        e);
            }
            throw e;
        }
    }

    /** Refuses while the last submission is still at work, since two jobs would then write one shard. */
    private void refuseWhileQueued() {
        Path record = folder.resolve("jobs");
        List<Queued> earlier = Files.exists(record) ? Queued.in(Texts.decode(SafeFiles.read(record))) : List.of();
        for (String cluster : earlier.stream().map(Queued::cluster).distinct().toList()) {
            List<String> active = commands.apply(on(cluster, "squeue", "--me", "--noheader", "--format=%F"))
                    .lines()
                    .map(String::strip)
                    .filter(id -> earlier.contains(new Queued(id, cluster)))
                    .distinct()
                    .toList();
            if (!active.isEmpty()) {
                throw new InputException(job.out + ": Slurm still has job " + String.join(" and ", active)
                        + " for this folder. Wait, or end it with: "
                        + String.join(" ", on(cluster, "scancel", String.join(" ", active))));
            }
        }
    }

    private static List<String> on(String cluster, String command, String... arguments) {
        List<String> words = new ArrayList<>(List.of(command));
        if (!cluster.isEmpty()) {
            words.add("--clusters=" + cluster);
        }
        words.addAll(List.of(arguments));
        return words;
    }

    private Path script(String name, String command) {
        Path script = folder.resolve(name + ".sh");
        SafeFiles.write(script, "#!/bin/sh\n" + command + "\n");
        return script;
    }

    /** Sends a script, adds it to what was sent, and records that at once, since the next call may fail. */
    private Queued send(String role, Path script, SbatchOptions options, List<String> own, List<Queued> sent) {
        List<String> words = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--job-name=loopwright-" + role,
                "--output=" + folder.toString().replace("%", "%%") + "/" + role
                        + (role.equals("merge") ? "-%j" : "-%A_%a") + ".log"));
        words.addAll(options.passed());
        if (!sent.isEmpty() && !sent.get(0).cluster.isEmpty()) {
            // Given a choice of clusters, sbatch could pick one where the jobs to wait for are unknown.
            words.add("--clusters=" + sent.get(0).cluster);
        }
        words.addAll(own);
        words.add(script.toString());
        String answer = commands.apply(words);
        Queued queued = Queued.in(answer).stream()
                .findFirst()
                .orElseThrow(() -> new AnalysisException("sbatch gave no job id: " + answer.strip()));
        sent.add(queued);
        SafeFiles.write(folder.resolve("jobs"), sent.stream().map(Queued::line).collect(Collectors.joining()));
        return queued;
    }

    private String arguments() {
        Request request = job.request;
        List<String> words =
                new ArrayList<>(List.of(job.source.file().toAbsolutePath().toString()));
        request.experiments().forEach(name -> words.add("--experiment=" + name));
        request.inputs().forEach(name -> words.add("--input=" + name));
        request.overrides().forEach((name, value) -> words.add("--set=" + name + "=" + value));
        Stream.of(
                        "--runs=" + request.runs(),
                        "--seed=" + request.seed(),
                        "--filter=" + request.filter(),
                        "--particles=" + request.particles())
                .filter(option -> !option.endsWith("=null"))
                .forEach(words::add);
        words.addAll(request.trace().words());
        return words.stream().map(Slurm::quoted).collect(Collectors.joining(" "));
    }

    static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    /** Writes rising numbers as 1-3,7. */
    static String ranges(List<Integer> numbers) {
        var text = new StringJoiner(",");
        int first = 0;
        for (int i = 0; i < numbers.size(); i++) {
            if (i + 1 == numbers.size() || numbers.get(i + 1) > numbers.get(i) + 1) {
                text.add(first == i ? "" + numbers.get(i) : numbers.get(first) + "-" + numbers.get(i));
                first = i + 1;
            }
        }
        return text.toString();
    }

    private static String call(List<String> words) {
        var builder = new ProcessBuilder(words).redirectErrorStream(true);
        // It stands for --array, and would make an array of the merge.
        builder.environment().remove("SBATCH_ARRAY_INX");
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String answer = Texts.decode(process.getInputStream().readAllBytes());
            if (process.waitFor() != 0) {
                throw new AnalysisException(
                        words.get(0) + " refused: " + answer.strip().replace('\n', ' '));
            }
            return answer;
        } catch (IOException e) {
            throw new AnalysisException(
                    words.get(0)
                            + " cannot be run. Submit from a machine that has Slurm's commands, or run the shards yourself with --shard.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
