package org.loopwright.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.loopwright.model.Experiment;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.TimedExperiment;

/** All that the rest of the product needs to know of one kind of experiment. {@link ExperimentKinds} lists them. */
public interface ExperimentKind<E extends Experiment> {
    Class<E> type();

    /** Returns the measures that a run will give. The experiment may be unfinished, so this never throws. */
    List<Measure> measures(E experiment);

    Analysis<?> analysis(E experiment, Context context);

    /** Returns the word that summary.json and the id of the launch type have for it. */
    default String name() {
        return type().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** Tells whether it has a launch type. One that has none is launched as what it {@link #repeats}. */
    default boolean hasLaunchType() {
        return true;
    }

    /** Tells whether the choice of filter matters to it. */
    default boolean filters() {
        return true;
    }

    /** Returns the experiment that it runs again and again, if it does. */
    default Optional<TimedExperiment> repeats(E experiment) {
        return Optional.empty();
    }

    /** Returns the parameters whose values a run finds, and --apply writes. */
    default List<FreeParameter> fitted(E experiment) {
        return List.of();
    }

    /** Tells whether finding those values is its purpose, rather than a step on the way. */
    default boolean fits() {
        return false;
    }
}
