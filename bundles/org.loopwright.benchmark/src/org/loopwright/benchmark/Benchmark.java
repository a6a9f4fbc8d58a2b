package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints the table of docs/method/speed.md. Arguments: the launcher, and a scratch folder that holds the baseline. */
public final class Benchmark {
    /** A run of Vilar's oscillator by rebop's compiled macro took as long as this many of the baseline's events. */
    private static final double REBOP_IN_EVENTS = 920_000;

    private static final int REPEATS = 5;

    private static final String TRACE = "bundles/org.loopwright.cli/test-data/reference/long-persistent/trace.csv";
    private static final String RUN = "run examples/persistence.loop --experiment ";

    private final String launcher;
    private final Path scratch;

    private Benchmark(String launcher, Path scratch) {
        this.launcher = launcher;
        this.scratch = scratch;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        var benchmark = new Benchmark(args[0], Path.of(args[1]));
        System.out.println("| Work | Measured | Ratio |\n|---|---|---|");
        benchmark.simulation();
        benchmark.oneHistory();
        benchmark.ensembles();
        for (String experiment : List.of("first-look", "fit")) {
            Usage usage = benchmark.run(experiment);
            row("`" + experiment + "`, all cores", "%.1f s, %.0f MB", "", usage.seconds(), usage.megabytes());
        }
    }

    private void simulation() throws IOException, InterruptedException {
        double event = 1 / baseline("ssa 500").numberBefore("events per second");
        double pathway = Pace.of(Workloads.pathway(), 3000, 200).secondsPerEvent();
        row(
                "SSA on the pathway",
                "%.1f ns an event; baseline %.1f ns",
                "%.2f times as fast",
                pathway * 1e9,
                event * 1e9,
                event / pathway);
        double vilar = Pace.of(Workloads.vilar(), 200, 60).secondsPerRun();
        row(
                "SSA on the Vilar oscillator, to time 200",
                "%.1f ms a run; rebop, scaled, %.1f ms",
                "%.2f times as fast",
                vilar * 1e3,
                REBOP_IN_EVENTS * event * 1e3,
                REBOP_IN_EVENTS * event / vilar);
        double small = Pace.of(Workloads.generated(20), 500, 30).secondsPerEvent();
        double large = Pace.of(Workloads.generated(2000), 10, 8).secondsPerEvent();
        row(
                "SSA on 2,000 reactions against 20",
                "%.1f ns an event against %.1f ns",
                "%.2f times the cost",
                large * 1e9,
                small * 1e9,
                large / small);
    }

    private void oneHistory() throws IOException, InterruptedException {
        double theirs = median(scratch.resolve("pathway").toString(), "trace " + TRACE);
        double ours = median(
                launcher,
                "llr examples/persistence.loop --set g_minus=0.0125 --set d1=inf --until 3000 --step 50 --threads 1 --trace "
                        + TRACE);
        row("`llr` on one long history", "%.2f s; baseline %.2f s", "%.2f times as fast", ours, theirs, theirs / ours);
    }

    /** Returns the median seconds of a few processes, for work so short that one would be noisy. */
    private double median(String program, String arguments) throws IOException, InterruptedException {
        double[] seconds = new double[REPEATS];
        for (int i = 0; i < REPEATS; i++) {
            seconds[i] = Usage.of(scratch, program, arguments).seconds();
        }
        Arrays.sort(seconds);
        return seconds[REPEATS / 2];
    }

    private void ensembles() throws IOException, InterruptedException {
        double theirs = baseline("llr 3").numberBefore("s per run");
        String ensemble = "approximation --input persistent --runs ";
        Usage few = run(ensemble + "2000 --threads 1");
        row(
                "2,000 long runs with L",
                "%.1f s; baseline %.2f s a run",
                "%.0f times as fast",
                few.seconds(),
                theirs,
                2000 * theirs / few.seconds());
        Usage one = run(ensemble + "20000 --threads 1");
        Usage two = run(ensemble + "20000 --threads 2");
        row(
                "20,000 runs, two threads against one",
                "%.1f s against %.1f s",
                "%.2f times as fast",
                two.seconds(),
                one.seconds(),
                one.seconds() / two.seconds());
        row(
                "Peak memory, 20,000 runs against 2,000",
                "%.0f MB against %.0f MB",
                "%.2f times",
                one.megabytes(),
                few.megabytes(),
                one.megabytes() / few.megabytes());
    }

    private Usage baseline(String arguments) throws IOException, InterruptedException {
        return Usage.of(scratch, scratch.resolve("pathway").toString(), arguments);
    }

    private Usage run(String arguments) throws IOException, InterruptedException {
        return Usage.of(
                scratch,
                launcher,
                RUN + arguments,
                "--out",
                scratch.resolve("results").toString());
    }

    private static void row(String work, String measured, String ratio, Object... numbers) {
        System.out.println("| " + work + String.format(Locale.ROOT, " | " + measured + " | " + ratio + " |", numbers));
    }
}
