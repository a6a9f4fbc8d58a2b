package org.loopwright.launch;

import java.util.List;
import java.util.Optional;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.model.Experiment;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** The launch configuration type of one kind of experiment. */
public record LaunchType(ExperimentKind<?> kind) {
    public static List<LaunchType> all() {
        return ExperimentKinds.ALL.stream()
                .filter(ExperimentKind::hasLaunchType)
                .map(LaunchType::new)
                .toList();
    }

    public String id() {
        return Attribute.PREFIX + kind.name();
    }

    public static Optional<LaunchType> withId(String id) {
        return all().stream().filter(type -> type.id().equals(id)).findFirst();
    }

    /** A scan has the type of the experiment that it repeats or, until one is chosen, the first type. */
    public static LaunchType of(Experiment experiment) {
        ExperimentKind<?> kind = ExperimentKinds.of(ExperimentKinds.underlying(experiment));
        return kind.hasLaunchType() ? new LaunchType(kind) : all().get(0);
    }

    /** Returns the names of the study's experiments of this type. */
    public List<String> experiments(Study study) {
        return study.getExperiments().stream()
                .filter(experiment -> of(experiment).equals(this))
                .map(Names::of)
                .toList();
    }
}
