package org.loopwright.synthesis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.synthesis.stepping.Gene;
import org.loopwright.synthesis.stepping.Gene.Regulator;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.Sample;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/**
 * What becomes of a circuit's error when its parameters are off by a fifth.
 *
 * @param nominal the error with the parameters as they are
 * @param singles the errors with one parameter off at a time
 * @param joint the mean error with every parameter off at once, each up or down at random
 */
public record Robustness(double nominal, List<Single> singles, Errors joint) {
    public static final double OFF = 0.2;

    private static final int DRAWS = 64;

    /**
     * The error of a changed circuit.
     *
     * @param retuned at the best threshold for it
     * @param fixed the balanced error at the threshold of the unchanged circuit
     */
    public record Errors(double retuned, double fixed) {}

    /** The errors with one parameter too low, and too high. */
    public record Single(String parameter, Errors low, Errors high) {}

    private record Parameter(String name, int gene, BiFunction<Gene, Double, Gene> scaling) {
        GeneNetwork scaled(GeneNetwork circuit, double factor) {
            return circuit.with(gene, old -> scaling.apply(old, factor));
        }
    }

    /** @param reads the names of the upstream species */
    public static Robustness of(
            GeneNetwork circuit,
            List<String> reads,
            Criterion criterion,
            Sample sample,
            UniformRandomProvider random,
            Monitor monitor) {
        var simulator = new SteppingSimulator();
        ErrorRates nominal = criterion.best(simulator.run(circuit, sample).outputs());
        Function<GeneNetwork, Errors> errors = changed -> {
            monitor.check();
            int[] outputs = simulator.run(changed, sample).outputs();
            return new Errors(
                    criterion.error(criterion.best(outputs)),
                    criterion.at(outputs, nominal.threshold()).balanced());
        };
        List<Parameter> parameters = parameters(circuit.genes(), reads);
        List<Single> singles = parameters.stream()
                .map(parameter -> new Single(
                        parameter.name,
                        errors.apply(parameter.scaled(circuit, 1 - OFF)),
                        errors.apply(parameter.scaled(circuit, 1 + OFF))))
                .toList();
        double retuned = 0;
        double fixed = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            GeneNetwork changed = circuit;
            for (Parameter parameter : parameters) {
                changed = parameter.scaled(changed, random.nextBoolean() ? 1 + OFF : 1 - OFF);
            }
            Errors drawn = errors.apply(changed);
            retuned += drawn.retuned / DRAWS;
            fixed += drawn.fixed / DRAWS;
        }
        return new Robustness(criterion.error(nominal), singles, new Errors(retuned, fixed));
    }

    /** Returns the share of the circuit's lead over guessing that is left with every parameter off. */
    public double surviving(Criterion criterion) {
        double lead = criterion.chance() - nominal;
        return lead > 0 ? Math.max(0, Math.min(1, (criterion.chance() - joint.retuned) / lead)) : 0;
    }

    private static List<Parameter> parameters(List<Gene> genes, List<String> reads) {
        List<String> sources =
                Stream.concat(reads.stream(), genes.stream().map(Gene::name)).toList();
        List<Parameter> parameters = new ArrayList<>();
        for (int index = 0; index < genes.size(); index++) {
            Gene gene = genes.get(index);
            if (gene.maximum() > 0) {
                parameters.add(new Parameter(
                        "maximum of " + gene.name(),
                        index,
                        (old, by) -> old.withRates(old.maximum() * by, old.basal(), old.decay())));
            }
            if (gene.basal() > 0) {
                parameters.add(new Parameter(
                        "basal rate of " + gene.name(),
                        index,
                        (old, by) -> old.withRates(old.maximum(), old.basal() * by, old.decay())));
            }
            if (gene.decay() > 0) {
                parameters.add(new Parameter(
                        "decay of " + gene.name(),
                        index,
                        (old, by) -> old.withRates(old.maximum(), old.basal(), old.decay() * by)));
            }
            for (int edge = 0; edge < gene.regulators().size(); edge++) {
                Regulator regulator = gene.regulators().get(edge);
                if (!regulator.isLinear()) {
                    parameters.addAll(ofEdge(
                            sources.get(regulator.source()) + " to " + gene.name(),
                            index,
                            edge,
                            regulator.weight() < 1));
                }
            }
        }
        return parameters;
    }

    private static List<Parameter> ofEdge(String name, int gene, int edge, boolean weighted) {
        Map<String, BiFunction<Regulator, Double, Regulator>> changes = new LinkedHashMap<>();
        changes.put(
                "threshold",
                (old, by) -> new Regulator(old.source(), old.weight(), old.threshold() * by, old.exponent()));
        changes.put(
                "exponent",
                (old, by) -> new Regulator(old.source(), old.weight(), old.threshold(), old.exponent() * by));
        if (weighted) {
            changes.put(
                    "maximum",
                    (old, by) -> new Regulator(
                            old.source(), Math.min(1, old.weight() * by), old.threshold(), old.exponent()));
        }
        List<Parameter> parameters = new ArrayList<>();
        changes.forEach((what, change) -> parameters.add(new Parameter(
                what + " from " + name,
                gene,
                (old, by) ->
                        old.withRegulator(edge, change.apply(old.regulators().get(edge), by)))));
        return parameters;
    }
}
