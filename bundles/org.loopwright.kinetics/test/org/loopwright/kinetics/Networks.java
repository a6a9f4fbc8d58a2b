package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Small networks written as text, and runs of them. */
final class Networks {
    /** A mean this many standard errors out fails a test by chance about once in 150,000 times. */
    static final double Z = 4.5;

    final NetworkBuilder builder = ReactionNetwork.builder();

    private final Map<String, Integer> slots = new HashMap<>(Map.of("time", 0));

    /** The engines. A network is made to use the rejection engine by padding it with idle reactions. */
    enum Way {
        DIRECT,
        REJECTION,
        LEAPING,
        EQUATIONS;

        Simulator simulator(ReactionNetwork network) {
            NetworkBuilder padded = network.extended();
            IntStream.range(0, 60).forEach(i -> padded.addReaction("idle", Expression.ZERO, List.of(), List.of()));
            return switch (this) {
                case DIRECT -> Simulator.exact(network, new BitSet());
                case REJECTION -> Simulator.exact(padded.build(), new BitSet());
                case LEAPING -> Simulator.leaping(network, new BitSet());
                case EQUATIONS -> Simulator.rateEquations(network);
            };
        }
    }

    Networks add(String name, Kind kind, double initial) {
        slots.put(name, builder.add(name, kind, initial));
        return this;
    }

    Networks count(String name, double initial) {
        return add(name, Kind.COUNT, initial);
    }

    Networks input(String name, Map<Double, Double> steps) {
        slots.put(name, builder.addInput(name, Kind.LEVEL, new StepSignal(new TreeMap<>(steps))));
        return this;
    }

    Networks massAction(String reactants, String products, double constant) {
        return massAction(reactants, products, constant, 1);
    }

    Networks massAction(String reactants, String products, double constant, double volume) {
        builder.addMassAction(
                reactants + " > " + products, Expression.of(constant), volume, terms(reactants), terms(products));
        return this;
    }

    Networks law(String reactants, String products, String law) {
        builder.addReaction(reactants + " > " + products, parse(law), terms(reactants), terms(products));
        return this;
    }

    Networks event(String trigger, boolean firesAtStart, String target, String value) {
        builder.add(new ReactionNetwork.Switch(
                trigger, parse(trigger), firesAtStart, Map.of(slots.get(target), parse(value))));
        return this;
    }

    Expression parse(String text) {
        return Expression.parse(text).bind(name -> new Expression.Slot(slots.get(name)));
    }

    private List<Term> terms(String names) {
        return Stream.of(names.split(" "))
                .filter(name -> !name.isEmpty())
                .map(name -> new Term(slots.get(name), 1))
                .toList();
    }

    /** Returns one species at the times, in one run. */
    double[] path(Way way, String name, Monitor monitor, double... times) {
        return path(way.simulator(builder.build()), name, 0, monitor, times);
    }

    private double[] path(Simulator simulator, String name, int run, Monitor monitor, double... times) {
        double[] path = new double[times.length];
        simulator.run(
                times,
                RandomStreams.of(1, "test", run),
                (index, state) -> path[index] = state[slots.get(name)],
                monitor);
        return path;
    }

    /** Returns one species at the last time, in each of many runs. */
    double[] sample(Way way, String name, int runs, double... times) {
        Simulator simulator = way.simulator(builder.build());
        return IntStream.range(0, way == Way.EQUATIONS ? 1 : runs)
                .mapToDouble(run -> path(simulator, name, run, Monitor.NONE, times)[times.length - 1])
                .toArray();
    }

    static double mean(double[] sample) {
        return Arrays.stream(sample).average().orElseThrow();
    }

    static double variance(double[] sample) {
        double mean = mean(sample);
        return Arrays.stream(sample)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (sample.length - 1);
    }

    /** Holds a sample against a true mean and variance; a single value is the rate equations'. */
    static void assertMoments(double mean, double variance, double[] sample) {
        if (sample.length == 1) {
            assertEquals(mean, sample[0], 1e-6 * Math.max(1, mean));
            return;
        }
        assertEquals(mean, mean(sample), Z * Math.sqrt(variance / sample.length));
        // The variance of a sample variance, for a distribution with a Poisson one's kurtosis.
        assertEquals(variance, variance(sample), Z * Math.sqrt((2 * variance * variance + variance) / sample.length));
    }
}
