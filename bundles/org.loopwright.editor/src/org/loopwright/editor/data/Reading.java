package org.loopwright.editor.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Species;
import org.loopwright.model.Study;

/**
 * All that decides how a table is read. It holds nothing of the study, so a worker can read while the study is edited.
 *
 * @param isSampled whether the rows are samples, rather than a record of every change
 */
record Reading(Path file, List<String> species, boolean isSampled, String timeUnit, Map<String, String> layout) {
    TablePreview read() {
        LoopwrightFactory factory = LoopwrightFactory.eINSTANCE;
        Study study = factory.createStudy();
        study.setTimeUnit(timeUnit);
        Detection detection = factory.createDetection();
        study.getDetections().add(detection);
        for (String name : species) {
            Species observed = factory.createSpecies();
            observed.setName(name);
            detection.getObserved().add(observed);
        }
        if (isSampled) {
            detection.setSampling(factory.createSampling());
        }
        return TablePreview.of(file, detection, layout);
    }

    List<Plot> plots(TablePreview table) {
        return IntStream.range(0, table.cells().isEmpty() ? 0 : species.size())
                .mapToObj(i -> CellPlot.of(table.cells(), i, species.get(i), timeUnit, !isSampled))
                .toList();
    }
}
