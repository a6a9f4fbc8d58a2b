package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewAndDiagramTest {

    /** While X is on, Y is high if X activates it, and Z is high only if both of its edges let it be. */
    @ParameterizedTest
    @CsvSource({
        "c1,true,true",
        "c2,false,false",
        "c3,true,false",
        "c4,false,true",
        "i1,true,false",
        "i2,false,false",
        "i3,true,false",
        "i4,false,false"
    })
    void everyLoopRunsAndFollowsItsSigns(String type, boolean yHigh, boolean zHigh, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("new.loop");
        Outcome.of("new " + type + "-ffl", file).succeeded();
        Outcome course = Outcome.of("simulate", file, "--until 159 --step 159 --method ode");
        assertEquals(yHigh, course.last("Y-mean") > 50);
        assertEquals(zHigh, course.last("Z-mean") > 50);
        Outcome.of("run", file, "--runs 2 --out", folder.resolve("results")).succeeded();
        assertTrue(Files.readString(folder.resolve("results/report.html"))
                .contains("(" + type.toUpperCase(Locale.ROOT) + ") on X, Y, Z"));
    }

    @Test
    void newNeverOverwrites(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.loop"), "mine");
        Outcome.of("new empty", file).failed(2, "exists");
        Outcome.of("new c9-ffl", folder.resolve("other.loop")).failed(2, "c1-ffl");
        assertEquals("mine", Files.readString(file));
    }

    @Test
    void diagramWritesOneFileForEach(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("pictures");
        Outcome.of("diagram", Outcome.PERSISTENCE, "--out", out).succeeded();
        assertTrue(Files.readString(out.resolve("pathway-sensing.svg")).contains(">Z_bound</text>"));
        assertTrue(Files.readString(out.resolve("circuit-loop.svg")).contains(">AND</text>"));
        assertTrue(Files.readString(out.resolve("detection.svg")).contains(">long_pulse</text>"));
        Outcome.of("diagram", Outcome.study(folder, ""), "--out", out).failed(2, "nothing to draw");
    }
}
