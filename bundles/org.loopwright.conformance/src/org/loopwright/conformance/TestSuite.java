package org.loopwright.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Table;
import org.loopwright.sbml.Identifiers;
import org.loopwright.sbml.reading.ImportOptions;

/** The semantic cases of the SBML Test Suite, each in its latest level and with its own tolerances. */
final class TestSuite {
    private TestSuite() {}

    /** Returns the model of each case that is a time course. */
    static List<Path> cases(Path root) throws IOException {
        Path semantic = Stream.of("cases/semantic", "semantic")
                .map(root::resolve)
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(root);
        List<Path> models = new ArrayList<>();
        for (Path folder : SafeFiles.list(semantic)) {
            SafeFiles.list(folder).stream()
                    .filter(file -> file.toString().matches(".*-sbml-l\\dv\\d\\.xml"))
                    .max(Comparator.naturalOrder())
                    .filter(model ->
                            !settings(model).getOrDefault("duration", "").isEmpty())
                    .ifPresent(models::add);
        }
        return models;
    }

    static Verdict judge(Path model, Trial trial) {
        Map<String, String> settings = settings(model);
        Source source = trial.open(model, ImportOptions.DEFAULT);
        Set<String> concentrations =
                new HashSet<>(List.of(settings.getOrDefault("concentration", "").split("\\s*,\\s*")));
        concentrations.retainAll(source.study().getPathways().get(0).getSpecies().stream()
                .map(Identifiers::sbmlId)
                .toList());
        UnaryOperator<String> heading = id -> concentrations.contains(id) ? "[" + id + "]" : id;
        Reference right = Reference.read(sibling(model, "results.csv"));
        double until = Double.parseDouble(settings.get("duration"));
        double absolute = Double.parseDouble(settings.get("absolute"));
        double relative = Double.parseDouble(settings.get("relative"));
        Table table = trial.run(
                source,
                right.columns().keySet().stream().map(heading).toList(),
                until,
                until / Double.parseDouble(settings.get("steps")));
        return right.judge(table, heading, (course, row) -> absolute + relative * Math.abs(course[row]));
    }

    private static Map<String, String> settings(Path model) {
        return Texts.decode(SafeFiles.read(sibling(model, "settings.txt")))
                .lines()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2)
                .collect(Collectors.toMap(parts -> parts[0].strip(), parts -> parts[1].strip()));
    }

    private static Path sibling(Path model, String ending) {
        return model.resolveSibling(model.getFileName().toString().replaceFirst("sbml-.*", ending));
    }
}
