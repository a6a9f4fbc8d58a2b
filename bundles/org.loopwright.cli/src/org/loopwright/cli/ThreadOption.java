package org.loopwright.cli;

import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import picocli.CommandLine.Option;

/** The option that says how many threads work. */
final class ThreadOption {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 90,
            description = "Threads to use (default: all cores). It changes no result.")
    private @Nullable Integer asked;

    Workers workers(Monitor monitor) {
        return workers(monitor, Runtime.getRuntime().availableProcessors());
    }

    Workers workers(Monitor monitor, int usual) {
        Integer given = asked;
        int threads = given == null ? usual : given;
        if (threads < 1 || threads > MOST) {
            throw new InputException("--threads must be from 1 to " + MOST + ", but is " + threads + ".");
        }
        return new Workers(threads, monitor);
    }
}
