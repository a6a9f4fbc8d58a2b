package org.loopwright.experiment.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Input;
import org.loopwright.model.Scenario;
import org.loopwright.model.Signal;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.Truth;
import org.loopwright.model.meaning.Values;

/**
 * The parameter values and signals under which a network runs: a hypothesis, or an experiment's true input.
 *
 * @param signals the signal of each input that does not keep its own, by name
 */
public record Condition(String name, Values values, Map<String, Signal> signals, Truth truth) {
    /** The name of the condition in which every input follows its own signal. */
    public static final String DEFAULT = "default";

    /** Returns a network's own signals. */
    public static Condition plain(Values values) {
        return new Condition(DEFAULT, values, Map.of(), Truth.UNSCORED);
    }

    /** Returns an experiment's true inputs: its own, or else the hypotheses of its detection problem. */
    public static List<Scenario> scenarios(TimedExperiment experiment) {
        Detection detection = experiment instanceof DetectionExperiment detecting ? detecting.getDetection() : null;
        if (experiment.getInputs().isEmpty() && detection != null) {
            return Stream.<Scenario>of(detection.getAlternative(), detection.getNullHypothesis())
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }
        return List.copyOf(experiment.getInputs());
    }

    public static Condition of(Scenario scenario, Values values) {
        List<Scenario> layers = scenario instanceof Input input && input.getLike() != null
                ? List.of(input.getLike(), input)
                : List.of(scenario);
        Map<String, Signal> signals = new HashMap<>();
        Values layered = values;
        for (Scenario layer : layers) {
            layered = layered.with(layer.getSettings());
            layer.getDrives().forEach(drive -> signals.put(drive.getInput(), drive.getSignal()));
        }
        return new Condition(
                scenario.getName(), layered, signals, scenario instanceof Input input ? input.getTruth() : Truth.AUTO);
    }

    /** As {@link #of(Scenario, Values)}, with the right answer settled. */
    public static Condition of(Scenario scenario, Values values, Detection detection) {
        Condition condition = of(scenario, values);
        Scenario like = scenario instanceof Input input ? input.getLike() : scenario;
        Truth inherited = like == detection.getAlternative()
                ? Truth.POSITIVE
                : like == detection.getNullHypothesis() ? Truth.NEGATIVE : Truth.UNSCORED;
        return condition.truth == Truth.AUTO
                ? new Condition(condition.name, condition.values, condition.signals, inherited)
                : condition;
    }
}
