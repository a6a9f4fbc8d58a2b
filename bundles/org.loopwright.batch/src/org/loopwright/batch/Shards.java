package org.loopwright.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Version;
import org.loopwright.base.Workers;
import org.loopwright.batch.Journal.Header;
import org.loopwright.experiment.Block;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.result.Result;

/** The shares of a job that separate processes have left in an output folder. */
public final class Shards {
    private static final Pattern NAME = Pattern.compile("\\d+-of-\\d+\\.shard");
    public static final int MOST = 100_000;
    private static final int MOST_NAMED = 20;

    /** A merged job and its results. */
    public record Merged(Job job, List<Result> results) {}

    private Shards() {}

    static Path folder(Path out) {
        return out.resolve(".shards");
    }

    static Path file(Path out, int shard, int shards) {
        return folder(out).resolve(shard + "-of-" + shards + ".shard");
    }

    static Path unfinished(Path out, int shard, int shards) {
        return folder(out).resolve(shard + "-of-" + shards + ".unfinished");
    }

    static void checkNumbers(int shard, int shards) {
        if (shard < 1 || shard > shards || shards > MOST) {
            throw new InputException("There is no shard " + shard + "/" + shards
                    + ". Write K/N, with K from 1 to N and N up to " + Numbers.count(MOST) + ".");
        }
    }

    /** Returns the shards of the job that are not there yet, after checking that all that are there belong to it. */
    static List<Integer> missing(Job job, int shards) {
        Map<Path, Header> found = headers(job.out);
        requireAlike(found, job.header(1, shards), "what is asked for now");
        return IntStream.rangeClosed(1, shards)
                .filter(shard -> !found.containsKey(file(job.out, shard, shards)))
                .boxed()
                .toList();
    }

    public static Merged merge(Path out, Workers workers) {
        return merge(out, workers, false);
    }

    /**
     * Joins the shards into the very results that one process would have written.
     *
     * @param force whether to replace files that Loopwright did not write
     */
    public static Merged merge(Path out, Workers workers, boolean force) {
        Map<Path, Header> found = headers(out);
        if (found.isEmpty()) {
            throw new InputException(
                    out + ": there are no shards here. Make them with 'run --shard K/N --out " + out + "'.");
        }
        Header usual = Collections.max(
                found.values(),
                Comparator.comparingLong((Header header) -> found.values().stream()
                        .filter(other -> isAlike(header, other))
                        .count()));
        requireAlike(found, usual, "the other shards");
        if (!Version.NUMBER.equals(usual.version())) {
            throw new InputException(
                    out
                            + ": the shards here were made by another version of Loopwright. Merge them with that version, or run them again.");
        }
        var job = new Job(Path.of(usual.model()), usual.request(), out, force);
        if (!job.fingerprint().equals(usual.fingerprint())) {
            throw new InputException(
                    usual.model() + ": the study, one of its tables or Loopwright has changed since the shards in "
                            + out + " were made. Undo the change, or run them again.");
        }
        List<Integer> missing = missing(job, usual.shards());
        if (!missing.isEmpty()) {
            throw new InputException(out + ": missing "
                    + named(missing.stream()
                            .map(shard -> shard + "/" + usual.shards())
                            .toList()) + ". Run each with --shard, or submit again.");
        }
        List<Journal> journals = found.keySet().stream().map(Journal::read).toList();
        return new Merged(job, job.finish(workers, new BlockStore() {
            @Override
            public <B extends Record> Optional<Block<B>> find(String experiment, int index, Class<B> type) {
                return journals.stream()
                        .flatMap(journal -> journal.find(experiment, index, type).stream())
                        .findFirst();
            }

            @Override
            public void keep(String experiment, int index, Block<?> block) {
                // What a damaged shard lacked has just been worked out again, and is used at once.
            }
        }));
    }

    private static Map<Path, Header> headers(Path out) {
        Map<Path, Header> headers = new LinkedHashMap<>();
        try {
            for (Path file : SafeFiles.list(folder(out))) {
                if (NAME.matcher(file.getFileName().toString()).matches()) {
                    boolean whole = Journal.isWhole(file);
                    headers.put(
                            file,
                            Journal.header(file)
                                    .filter(header -> whole && file.equals(file(out, header.shard(), header.shards())))
                                    .orElseThrow(() -> new InputException(file
                                            + ": this shard is damaged or renamed. Delete it, and run it again.")));
                }
            }
        } catch (IOException e) {
            throw new InputException(folder(out) + ": cannot be read: " + e.getMessage(), e);
        }
        return headers;
    }

    private static boolean isAlike(Header first, Header second) {
        return first.fingerprint().equals(second.fingerprint()) && first.shards() == second.shards();
    }

    private static void requireAlike(Map<Path, Header> found, Header wanted, String reference) {
        List<Path> odd = found.keySet().stream()
                .filter(file -> !isAlike(found.get(file), wanted))
                .toList();
        if (!odd.isEmpty()) {
            Header first = found.get(odd.get(0));
            String what = first.shards() != wanted.shards()
                    ? "number of shards"
                    : first.request().equals(wanted.request()) ? "study or its tables" : "options";
            throw new InputException(odd.get(0).getParent() + ": mismatched "
                    + named(odd.stream()
                            .map(found::get)
                            .map(header -> header.shard() + "/" + header.shards())
                            .toList()) + ", differing in the " + what + " from " + reference + ". Delete "
                    + (odd.size() == 1 ? odd.get(0).getFileName() : "their files")
                    + " here, or use another output folder.");
        }
    }

    private static String named(List<String> shards) {
        return (shards.size() == 1 ? "shard " : "shards ")
                + String.join(", ", shards.subList(0, Math.min(MOST_NAMED, shards.size())))
                + (shards.size() > MOST_NAMED ? " and " + (shards.size() - MOST_NAMED) + " more" : "");
    }
}
