package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The rows on stochastic simulation and on the rate equations. */
record SimulationRows(Programs programs) {
    /** A run of Vilar's oscillator by rebop's compiled macro took as long as this many of the baseline's events. */
    private static final double REBOP_IN_EVENTS = 920_000;

    private static final List<String> STIFF = List.of("474", "516", "636");
    private static final int UNTIL = 100;

    private double baselineEvent() throws IOException, InterruptedException {
        return 1 / programs.baseline("ssa 500").numberBefore("events per second");
    }

    void pathway() throws IOException, InterruptedException {
        Contest<Double> best = Contest.ofTimes(
                this::baselineEvent,
                () -> Pace.of(Workloads.pathway(), 3000, 200).secondsPerEvent());
        double theirs = best.theirs();
        double ours = best.ours();
        Benchmark.print(
                "SSA on the pathway",
                "%.1f ns an event; baseline %.1f ns",
                "%.2f times as fast",
                ours * 1e9,
                theirs * 1e9,
                theirs / ours);
    }

    void vilar() throws IOException, InterruptedException {
        Contest<Double> best = Contest.ofTimes(
                this::baselineEvent, () -> Pace.of(Workloads.vilar(), 200, 60).secondsPerRun());
        double theirs = REBOP_IN_EVENTS * best.theirs();
        double ours = best.ours();
        Benchmark.print(
                "SSA on the Vilar oscillator, to time 200",
                "%.1f ms a run; rebop, scaled, %.1f ms",
                "%.2f times as fast",
                ours * 1e3,
                theirs * 1e3,
                theirs / ours);
    }

    void manyReactions() {
        double small = Pace.of(Workloads.generated(20), 500, 30).secondsPerEvent();
        double large = Pace.of(Workloads.generated(2000), 10, 8).secondsPerEvent();
        Benchmark.print(
                "SSA on 2,000 reactions against 20",
                "%.1f ns an event against %.1f ns",
                "%.2f times the cost",
                large * 1e9,
                small * 1e9,
                large / small);
    }

    void stiff(Path biomodels) throws IOException, InterruptedException {
        for (String number : STIFF) {
            Path model = find(biomodels, "BIOMD0000000" + number);
            Contest<Double> best = Contest.ofTimes(
                    () -> programs.python("baseline/lsoda.py", model, UNTIL).column("seconds")[0],
                    () -> firstSolve(model, number));
            double theirs = best.theirs();
            double ours = best.ours();
            Benchmark.print(
                    "Stiff rate equations, BioModels " + number + ", after start-up",
                    "%.2f s; LSODA %.2f s",
                    "%.2f times as fast",
                    ours,
                    theirs,
                    theirs / ours);
        }
    }

    private static Path find(Path folder, String id) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(id + "(_url)?\\.xml"))
                    .findFirst()
                    .orElseThrow(() -> new Programs.Missing(folder + " has no " + id + "_url.xml"));
        }
    }

    private double firstSolve(Path sbml, String name) throws IOException, InterruptedException {
        Path study = programs.scratch(name + ".loop");
        Files.deleteIfExists(study);
        programs.loopwright("convert", sbml, study);
        return programs.java(FirstSolve.class, study, UNTIL).column("seconds")[0];
    }

    void manySpecies() throws IOException, InterruptedException {
        double[] whole = new double[2];
        double[] solving = new double[2];
        for (int i = 0; i < 2; i++) {
            Path model = programs.scratch("network.xml");
            Files.writeString(
                    model,
                    programs.python("work/large_network.py", i == 0 ? 100 : 1000, "1e6")
                            .output());
            whole[i] = programs.loopwright("simulate", model, "--method ode --threads 1 --step 50 --until", UNTIL)
                    .seconds();
            solving[i] = firstSolve(model, "network");
        }
        String measured = "%.2f s against %.2f s";
        String ratio = "%.1f times the cost";
        Benchmark.print(
                "Stiff SBML, 1,000 species against 100", measured, ratio, whole[1], whole[0], whole[1] / whole[0]);
        Benchmark.print("The same, after start-up", measured, ratio, solving[1], solving[0], solving[1] / solving[0]);
    }
}
