package org.loopwright.cli;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.batch.Job;
import org.loopwright.experiment.result.Result;
import org.loopwright.launch.LaunchFile;
import org.loopwright.launch.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs experiments. */
@Command(
        description = "Run a study's experiments, and write tables, plots and report.html.",
        footer = {
            "",
            "Examples:",
            "  loopwright run examples/persistence.loop --experiment first-look",
            "  loopwright run examples/persistence.loop --experiment approximation --set N=2 --runs 500",
            "  loopwright run examples/first-look.launch --seed 2",
            "  loopwright run my-study.loop --experiment fit --apply"
        })
final class RunCommand extends Subcommand {
    private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    @Mixin
    private JobOptions options = new JobOptions();

    @Option(names = "--apply", order = 70, description = "Write the fitted values into the study.")
    private boolean apply;

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            order = 71,
            description = "Do only the Kth of N shares; 'merge' joins them.")
    private @Nullable String shard;

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Override
    public Integer call() {
        Job job = options.job();
        var farewell = new Thread(() -> terminal().farewell(howToResume(job.keepProgress())));
        Runtime.getRuntime().addShutdownHook(farewell);
        try {
            return run(job);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(farewell);
            } catch (IllegalStateException stopping) {
                // The hook is already running.
            }
        }
    }

    private static String howToResume(int kept) {
        return kept == 0
                ? "Interrupted, with no finished part to resume from. Give the same command again to start afresh."
                : "Interrupted. Give the same command again to resume: " + Numbers.count(kept) + " finished "
                        + (kept == 1 ? "part is" : "parts are") + " kept.";
    }

    private int run(Job job) {
        Optional<Settings> stored = options.launch().map(LaunchFile::settings);
        Workers workers = stored.map(settings -> threads.workers(terminal(), settings.threads()))
                .orElseGet(() -> threads.workers(terminal()));
        String share = shard;
        if (share == null && stored.isPresent() && stored.get().action() != Settings.Action.RUN) {
            Settings settings = stored.get();
            if (apply) {
                throw new InputException("--apply needs a launch file whose action is 'run'.");
            }
            if (settings.action() == Settings.Action.MERGE) {
                return summarise(job.merge(workers), job.page());
            }
            if (settings.action() == Settings.Action.SUBMIT) {
                SubmitCommand.submit(job, settings.shards(), settings.sbatchOptions(), terminal());
                return 0;
            }
            share = settings.shard() + "/" + settings.shards();
        }
        if (share != null) {
            Matcher numbers = SHARD.matcher(share);
            if (!numbers.matches() || apply) {
                throw new InputException("--shard takes K/N, as in 2/8, and cannot go with --apply.");
            }
            job.runShard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)), workers);
            terminal().print("Shard " + share + " is done.\n");
            return 0;
        }
        if (apply) {
            job.checkApplicable();
        }
        List<Result> results = job.run(workers);
        int status = summarise(results, job.page());
        if (apply) {
            terminal()
                    .print("Written into the study: "
                            + String.join(", ", job.apply(results).keySet()) + "\n");
        }
        return status;
    }
}
