package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the table of docs/method/speed.md, or some of its rows. */
@Command(name = "releng/benchmark.sh", description = "Measure each row's work and its baseline, and print a table.")
public final class Benchmark implements Callable<Integer> {
    @Mixin
    private Programs programs = new Programs();

    @Option(
            names = "--glycine",
            paramLabel = "FOLDER",
            description = "The glycine receptor's flip.loop and stretches.csv.gz.")
    private Optional<Path> glycine = Optional.empty();

    @Option(names = "--biomodels", paramLabel = "FOLDER", description = "BioModels, with a folder for each entry.")
    private Optional<Path> biomodels = Optional.empty();

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    private boolean help;

    @Parameters(paramLabel = "ROW", description = "The rows to measure (default: all): ${COMPLETION-CANDIDATES}.")
    private List<Row> rows = new ArrayList<>();

    /** What can be measured alone. Some print several lines. */
    enum Row {
        pathway,
        vilar,
        reactions,
        stiff,
        species,
        history,
        runs,
        threads,
        examples,
        cells,
        sampled,
        glycine,
        protein,
        gaussian,
        estimation
    }

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmark()).execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        System.out.println("| Work | Measured | Ratio |\n|---|---|---|");
        int status = 0;
        for (Row row : rows.isEmpty() ? List.of(Row.values()) : rows) {
            try {
                measure(row);
            } catch (Programs.Missing missing) {
                print("`" + row + "`", "Skipped: %s", "", missing.getMessage());
            } catch (IOException failure) {
                print("`" + row + "`", "Failed", "");
                System.err.println(failure.getMessage());
                status = 1;
            }
        }
        return status;
    }

    private void measure(Row row) throws IOException, InterruptedException {
        var simulation = new SimulationRows(programs);
        var filters = new FilterRows(programs);
        switch (row) {
            case pathway -> simulation.pathway();
            case vilar -> simulation.vilar();
            case reactions -> simulation.manyReactions();
            case stiff ->
                simulation.stiff(biomodels.orElseThrow(() -> new Programs.Missing("it needs --biomodels FOLDER")));
            case species -> simulation.manySpecies();
            case history -> filters.oneHistory();
            case runs -> filters.longRuns();
            case threads -> filters.threads();
            case examples -> filters.examples();
            case cells -> filters.sampledCells();
            case sampled -> filters.sampledRuns();
            case glycine ->
                filters.channel(glycine.orElseThrow(() -> new Programs.Missing("it needs --glycine FOLDER")));
            case protein -> filters.twoStage();
            case gaussian -> filters.gaussian();
            case estimation -> filters.estimation();
        }
    }

    /** Prints one line. The second and third cells are formats, which take the numbers in turn. */
    static void print(String work, String measured, String ratio, Object... numbers) {
        System.out.println("| " + work + String.format(Locale.ROOT, " | " + measured + " | " + ratio + " |", numbers));
    }
}
