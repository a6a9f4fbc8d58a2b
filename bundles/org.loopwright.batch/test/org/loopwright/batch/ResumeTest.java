package org.loopwright.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Monitor;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Request;

/** A local run that is interrupted. */
class ResumeTest {
    private static final Path GENE = Path.of("../../examples/two-state-gene.loop");
    private static final Request REQUEST = new Request(List.of("decision"), List.of(), Map.of(), 100, null, null, null);

    @TempDir
    Path folder = Path.of("");

    @Test
    void goesOnFromItsLastWholeRecordToTheSameTables() throws IOException {
        new Job(GENE, REQUEST, folder.resolve("whole")).run(new Workers(1, Monitor.NONE));
        Path out = folder.resolve("resumed");
        var halfway = new Monitor() {
            private boolean past;

            @Override
            public boolean isCancelled() {
                return past;
            }

            @Override
            public void progress(String task, double fraction) {
                past |= fraction >= 0.5;
            }
        };
        assertThrows(
                CancellationException.class,
                () -> new Job(GENE, REQUEST, out).run(new Workers(1, halfway), Duration.ZERO));
        List<Path> left = SafeFiles.list(out);
        assertEquals(1, left.size());
        byte[] journal = Files.readAllBytes(left.get(0));
        Files.write(left.get(0), Arrays.copyOf(journal, journal.length - 9));

        List<String> warnings = new ArrayList<>();
        new Job(GENE, REQUEST, out).run(new Workers(2, Monitor.NONE.warningTo(warnings::add)));
        assertEquals(List.of("Resuming an interrupted run: 49 of its parts are already done."), warnings);
        for (String file : List.of("decision/runs.csv", "decision/timecourse.csv", "report.html")) {
            assertEquals(-1, Files.mismatch(folder.resolve("whole").resolve(file), out.resolve(file)), file);
        }
        assertFalse(Files.exists(left.get(0)));
    }

    @Test
    void interruptKeepsWhatAShortRunHadNotYetWritten() {
        var job = new Job(GENE, REQUEST, folder);
        int[] kept = {0};
        Monitor interrupting = new Monitor() {
            @Override
            public boolean isCancelled() {
                return kept[0] > 0;
            }

            @Override
            public void progress(String task, double fraction) {
                kept[0] += fraction >= 0.1 ? job.keepProgress() : 0;
            }
        };
        assertThrows(CancellationException.class, () -> job.run(new Workers(1, interrupting), Duration.ofDays(1)));
        List<String> warnings = new ArrayList<>();
        new Job(GENE, REQUEST, folder).run(new Workers(1, Monitor.NONE.warningTo(warnings::add)));
        assertEquals("Resuming an interrupted run: " + kept[0] + " of its parts are already done.", warnings.get(0));
    }

    @Test
    void arrayIndicesAreWrittenAsRanges() {
        assertEquals("1-3,7,9-10", Slurm.ranges(List.of(1, 2, 3, 7, 9, 10)));
    }
}
