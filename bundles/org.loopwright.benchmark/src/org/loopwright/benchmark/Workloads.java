package org.loopwright.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Term;

/** The networks on which simulation is timed. */
final class Workloads {
    private final NetworkBuilder builder = ReactionNetwork.builder();
    private final Map<String, Integer> slots = new HashMap<>();

    private Workloads() {}

    /** The baseline's pathway, in the long setting with the input on. */
    static ReactionNetwork pathway() {
        return new Workloads()
                .start("X", 100)
                .start("Z", 1)
                .add("", "S", 3.7)
                .add("S", "", 0.1)
                .add("S X", "S A", 0.02)
                .add("A", "X", 0.5)
                .add("A Z", "B", 0.002)
                .add("B", "A Z", 0.0125)
                .builder
                .build();
    }

    /** The least network whose rate equations are stiff. */
    static ReactionNetwork stiffPair() {
        return new Workloads()
                .start("A", 1)
                .add("A", "B", 1e6)
                .add("B", "A", 1e6)
                .builder
                .build();
    }

    /** The circadian oscillator of Vilar, Kueh, Barkai and Leibler (2002). */
    static ReactionNetwork vilar() {
        return new Workloads()
                .start("Da", 1)
                .start("Dr", 1)
                .add("Da A", "Pa", 1)
                .add("Pa", "Da A", 50)
                .add("Dr A", "Pr", 1)
                .add("Pr", "Dr A", 100)
                .add("Da", "Da Ma", 50)
                .add("Pa", "Pa Ma", 500)
                .add("Dr", "Dr Mr", 0.01)
                .add("Pr", "Pr Mr", 50)
                .add("Ma", "Ma A", 50)
                .add("Mr", "Mr R", 5)
                .add("A R", "C", 2)
                .add("C", "R", 1)
                .add("Ma", "", 10)
                .add("Mr", "", 0.5)
                .add("A", "", 1)
                .add("R", "", 0.2)
                .builder
                .build();
    }

    /**
     * A random network in which each species is made, decays, turns into another and joins with another. Its rate
     * constants span two decades, and its counts run from a few to a few hundred.
     */
    static ReactionNetwork generated(int reactions) {
        var random = new Random(1);
        int species = reactions / 4;
        var network = new Workloads();
        Supplier<String> any = () -> "S" + random.nextInt(species);
        DoubleUnaryOperator about = value -> value * Math.pow(10, random.nextDouble(-1, 1));
        IntStream.range(0, species).forEach(i -> network.start("S" + i, 50));
        for (int i = 0; i < species; i++) {
            String own = "S" + i;
            network.add("", own, about.applyAsDouble(50))
                    .add(own, "", about.applyAsDouble(0.5))
                    .add(own, any.get(), about.applyAsDouble(0.5))
                    .add(own + " " + any.get(), any.get(), about.applyAsDouble(0.005));
        }
        return network.builder.build();
    }

    private Workloads start(String name, double count) {
        slots.computeIfAbsent(name, key -> builder.add(name, Kind.COUNT, count));
        return this;
    }

    private Workloads add(String reactants, String products, double constant) {
        builder.addMassAction(
                reactants + " > " + products, Expression.of(constant), 1, terms(reactants), terms(products));
        return this;
    }

    private List<Term> terms(String names) {
        return Stream.of(names.split(" "))
                .filter(name -> !name.isEmpty())
                .map(name -> new Term(start(name, 0).slots.get(name), 1))
                .toList();
    }
}
