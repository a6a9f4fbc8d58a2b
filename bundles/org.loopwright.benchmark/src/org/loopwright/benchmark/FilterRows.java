package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows on filters, ensembles and fits. Each times whole processes. */
record FilterRows(Programs programs) {

    private static final String TRACE = "bundles/org.loopwright.cli/test-data/reference/long-persistent/trace.csv";
    private static final String EXAMPLE = "examples/persistence.loop --experiment ";
    private static final String LONG_RUNS = EXAMPLE + "approximation --input persistent --runs ";
    private static final String WORK = Programs.BUNDLE + "work/";
    private static final String AS_FAST = "%.2f times as fast";

    void oneHistory() throws IOException, InterruptedException {
        print(
                "`llr` on one long history",
                "%.2f s; baseline %.2f s",
                Contest.ofProcesses(
                        () -> programs.baseline("trace " + TRACE),
                        () -> programs.loopwright(
                                "llr examples/persistence.loop --set g_minus=0.0125 --set d1=inf --until 3000 --step 50 --threads 1 --trace",
                                TRACE)));
    }

    private static void print(String work, String measured, Contest<Usage> best) {
        double ours = best.ours().seconds();
        double theirs = best.theirs().seconds();
        Benchmark.print(work, measured, AS_FAST, ours, theirs, theirs / ours);
    }

    void longRuns() throws IOException, InterruptedException {
        Contest<Double> best = Contest.ofTimes(
                () -> programs.baseline("llr 3").numberBefore("s per run"),
                () -> programs.experiment(LONG_RUNS + "2000 --threads 1").seconds());
        Benchmark.print(
                "2,000 long runs with L",
                "%.1f s; baseline %.2f s a run",
                "%.0f times as fast",
                best.ours(),
                best.theirs(),
                2000 * best.theirs() / best.ours());
    }

    void threads() throws IOException, InterruptedException {
        Usage few = programs.experiment(LONG_RUNS + "1000 --threads 1");
        Usage one = programs.experiment(LONG_RUNS + "10000 --threads 1");
        Usage two = programs.experiment(LONG_RUNS + "10000 --threads 2");
        Benchmark.print(
                "10,000 runs, two threads against one",
                "%.1f s against %.1f s",
                AS_FAST,
                two.seconds(),
                one.seconds(),
                one.seconds() / two.seconds());
        Benchmark.print(
                "Peak memory, 10,000 runs against 1,000",
                "%.0f MB against %.0f MB",
                "%.2f times",
                one.megabytes(),
                few.megabytes(),
                one.megabytes() / few.megabytes());
    }

    void examples() throws IOException, InterruptedException {
        for (String experiment : List.of("first-look", "fit")) {
            Usage usage = programs.experiment(EXAMPLE + experiment);
            Benchmark.print(
                    "`" + experiment + "`, all cores", "%.1f s, %.0f MB", "", usage.seconds(), usage.megabytes());
        }
    }

    void sampledCells() throws IOException, InterruptedException {
        Path trace = programs.scratch("cells.csv");
        programs.python("baseline/forward.py", "make 5000 300", trace);
        compare(
                "5,000 sampled cells of 300 frames",
                () -> programs.python("baseline/forward.py", "llr", trace),
                () -> programs.loopwright("llr examples/time-lapse.loop --threads 1 --trace", trace));
    }

    void sampledRuns() throws IOException, InterruptedException {
        print(
                "400 sampled runs of about 500 molecules",
                "%.2f s; SciPy %.2f s",
                Contest.ofProcesses(
                        () -> programs.python("baseline/sampled_runs.py"),
                        () -> programs.experiment(WORK + "sampled-runs.loop --threads 1")));
    }

    void channel(Path folder) throws IOException, InterruptedException {
        Path study = folder.resolve("flip.loop");
        Path trace = folder.resolve("stretches.csv.gz");
        if (!Files.exists(study) || !Files.exists(trace)) {
            throw new Programs.Missing(folder + " lacks flip.loop or stretches.csv.gz");
        }
        compare(
                "Every stretch of a glycine receptor's record",
                () -> programs.python("baseline/channel.py", study, trace),
                () -> programs.loopwright("llr", study, "--threads 1 --trace", trace));
    }

    void twoStage() throws IOException, InterruptedException {
        String trace = WORK + "two-stage.csv";
        compare(
                "An mRNA and 4,000 proteins, exactly",
                () -> programs.python("baseline/two_stage.py", trace),
                () -> programs.loopwright("llr", WORK + "two-stage.loop --threads 1 --trace", trace));
    }

    void gaussian() throws IOException, InterruptedException {
        Path study = programs.scratch("cascade.loop");
        Path trace = programs.scratch("cascade.csv");
        programs.python("baseline/cascade.py", "make", study, trace);
        compare(
                "100 cells of a 20-species pathway, `--filter gaussian`",
                () -> programs.python("baseline/cascade.py", "llr", trace),
                () -> programs.loopwright("llr", study, "--filter gaussian --threads 1 --trace", trace));
    }

    /** Prints the times, and the largest difference in any cell's L, which shows that both did the same work. */
    private static void compare(String work, Contest.Turn<Usage> baseline, Contest.Turn<Usage> loopwright)
            throws IOException, InterruptedException {
        Contest<Usage> best = Contest.ofProcesses(baseline, loopwright);
        Usage theirs = best.theirs();
        Usage ours = best.ours();
        double[] expected = theirs.column("L");
        double[] found = ours.column("L");
        if (found.length != expected.length) {
            throw new IOException(
                    work + ": " + found.length + " rows, where the baseline has " + expected.length + ".");
        }
        double difference = IntStream.range(0, found.length)
                .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                .max()
                .orElse(0);
        Benchmark.print(
                work,
                "%.2f s; SciPy %.2f s; L within %.0e",
                AS_FAST,
                ours.seconds(),
                theirs.seconds(),
                difference,
                theirs.seconds() / ours.seconds());
    }

    void estimation() throws IOException, InterruptedException {
        Usage theirs = programs.python("baseline/estimate.py", WORK + "cells.csv");
        double ours = programs.experiment(WORK + "estimation.loop --threads 1").seconds();
        Matcher found = Pattern.compile("\"logLikelihood\":\\s*([-+.\\deE]+)")
                .matcher(Files.readString(programs.lastResults().resolve("estimate/summary.json")));
        if (!found.find()) {
            throw new IOException("The estimation's summary has no log-likelihood.");
        }
        Benchmark.print(
                "Eight parameters from 450 cells",
                "%.1f s with intervals and scores; L-BFGS %.1f s without; log-likelihood higher by %.2g",
                AS_FAST,
                ours,
                theirs.seconds(),
                Double.parseDouble(found.group(1)) - theirs.column("logLikelihood")[0],
                theirs.seconds() / ours);
    }
}
