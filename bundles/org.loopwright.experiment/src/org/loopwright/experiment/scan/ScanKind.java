package org.loopwright.experiment.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.model.Scan;
import org.loopwright.model.TimedExperiment;

/** Declares the Scan experiment. */
public final class ScanKind implements ExperimentKind<Scan> {
    @Override
    public Class<Scan> type() {
        return Scan.class;
    }

    /** Returns the names of the measures that it plots. */
    public static List<String> scanned(Scan scan) {
        return Stream.of(Objects.toString(scan.getMeasures(), "").split("[\\s,]+"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    @Override
    public List<Measure> measures(Scan scan) {
        List<Measure> inner = repeats(scan).map(ExperimentKinds::measures).orElse(List.of());
        List<Measure> measures = new ArrayList<>();
        for (String name : scanned(scan)) {
            List<Object> parts = inner.stream()
                    .filter(measure -> measure.name().equals(name))
                    .map(Measure::parts)
                    .findFirst()
                    .orElse(List.of(name));
            measures.add(new Measure(
                    "The lowest value in the scan",
                    Stream.concat(Stream.of("min"), parts.stream()).toList()));
            measures.add(new Measure(
                    "The highest value in the scan",
                    Stream.concat(Stream.of("max"), parts.stream()).toList()));
        }
        return measures;
    }

    @Override
    public Analysis<?> analysis(Scan scan, Context context) {
        return new ScanAnalysis(scan, context);
    }

    @Override
    public boolean hasLaunchType() {
        return false;
    }

    @Override
    public Optional<TimedExperiment> repeats(Scan scan) {
        return Optional.ofNullable(scan.getExperiment());
    }
}
