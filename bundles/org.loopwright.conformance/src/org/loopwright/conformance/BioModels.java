package org.loopwright.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.experiment.Source;
import org.loopwright.sbml.Identifiers;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/** Published models, each run from 0 to 100 in its own unit of time. */
final class BioModels {
    private static final double UNTIL = 100;
    private static final double STEP = 10;
    /** The error allowed, as a share of the species' highest amount. */
    private static final double TOLERANCE = 1e-3;
    /** An amount below this share of the model's highest is rounding error. */
    private static final double FLOOR = 1e-12;
    /** Other simulators count the empty set like any species. */
    private static final ImportOptions AS_WRITTEN = new ImportOptions(OptionalDouble.empty(), Set.of("empty-set"));

    private BioModels() {}

    /** Returns the files that are SBML. Some in the collection are web pages under the name of a model. */
    static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.toString().matches(".*\\.(xml|sbml)") && isSbml(file))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isSbml(Path file) {
        try (var in = Files.newInputStream(file)) {
            return ModelImport.accepts(in.readNBytes(1 << 16), file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Verdict judge(Path file, Optional<Path> references, Trial trial) {
        Source source = trial.open(file, AS_WRITTEN);
        Optional<Reference> reference = references
                .map(folder -> folder.resolve(
                        file.toAbsolutePath().getParent().getFileName() + "-" + file.getFileName() + ".csv"))
                .filter(Files::exists)
                .map(Reference::read);
        if (reference.isEmpty()) {
            trial.run(source, List.of(), UNTIL, STEP);
            return new Verdict(Verdict.Kind.RUNS, "");
        }
        Reference right = reference.get();
        double floor = FLOOR
                * source.study().getPathways().get(0).getSpecies().stream()
                        .mapToDouble(species -> highest(right.columns().get(Identifiers.sbmlId(species))))
                        .max()
                        .orElse(0);
        return right.judge(
                trial.run(source, List.copyOf(right.columns().keySet()), UNTIL, STEP),
                id -> id,
                (course, row) -> floor + TOLERANCE * highest(course));
    }

    private static double highest(double[] course) {
        return DoubleStream.of(course)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
