package org.loopwright.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Svg;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() {
        Study study = StudyFiles.load(model);
        if (Diagram.roots(study).isEmpty()) {
            throw new InputException(model + ": there is nothing to draw. Add species, nodes or signals first.");
        }
        if (layout) {
            Positions.layOutAll(study);
        }
        Map<Path, String> pictures = new LinkedHashMap<>();
        Diagram.roots(study).stream()
                .map(Diagram::of)
                .forEach(diagram -> pictures.put(out.resolve(Svg.fileName(diagram) + ".svg"), Svg.of(diagram)));
        if (!force.given) {
            pictures.forEach((file, svg) -> SafeFiles.requireReplaceable(
                    file,
                    earlier -> opening(Texts.decode(SafeFiles.read(earlier))).equals(opening(svg))));
        }
        pictures.forEach((file, svg) -> {
            SafeFiles.write(file, svg);
            terminal().print(file + "\n");
        });
        return 0;
    }

    /** Returns the first line without its sizes. All our diagrams share it, and a drawing program rewrites it. */
    private static String opening(String svg) {
        return svg.lines().findFirst().orElse("").replaceAll("[-\\d.]", "");
    }
}
