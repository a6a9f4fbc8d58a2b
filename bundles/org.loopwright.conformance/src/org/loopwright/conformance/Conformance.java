package org.loopwright.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind releng/collections.sh. */
@Command(
        name = "releng/collections.sh",
        mixinStandardHelpOptions = true,
        description =
                "Runs two public collections of SBML by the rate equations. Prints each model that falls short, and the counts.")
public final class Conformance implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "BIOMODELS",
            description = "A folder with BioModels' SBML files, at any depth.")
    private Path bioModels = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "SUITE",
            description = "The SBML Test Suite, or its folder of semantic cases.")
    private Path suite = Path.of("");

    @Option(
            names = "--reference",
            paramLabel = "DIR",
            description = "What collections-reference.py wrote, to compare BioModels with.")
    private @Nullable Path reference;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Run only the files in whose FOLDER/NAME this is found.")
    private Pattern only = Pattern.compile("");

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The limit of processor time for each model (default: 60).")
    private double seconds = 60;

    @Option(names = "--round-trip", description = "Export each model to SBML and import that, before running it.")
    private boolean roundTrip;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Conformance()).execute(arguments));
    }

    /** Returns 1 if a case of the suite is wrong, and 2 if a folder is missing. */
    @Override
    public Integer call() throws IOException {
        Path given = reference;
        Optional<Path> references = given == null ? Optional.empty() : Optional.of(given);
        for (Path folder :
                Stream.concat(Stream.of(bioModels, suite), references.stream()).toList()) {
            if (!Files.isDirectory(folder)) {
                System.err.println(folder + ": there is no such folder.");
                return 2;
            }
        }
        var trial = new Trial(seconds, roundTrip);
        Map<Verdict.Kind, Integer> cases = tally(TestSuite.cases(suite), file -> TestSuite.judge(file, trial));
        Map<Verdict.Kind, Integer> models =
                tally(BioModels.files(bioModels), file -> BioModels.judge(file, references, trial));
        print("SBML Test Suite: %d time courses", cases);
        print("BioModels: %d SBML files", models);
        int run = total(models, Verdict.Kind::hasRun);
        System.out.printf(
                Locale.ROOT,
                "  %d run by the rate equations, which is %.1f%%%n",
                run,
                100.0 * run / Math.max(1, total(models, kind -> true)));
        return cases.containsKey(Verdict.Kind.DIFFERS) ? 1 : 0;
    }

    private Map<Verdict.Kind, Integer> tally(List<Path> files, Function<Path, Verdict> judge) {
        Map<Verdict.Kind, Integer> counts = new EnumMap<>(Verdict.Kind.class);
        for (Path file : files) {
            String name = file.toAbsolutePath().getParent().getFileName() + "/" + file.getFileName();
            if (only.matcher(name).find()) {
                Verdict verdict = Verdict.of(() -> judge.apply(file));
                counts.merge(verdict.kind(), 1, Integer::sum);
                if (!verdict.reason().isEmpty()) {
                    System.out.println(name + "\t" + verdict.kind() + "\t"
                            + verdict.reason().replace(file.toString(), "").replaceFirst("^: ", ""));
                }
            }
        }
        return counts;
    }

    private static int total(Map<Verdict.Kind, Integer> counts, Predicate<Verdict.Kind> wanted) {
        return counts.keySet().stream().filter(wanted).mapToInt(counts::get).sum();
    }

    private static void print(String title, Map<Verdict.Kind, Integer> counts) {
        System.out.println("\n" + title.formatted(total(counts, kind -> true)));
        for (Verdict.Kind kind : Verdict.Kind.values()) {
            if (kind != Verdict.Kind.RUNS || counts.containsKey(kind)) {
                System.out.println("  " + counts.getOrDefault(kind, 0) + " " + kind.wording);
            }
        }
    }
}
