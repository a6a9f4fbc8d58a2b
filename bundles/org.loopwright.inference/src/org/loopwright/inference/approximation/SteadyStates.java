package org.loopwright.inference.approximation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Entry;
import org.loopwright.kinetics.ode.RateEquations;

/** Finds where a network's rate equations settle when its inputs are held, by solving over ever longer spans. */
final class SteadyStates {
    /** An amount below this is the solver's way of writing 0. */
    static final double NOTHING = 1e-9;

    private static final double SETTLED = 1e-7;
    private static final int DOUBLINGS = 20;

    private final double horizon;
    private final Monitor monitor;
    private final Map<ReactionNetwork, double[]> known = new HashMap<>();

    SteadyStates(double horizon, Monitor monitor) {
        this.horizon = horizon;
        this.monitor = monitor;
    }

    /** Returns the steady state with the inputs as they are at the time; all NaN if there is none. */
    double[] of(ReactionNetwork network, double time) {
        double[] start = network.initialAmounts();
        network.setInputs(start, time);
        return known.computeIfAbsent(held(network, start), this::settle);
    }

    private static ReactionNetwork held(ReactionNetwork network, double[] state) {
        List<Entry> entries = IntStream.range(0, state.length)
                .mapToObj(slot -> new Entry(
                        network.name(slot),
                        network.entries().get(slot).kind(),
                        slot == ReactionNetwork.TIME ? 0 : state[slot]))
                .toList();
        return new ReactionNetwork(entries, network.channels(), Map.of(), List.of(), Optional.empty());
    }

    private double[] settle(ReactionNetwork network) {
        double[] state = network.initialAmounts();
        int[] slots = network.channels().stream()
                .flatMapToInt(channel -> channel.reads().stream())
                .distinct()
                .toArray();
        for (int doubling = 0;
                doubling < DOUBLINGS && network.channels().stream().noneMatch(Channel::dependsOnTime);
                doubling++) {
            double[] before = state;
            double[] after = RateEquations.states(
                    held(network, before), new double[] {Math.scalb(horizon, doubling - 3)}, monitor)[0];
            if (Arrays.stream(slots)
                    .allMatch(slot -> Math.abs(after[slot] - before[slot]) <= SETTLED * after[slot] + NOTHING / 100)) {
                return after;
            }
            state = after;
        }
        Arrays.fill(state, Double.NaN);
        return state;
    }
}
