package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.InputException;
import org.loopwright.model.io.StudyFiles;

/** How the command line behaves towards a person, a pipe and files that are not its own. */
class MannersTest {
    private static final Path GENE = Outcome.EXAMPLES.resolve("two-state-gene.loop");

    @TempDir
    Path folder = Path.of("");

    @Test
    void helpTakesACommandAndSlipsGetASuggestion() {
        assertEquals(
                Outcome.of("run --help").out(),
                Outcome.of("help run").succeeded().out());
        assertEquals(Outcome.of("--help").out(), Outcome.of("help").succeeded().out());
        Outcome.of("rnu", GENE).failed(2, "no command 'rnu'", "Did you mean 'run'?");
        Outcome.of("help simulat").failed(2, "Did you mean 'simulate'?");
        Outcome.of("a.loop").failed(2, "loopwright run a.loop");
        Outcome.of("frobnicate").failed(2, "Choose from: run, llr");
    }

    private static String toolkitMessage(String system, String processor) {
        try {
            Installation.requireToolkit(
                    system, processor, Stream.of(Path.of("org.eclipse.swt.gtk.linux.x86_64_3.132.0.jar")));
            return "";
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    @Test
    void workbenchOnAnotherMachineSaysWhatIsWrong() {
        assertEquals("", toolkitMessage("Linux", "amd64"));
        assertTrue(toolkitMessage("Linux", "aarch64").contains("archive for this machine"));
        assertTrue(toolkitMessage("Mac OS X", "x86_64").contains("archive for this machine"));
        assertTrue(toolkitMessage("FreeBSD", "amd64").contains("not supported on FreeBSD"));
    }

    @Test
    void progressFitsAnyWidth() {
        for (int columns = 1; columns <= 90; columns++) {
            var err = new StringWriter();
            new Terminal(new StringWriter(), err, columns).progress("a-long-name-of-an-experiment: Running", 0);
            String line = err.toString().substring(1);
            assertTrue(line.length() < columns && (columns < 5 || line.contains("0%")), columns + line);
            assertEquals(columns >= 57, line.contains("[------"), columns + line);
        }
    }

    private static Terminal failingWith(String cause, StringWriter err) {
        var stream = new PipeOutput(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        throw new IOException(cause);
                    }
                },
                () -> false);
        return new Terminal(new OutputStreamWriter(stream, StandardCharsets.UTF_8), err, false);
    }

    @Test
    void closedPipeEndsQuietlyAndAFullDiskDoesNot() {
        var err = new StringWriter();
        assertEquals(0, Main.run(failingWith("Broken pipe", err), "validate", GENE.toString()));
        assertEquals("", err.toString());
        assertEquals(1, Main.run(failingWith("No space left on device", err), "validate", GENE.toString()));
        assertTrue(err.toString().contains("disk"));
    }

    @Test
    void reportsAndDiagramsOfOthersNeedForce() throws IOException {
        Files.writeString(folder.resolve("report.html"), "mine");
        Files.writeString(folder.resolve("detection.svg"), "<svg>mine</svg>");
        for (String command : List.of("run --experiment first-look", "diagram")) {
            Outcome.of(command, GENE, "--out", folder).failed(2, "left as it is", "--force");
            Outcome.of(command, GENE, "--force --out", folder).succeeded();
            Outcome.of(command, GENE, "--out", folder).succeeded();
        }
    }

    @Test
    void readOnlyStudyTakesAFitOnlyByForce() throws IOException {
        Files.writeString(folder.resolve("target.csv"), "time,y\n0,0\n1,3\n2,6\n");
        Path study = Outcome.study(folder, """
                <parameters name='k' value='1'/>
                <circuits name='c' output='y'><nodes name='y' basal='k' decay='0'/></circuits>
                <experiments xsi:type='loop:Fit' name='fit' until='2' circuit='c' target='data' file='target.csv'>
                  <free parameter='k' lower='0.1' upper='10'/></experiments>""");
        assertTrue(study.toFile().setReadOnly());
        Outcome.of("run", study, "--apply --out", folder.resolve("out")).failed(2, "read-only", "--force");
        assertFalse(Files.exists(folder.resolve("out")));
        Outcome.of("run", study, "--apply --force --out", folder.resolve("out")).succeeded();
        assertEquals(
                3,
                Double.parseDouble(StudyFiles.load(study).getParameters().get(0).getValue()),
                1e-6);
    }
}
