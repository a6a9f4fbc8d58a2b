package org.loopwright.cli;

import java.nio.file.Path;
import org.loopwright.batch.Shards;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Joins shards. */
@Command(
        description = "Join the shards in a folder into the results of one run.",
        footer = {
            "",
            "Example:",
            "  loopwright run study.loop --shard 1/2 --out big",
            "  loopwright run study.loop --shard 2/2 --out big",
            "  loopwright merge big"
        })
final class MergeCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The output folder of the shards.")
    private Path out = Path.of("");

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() {
        Shards.Merged merged = Shards.merge(out, threads.workers(terminal()), force.given);
        return summarise(merged.results(), merged.job().page());
    }
}
