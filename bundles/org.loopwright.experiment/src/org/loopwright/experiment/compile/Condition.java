package org.loopwright.experiment.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Fit;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Input;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Scenario;
import org.loopwright.model.Signal;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Target;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.Truth;
import org.loopwright.model.Variation;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Variations;

/**
 * The parameter values and signals under which a network runs: a hypothesis, or an experiment's true input.
 *
 * @param signals the signal of each input that does not keep its own, by name
 * @param varies the parameters that differ from cell to cell; {@code values} has them as they were before
 */
public record Condition(String name, Values values, Map<String, Signal> signals, Truth truth, List<Variation> varies) {
    /** The name of the condition in which every input follows its own signal. */
    public static final String DEFAULT = "default";

    /** One combination of the varying parameters, and its probability. */
    public record Variant(Condition condition, double weight) {}

    public Condition(String name, Values values, Map<String, Signal> signals, Truth truth) {
        this(name, values, signals, truth, List.of());
    }

    /** Returns a network's own signals. */
    public static Condition plain(Values values) {
        return new Condition(DEFAULT, values, Map.of(), Truth.UNSCORED);
    }

    /** Returns an experiment's true inputs: its own, or else the hypotheses of its detection problem. */
    public static List<Scenario> scenarios(TimedExperiment experiment) {
        Detection detection = experiment instanceof DetectionExperiment detecting
                ? detecting.getDetection()
                : experiment instanceof Fit fit && fit.getTarget() != Target.DATA ? fit.getDetection() : null;
        if (!experiment.getInputs().isEmpty()
                || detection == null
                || experiment instanceof Fit && isDrivenByItself(detection)) {
            return List.copyOf(experiment.getInputs());
        }
        List<Scenario> hypotheses =
                new ArrayList<>(Names.hypotheses(detection).stream().distinct().toList());
        if (detection.getHypotheses().isEmpty()) {
            Collections.reverse(hypotheses);
        }
        return hypotheses;
    }

    /** A fit without inputs follows a signal that the pathway has of its own, which its sweeps may shape. */
    private static boolean isDrivenByItself(Detection detection) {
        return detection.getPathway() != null
                && detection.getPathway().getSpecies().stream()
                        .anyMatch(species -> species.getKind() == SpeciesKind.INPUT && species.getSignal() != null);
    }

    public static Condition of(Scenario scenario, Values values) {
        List<Scenario> layers = scenario instanceof Input input && input.getLike() != null
                ? List.of(input.getLike(), input)
                : List.of(scenario);
        Map<String, Signal> signals = new HashMap<>();
        Map<Parameter, Variation> varies = new LinkedHashMap<>();
        Values layered = values;
        for (Scenario layer : layers) {
            layered = layered.with(layer.getSettings());
            layer.getDrives().forEach(drive -> signals.put(drive.getInput(), drive.getSignal()));
            layer.getSettings().forEach(setting -> varies.remove(setting.getParameter()));
            layer.getVaries().forEach(variation -> varies.put(variation.getParameter(), variation));
        }
        return new Condition(
                scenario.getName(),
                layered,
                signals,
                scenario instanceof Input input ? input.getTruth() : Truth.AUTO,
                List.copyOf(varies.values()));
    }

    /** As {@link #of(Scenario, Values)}, with the right answer settled. */
    public static Condition of(Scenario scenario, Values values, Detection detection) {
        Condition condition = of(scenario, values);
        List<Hypothesis> hypotheses = Names.hypotheses(detection);
        int like = hypotheses.size() == 2
                ? hypotheses.lastIndexOf(scenario instanceof Input input ? input.getLike() : scenario)
                : -1;
        Truth inherited = like == 1 ? Truth.POSITIVE : like == 0 ? Truth.NEGATIVE : Truth.UNSCORED;
        return condition.truth == Truth.AUTO
                ? new Condition(condition.name, condition.values, condition.signals, inherited, condition.varies)
                : condition;
    }

    public Condition with(Parameter parameter, double value) {
        return new Condition(name, values.varied(parameter, value), signals, truth, varies);
    }

    /** Returns every combination of the varying parameters that has any weight. The weights add up to 1. */
    public List<Variant> variants() {
        List<Variant> variants = List.of(new Variant(new Condition(name, values, signals, truth), 1));
        for (Variation variation : varies) {
            double[] levels = values.numbers(variation, Literals.VARIATION__VALUES);
            double[] weights = Variations.weights(variation, values);
            if ((long) variants.size() * levels.length > Limits.VARIANTS) {
                throw new ModelException(
                        variation,
                        "With it there are more than the limit of " + Numbers.count(Limits.VARIANTS)
                                + " combinations. Use fewer values.");
            }
            variants = variants.stream()
                    .flatMap(known -> IntStream.range(0, levels.length)
                            .filter(i -> weights[i] > 0)
                            .mapToObj(i -> new Variant(
                                    known.condition.with(variation.getParameter(), levels[i]),
                                    known.weight * weights[i])))
                    .toList();
        }
        return variants;
    }

    /** Returns the place of the variant that one run draws. It depends on the seed, the name and the run alone. */
    public int draw(List<Variant> variants, long seed, int run) {
        double point = variants.size() == 1
                ? 0
                : RandomStreams.of(seed, name + " variant", run).nextDouble();
        int index = 0;
        while (index < variants.size() - 1 && point >= variants.get(index).weight) {
            point -= variants.get(index++).weight;
        }
        return index;
    }

    /**
     * Returns this condition as it was for a cell that is now under a variant of another. A parameter that varies alike
     * under both is the cell's own, and keeps its value.
     */
    public Condition sharing(Condition other, Variant variant) {
        Values shared = values;
        List<Variation> own = new ArrayList<>();
        for (Variation variation : varies) {
            if (other.varies.stream().anyMatch(theirs -> EcoreUtil.equals(theirs, variation))) {
                shared =
                        shared.varied(variation.getParameter(), variant.condition.values.get(variation.getParameter()));
            } else {
                own.add(variation);
            }
        }
        return new Condition(name, shared, signals, truth, own);
    }
}
