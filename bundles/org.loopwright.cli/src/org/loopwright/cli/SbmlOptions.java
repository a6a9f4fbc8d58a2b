package org.loopwright.cli;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.Source;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.sbml.SbmlFiles;
import org.loopwright.sbml.SbmlImport;
import picocli.CommandLine.Option;

/** Loads a model that may be SBML as well as a study. */
final class SbmlOptions {
    @Option(
            names = "--system-size",
            paramLabel = "N",
            order = 53,
            description = "For SBML in moles or concentrations: molecules for each unit of substance.")
    private @Nullable Double size;

    Source load(Path file, Monitor monitor) {
        byte[] bytes = SafeFiles.read(file);
        Double given = size;
        if (SbmlFiles.isSbml(bytes)) {
            return new Source(
                    SbmlImport.read(
                            bytes,
                            file,
                            given == null ? OptionalDouble.empty() : OptionalDouble.of(given),
                            monitor::warn),
                    file,
                    bytes);
        }
        if (given != null) {
            throw new InputException(file + ": --system-size is for SBML. A study has its own volume.");
        }
        return new Source(StudyFiles.parse(bytes, file), file, bytes);
    }
}
