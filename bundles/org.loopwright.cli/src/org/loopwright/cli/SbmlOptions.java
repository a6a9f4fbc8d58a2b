package org.loopwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.Source;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;
import picocli.CommandLine.Option;

/** Loads a model that may be SBML, a COMBINE archive or Antimony, as well as a study. */
final class SbmlOptions {
    @Option(
            names = "--system-size",
            paramLabel = "N",
            order = 53,
            description = "For SBML in moles or concentrations: molecules for each unit of substance.")
    private @Nullable Double size;

    @Option(
            names = "--undo",
            paramLabel = "CHOICE",
            split = ",",
            order = 54,
            description =
                    "For SBML: a choice of the import to make the other way, such as split:r1, or split for all. Its notes list them.")
    private List<String> undo = new ArrayList<>();

    Source load(Path file, Monitor monitor) {
        byte[] bytes = SafeFiles.read(file);
        Double given = size;
        if (ModelImport.accepts(bytes, file)) {
            var options = new ImportOptions(
                    given == null ? OptionalDouble.empty() : OptionalDouble.of(given), new LinkedHashSet<>(undo));
            ModelImport imported = ModelImport.read(bytes, file, options);
            imported.log().tell(monitor, file);
            return new Source(imported.study(), file, bytes);
        }
        if (given != null) {
            throw new InputException(file + ": --system-size is for SBML. A study has its own volume.");
        }
        if (!undo.isEmpty()) {
            throw new InputException(file + ": --undo is for SBML. Import the original file again, or edit the study.");
        }
        return new Source(StudyFiles.parse(bytes, file), file, bytes);
    }
}
