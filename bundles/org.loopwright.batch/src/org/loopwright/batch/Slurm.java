package org.loopwright.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.Request;

/** Hands a job's missing shards to Slurm as a job array, with a merge that waits for them. */
public final class Slurm {
    private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;.*)?$");

    private final Job job;
    private final int shards;
    private final Path folder;

    /**
     * What was sent.
     *
     * @param arrayJob the array's id; empty if no shard was missing
     */
    public record Submission(List<Integer> shards, String arrayJob, String mergeJob, Path logs) {}

    public Slurm(Job job, int shards) {
        Shards.checkNumbers(1, shards);
        this.job = job;
        this.shards = shards;

        folder = job.out.toAbsolutePath().resolve(".slurm");
    }

    /**
     * @param launcher the words that start Loopwright on a node
     * @param options the user's own options for sbatch
     */
    public Submission submit(List<String> launcher, List<String> options) {
        List<Integer> missing = Shards.missing(job, shards);
        refuseWhileQueued();
        String command = "exec " + launcher.stream().map(Slurm::quoted).collect(Collectors.joining(" "));
        String out = quoted(job.out.toAbsolutePath().toString());
        String threads = " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        String array = missing.isEmpty()
                ? ""
                : send(
                        "shard",
                        command + " run " + arguments() + " --out " + out + threads + " --shard \"$SLURM_ARRAY_TASK_ID/"
                                + shards + "\"",
                        "%A_%a",
                        options,
                        List.of("--array=" + ranges(missing) + throttle(options)));
        SafeFiles.write(folder.resolve("jobs"), array + "\n");
        String merge = send(
                "merge",
                command + " merge " + out + threads,
                "%j",
                options,
                array.isEmpty() ? List.of() : List.of("--dependency=afterok:" + array, "--kill-on-invalid-dep=yes"));
        SafeFiles.write(folder.resolve("jobs"), array + "\n" + merge + "\n");
        return new Submission(missing, array, merge, folder);
    }

    /** Refuses while the last submission is still at work, since two jobs would then write one shard. */
    private void refuseWhileQueued() {
        Path record = folder.resolve("jobs");
        if (!Files.exists(record)) {
            return;
        }
        List<String> earlier = Texts.decode(SafeFiles.read(record))
                .lines()
                .filter(line -> !line.isEmpty())
                .toList();
        List<String> active = call(List.of("squeue", "--me", "--noheader", "--format=%F"))
                .lines()
                .map(String::strip)
                .filter(earlier::contains)
                .distinct()
                .toList();
        if (!active.isEmpty()) {
            throw new InputException(job.out + ": Slurm still has job " + String.join(" and ", active)
                    + " for this folder. Wait, or end it with: scancel " + String.join(" ", active));
        }
    }

    /** Returns the %N of the user's own --array=%N, which limits how many shards run at once. */
    private static String throttle(List<String> options) {
        return options.stream()
                .filter(option -> option.startsWith("--array=%"))
                .map(option -> option.substring("--array=".length()))
                .findFirst()
                .orElse("");
    }

    private String send(String name, String command, String id, List<String> options, List<String> own) {
        Path script = folder.resolve(name + ".sh");
        SafeFiles.write(script, "#!/bin/sh\n" + command + "\n");
        List<String> words = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--job-name=loopwright-" + name,
                "--output=" + folder.toString().replace("%", "%%") + "/" + name + "-" + id + ".log"));
        options.stream().filter(option -> !option.startsWith("--array=%")).forEach(words::add);
        words.addAll(own);
        words.add(script.toString());
        String answer = call(words);
        Matcher found = JOB_ID.matcher(answer);
        if (!found.find()) {
            throw new AnalysisException("sbatch gave no job id: " + answer.strip());
        }
        return found.group(1);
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

    private String call(List<String> words) {
        var builder = new ProcessBuilder(words).redirectErrorStream(true);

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
