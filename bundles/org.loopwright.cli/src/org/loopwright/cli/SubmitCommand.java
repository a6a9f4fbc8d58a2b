package org.loopwright.cli;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.batch.Job;
import org.loopwright.batch.Slurm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a run to Slurm. */
@Command(
        description = "Send a run to Slurm as a job array and a merge. Run again, it sends only what is missing.",
        footer = {
            "",
            "Example:",
            "  loopwright submit study.loop --runs 100000 --shards 50 --out big -- --time=20 --cpus-per-task=4"
        })
final class SubmitCommand extends Subcommand {
    @Mixin
    private JobOptions options = new JobOptions();

    @Option(names = "--shards", paramLabel = "N", order = 4, description = "The number of array tasks (default: 10).")
    private int shards = 10;

    @Parameters(
            index = "1..*",
            paramLabel = "SBATCH_OPTION",
            description = "After --, options to pass to sbatch. --array=%%N runs at most N tasks at once.")
    private List<String> passed = new ArrayList<>();

    @Override
    public Integer call() {
        submit(options.job(), shards, passed, terminal());
        return 0;
    }

    /** Submits the job, and tells the user. */
    static void submit(Job job, int shards, List<String> passed, Terminal terminal) {
        Slurm.Submission sent = new Slurm(job, shards).submit(Installation.commandLine(), passed);
        sent.notes().forEach(terminal::note);
        terminal.print((sent.shards().isEmpty()
                        ? "All shards are done."
                        : "Sent " + sent.shards().size() + " of " + shards + " shards as job "
                                + String.join(" and ", sent.arrayJobs()) + ".")
                + " Job " + sent.mergeJob() + " will merge them.\nLogs: " + sent.logs()
                + "\nReport, when done: " + job.page() + "\n");
    }
}
