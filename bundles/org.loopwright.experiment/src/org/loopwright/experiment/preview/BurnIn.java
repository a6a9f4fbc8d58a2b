package org.loopwright.experiment.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.StepSignal;

/**
 * Stands in for a stationary start: the pathway first runs for a long while with its inputs held. That is quick, serves
 * the rate equations too, and is close enough for a picture.
 *
 * @param compiler compiles the pathway as it is before a condition begins
 */
record BurnIn(Function<Condition, Compiled> compiler, double duration) {
    /** Returns the network with the pathway's counts at the end of the burn-in. A circuit's own genes stay as they are. */
    ReactionNetwork start(
            ReactionNetwork network,
            Condition condition,
            Function<ReactionNetwork, Simulator> method,
            UniformRandomProvider random,
            Monitor monitor) {
        ReactionNetwork before = compiler.apply(condition).network();
        Map<Integer, StepSignal> held = new TreeMap<>();
        before.inputs().forEach((slot, signal) -> held.put(slot, StepSignal.constant(signal.at(0))));
        List<ReactionNetwork.Entry> entries = new ArrayList<>(network.entries());
        method.apply(with(before, before.entries(), held))
                .run(
                        new double[] {0, duration},
                        random,
                        (index, state) -> {
                            for (int slot = 0; slot < Math.min(before.size(), entries.size()); slot++) {
                                ReactionNetwork.Entry entry = entries.get(slot);
                                if (entry.kind() == ReactionNetwork.Kind.COUNT
                                        && entry.name().equals(before.name(slot))) {
                                    entries.set(
                                            slot,
                                            new ReactionNetwork.Entry(
                                                    entry.name(), entry.kind(), Math.max(0, state[slot])));
                                }
                            }
                        },
                        monitor);
        return with(network, entries, network.inputs());
    }

    private static ReactionNetwork with(
            ReactionNetwork network, List<ReactionNetwork.Entry> entries, Map<Integer, StepSignal> inputs) {
        return new ReactionNetwork(
                entries,
                network.channels(),
                inputs,
                network.switches(),
                network.integral(),
                network.flows(),
                network.obstacles());
    }
}
