package org.loopwright.editor.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Species;
import org.loopwright.model.Study;

/**
 * All that decides how a table is read. It holds nothing of the study, so a worker can read while the study is edited.
 *
 * @param isSampled whether the rows are samples, rather than a record of every change
 */
record Reading(Path file, List<String> species, boolean isSampled, String timeUnit, Map<String, String> layout) {
    private static final String COLUMNS = Literals.TABLE_LAYOUT__COLUMNS.getName();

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
        TablePreview table = TablePreview.of(file, detection, layout);
        boolean mayGuess = table.cells().isEmpty()
                && species.size() == 1
                && layout.getOrDefault(COLUMNS, "").isEmpty();
        return mayGuess ? withOnlyColumnLeft(detection, table.headings()).orElse(table) : table;
    }

    /** Proposes the last column for the species, if every other has a part. The user is about to confirm it. */
    private Optional<TablePreview> withOnlyColumnLeft(Detection detection, List<String> headings) {
        if (headings.isEmpty()) {
            return Optional.empty();
        }
        String last = headings.get(headings.size() - 1);
        Map<String, String> guess = new HashMap<>(layout);
        guess.put(COLUMNS, species.get(0) + "=" + (last.matches("\\d*") ? headings.size() : last));
        TablePreview table = TablePreview.of(file, detection, guess);
        long others = Stream.of("time", "cell", "label")
                .flatMap(part -> Stream.of(table.layout().getOrDefault(part, "").split(",")))
                .filter(column -> !column.isEmpty() && !column.equals("none"))
                .count();
        return Optional.of(table).filter(read -> !read.cells().isEmpty() && others + 1 == headings.size());
    }

    List<Plot> plots(TablePreview table) {
        return IntStream.range(0, table.cells().isEmpty() ? 0 : species.size())
                .mapToObj(i -> CellPlot.of(table.cells(), i, species.get(i), timeUnit, !isSampled))
                .toList();
    }
}
