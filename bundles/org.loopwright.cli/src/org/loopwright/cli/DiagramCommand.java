package org.loopwright.cli;

import java.nio.file.Path;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Svg;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a study's diagrams. */
@Command(
        description = "Write the pathway, circuit and detection diagrams as SVG.",
        footer = {"", "Example:", "  loopwright diagram examples/persistence.loop --out diagrams"})
final class DiagramCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "The study (.loop).")
    private Path model = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the pictures (default: diagrams).")
    private Path out = Path.of("diagrams");

    @Option(names = "--layout", description = "Ignore the saved positions, and lay the diagrams out automatically.")
    private boolean layout;

    @Override
    public Integer call() {
        Study study = StudyFiles.load(model);
        if (Diagram.roots(study).isEmpty()) {
            throw new InputException(model + ": there is nothing to draw. Add species, nodes or signals first.");
        }
        if (layout) {
            Positions.layOutAll(study);
        }
        for (Diagram diagram : Diagram.roots(study).stream().map(Diagram::of).toList()) {
            Path file = out.resolve(Svg.fileName(diagram) + ".svg");
            SafeFiles.write(file, Svg.of(diagram));
            terminal().print(file + "\n");
        }
        return 0;
    }
}
