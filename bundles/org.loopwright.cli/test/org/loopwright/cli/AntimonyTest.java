package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;

/** Antimony files on the command line. */
class AntimonyTest {
    @TempDir
    Path folder = Path.of("");

    @Test
    void aPathwayGoesThroughEveryFormatAndRunsTheSame() {
        Path text = folder.resolve("sensing.ant");
        Path sbml = folder.resolve("sensing.xml");
        Path again = folder.resolve("again.ant");
        Path study = folder.resolve("again.loop");
        Outcome.of("convert", Outcome.PERSISTENCE, text, "--pathway sensing --input H0 --set V=2")
                .succeeded();
        Outcome.of("convert", text, sbml).succeeded();
        Outcome.of("convert", sbml, again).succeeded();
        Outcome.of("convert", again, study).succeeded();
        String span = "--method ode --until 200 --step 50";
        double[] expected = Outcome.of("simulate", Outcome.PERSISTENCE, "--pathway sensing --input H0 --set V=2", span)
                .column("Z_bound-mean");
        for (Path file : List.of(text, study)) {
            assertArrayEquals(expected, Outcome.of("simulate", file, span).column("Z_bound-mean"), 1e-5);
        }
    }

    @Test
    void anErrorIsOneMessageWithItsLineAndColumn() {
        Path file = folder.resolve("wrong.ant");
        SafeFiles.write(file, "A -> B; k * A\nimport \"other.ant\"\n");
        Outcome.of("validate", file).failed(2, "wrong.ant:2:1: Imports are not supported.");
    }
}
