package org.loopwright.launch;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.model.Experiment;
import org.loopwright.model.Filtering;
import org.loopwright.model.Fit;
import org.loopwright.model.Likelihood;
import org.loopwright.model.Scan;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** The launch configuration types. */
public enum LaunchType {
    SIMULATION,
    FILTERING,
    LIKELIHOOD,
    FIT;

    public String id() {
        return "org.loopwright.launch." + name().toLowerCase(Locale.ROOT);
    }

    public static Optional<LaunchType> withId(String id) {
        return Stream.of(values()).filter(type -> type.id().equals(id)).findFirst();
    }

    /** A scan has the type of the experiment that it repeats. */
    public static LaunchType of(Experiment experiment) {
        Experiment repeated = experiment instanceof Scan scan ? scan.getExperiment() : experiment;
        if (repeated instanceof Filtering) {
            return FILTERING;
        }
        if (repeated instanceof Likelihood) {
            return LIKELIHOOD;
        }
        return repeated instanceof Fit ? FIT : SIMULATION;
    }

    /** Returns the names of the study's experiments of this type. */
    public List<String> experiments(Study study) {
        return study.getExperiments().stream()
                .filter(experiment -> of(experiment) == this)
                .map(Names::of)
                .toList();
    }
}
