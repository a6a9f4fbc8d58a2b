package org.loopwright.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Result;
import picocli.CommandLine.ParentCommand;

/** What every command has: the terminal, and an exit status to return. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Main main;

    final Terminal terminal() {
        return Objects.requireNonNull(main).terminal;
    }

    /** Prints the summary of a run, and returns its exit status. */
    final int summarise(List<Result> results, Path page) {
        var text = new StringBuilder();
        for (Result result : results) {
            text.append(result.name()).append('\n');
            Stream.concat(
                            result.findings().headlines().stream(),
                            result.checks().stream().map(Check::outcome))
                    .forEach(line -> text.append("  ").append(line).append('\n'));
        }
        terminal().print(text + "Report: " + page + "\n");
        return results.stream().allMatch(Result::passed) ? 0 : Main.FAILED;
    }
}
