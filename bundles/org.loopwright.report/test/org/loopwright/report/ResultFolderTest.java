package org.loopwright.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Result;

/** What a run writes, and what it leaves alone. */
class ResultFolderTest {
    private static final Check UNMET = new Check("tpr.L", 0.5, 0.9, Double.POSITIVE_INFINITY);

    @TempDir
    Path root = Path.of("");

    private void write(boolean force, Result result) {
        new ResultFolder(root, force).write(Samples.report(result));
    }

    private String text(String name) throws IOException {
        return Files.readString(root.resolve(name));
    }

    private static Result withStudy() {
        Result result = Samples.result("a", 1, UNMET);
        result.findings().files().put("best.loop", "<study/>");
        return result;
    }

    private void assertSparedUnlessForced(String name) throws IOException {
        SafeFiles.write(root.resolve(name), "mine");
        String message = assertThrows(InputException.class, () -> write(false, withStudy()))
                .getMessage();
        assertTrue(message.contains("--force"), message);
        assertEquals("mine", text(name));
        write(true, withStudy());
        assertNotEquals("mine", text(name));
        write(false, withStudy());
    }

    @Test
    void filesPicturesAndNotesAreWrittenAndListed() throws IOException {
        write(false, withStudy());
        assertEquals("<study/>", text("a/best.loop"));
        assertEquals("<svg>winner</svg>", text("a/winner.svg"));
        assertTrue(text("report.html").contains("href=\"a/best.loop\""));
        assertTrue(text("a/summary.json").replaceAll("\\s+", " ").contains("\"notes\": [ \"The plain solver ran.\" ]"));
        write(false, Samples.result("a", 1));
        assertFalse(Files.exists(root.resolve("a/best.loop")));
    }

    @Test
    void filesOfOthersAreReplacedOnlyByForce() throws IOException {
        for (String name : List.of("a/summary.json", "report.html", "junit.xml", "a/best.loop")) {
            assertSparedUnlessForced(name);
        }
    }

    @Test
    void usersFileIsSparedWhenALaterRunWantsItsName() throws IOException {
        write(false, Samples.result("a", 1));
        assertSparedUnlessForced("a/best.loop");
    }

    @Test
    void anotherToolsTestReportStaysIfThereAreNoExpectations() throws IOException {
        String theirs = "<testsuites name=\"theirs\" tests=\"0\" failures=\"0\" errors=\"0\" time=\"1\"/>";
        SafeFiles.write(root.resolve("junit.xml"), theirs);
        write(false, Samples.result("a", 1));
        write(false, Samples.result("a", 1));
        assertEquals(theirs, text("junit.xml"));
    }

    @Test
    void firstReleasesFilesAreKnownAsOurs() throws IOException {
        SafeFiles.write(
                root.resolve("report.html"),
                "x".repeat(20_000)
                        + "<p class=\"quiet\">Made by Loopwright 0.1.0 from a.loop.</p>\n</body>\n</html>\n");
        SafeFiles.write(root.resolve("junit.xml"), """
                <?xml version="1.0" encoding="UTF-8"?>
                <testsuites name="Gene" tests="1" failures="0" errors="0">
                  <testsuite name="decision" tests="1" failures="0" errors="0">
                    <testcase classname="decision" name="tpr.L at least 0.85"/>
                  </testsuite>
                </testsuites>
                """);
        write(false, withStudy());
        assertTrue(text("junit.xml").contains("failures=\"1\""));
    }

    @Test
    void failureHasItsReasonAsItsBody() throws Exception {
        write(false, withStudy());
        assertEquals(
                "Not met: tpr.L at least 0.9; it is 0.5.\nExperiment a of study.loop, seed 7.",
                DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(root.resolve("junit.xml").toFile())
                        .getElementsByTagName("failure")
                        .item(0)
                        .getTextContent());
    }
}
