package org.loopwright.conformance;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Method;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Values;
import org.loopwright.sbml.SbmlExport;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/**
 * Runs models as the command simulate does, on the calling thread.
 *
 * @param seconds the limit of processor time for each
 * @param roundTrip whether to run what comes back from an export
 */
record Trial(double seconds, boolean roundTrip) {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    Source open(Path file, ImportOptions options) {
        byte[] bytes = SafeFiles.read(file);
        Study study = ModelImport.read(bytes, file, options).study();
        if (roundTrip) {
            bytes = SbmlExport.of(study.getPathways().get(0), Condition.plain(Values.of(study)), Path.of(""), 1)
                    .text()
                    .getBytes(StandardCharsets.UTF_8);
            study = ModelImport.read(bytes, file, options).study();
        }
        // Through the text of a study, so that whatever its file would lose is lost here too.
        return new Source(StudyFiles.parse(StudyFiles.bytes(study), file), file, bytes);
    }

    Table run(Source source, List<String> columns, double until, double step) {
        double deadline = THREADS.getCurrentThreadCpuTime() + seconds * 1e9;
        return StandaloneAnalyses.simulate(
                source,
                "",
                Method.ODE,
                String.join(",", columns),
                new StandaloneAnalyses.Span(until, step),
                Request.ALL,
                new Workers(1, () -> THREADS.getCurrentThreadCpuTime() > deadline));
    }
}
