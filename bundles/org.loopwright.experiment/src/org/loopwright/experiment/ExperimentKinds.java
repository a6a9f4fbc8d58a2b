package org.loopwright.experiment;

import java.util.List;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.design.DesignKind;
import org.loopwright.experiment.estimation.EstimationKind;
import org.loopwright.experiment.filtering.FilteringKind;
import org.loopwright.experiment.fit.FitKind;
import org.loopwright.experiment.likelihood.LikelihoodKind;
import org.loopwright.experiment.scan.ScanKind;
import org.loopwright.experiment.simulation.SimulationKind;
import org.loopwright.model.Experiment;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.ModelException;

/** The one list of the kinds of experiment, and what they say of a given experiment. */
public final class ExperimentKinds {
    public static final List<ExperimentKind<?>> ALL = List.of(
            new SimulationKind(),
            new FilteringKind(),
            new LikelihoodKind(),
            new FitKind(),
            new ScanKind(),
            new EstimationKind(),
            new DesignKind());

    private ExperimentKinds() {}

    @SuppressWarnings("unchecked")
    public static <E extends Experiment> ExperimentKind<E> of(E experiment) {
        return (ExperimentKind<E>) ALL.stream()
                .filter(kind -> kind.type().isInstance(experiment))
                .findFirst()
                .orElseThrow(
                        () -> new ModelException(experiment, "This version cannot run an experiment of this kind."));
    }

    public static List<Measure> measures(Experiment experiment) {
        return of(experiment).measures(experiment);
    }

    /** Returns the experiment that does the work: the one that it repeats, or else itself. */
    public static Experiment underlying(Experiment experiment) {
        return of(experiment).repeats(experiment).map(Experiment.class::cast).orElse(experiment);
    }

    /** Returns what stands for each true input in the name of a measure. */
    public static List<Object> inputs(TimedExperiment experiment) {
        List<Object> inputs = List.copyOf(Condition.scenarios(experiment));
        return inputs.isEmpty() ? List.of(Condition.DEFAULT) : inputs;
    }
}
