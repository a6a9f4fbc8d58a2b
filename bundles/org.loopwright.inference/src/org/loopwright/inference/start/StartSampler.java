package org.loopwright.inference.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.modes.DistantModes;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.TrialRuns;
import org.loopwright.kinetics.ReactionNetwork;

/** Draws the state at time 0 of simulated cells that start in a stationary distribution. */
public final class StartSampler {
    /** With more points than this in the box, the distribution is reached by simulation rather than solved for. */
    private static final double MOST_POINTS = 2e5;

    private static final double CUT_OFF = 1e-9;

    private final ReactionNetwork network;
    private final BurnIn burnIn;
    private final List<double[]> states = new ArrayList<>();
    private final double[] cumulative;

    /** @param cell a model whose network has every species that is to be drawn */
    public StartSampler(CellModel cell, Monitor monitor) {
        burnIn = new BurnIn(cell, monitor);
        network = BurnIn.restingNetwork(cell);
        Box box = new TrialRuns(cell, List.of(network), runs -> {}, monitor).box();
        HiddenChain resting = new HiddenChain(cell, List.of(cell.network()), box).unwatched(network);
        cumulative = solve(resting, box).map(this::keep).orElse(new double[0]);
        if (states.isEmpty() && !burnIn.isComplete()) {
            monitor.warn(
                    "The pathway settles so slowly that simulated cells may start short of the stationary distribution.");
        }
    }

    private static Optional<Stationary> solve(HiddenChain resting, Box box) {
        int[] unbounded = Arrays.stream(resting.conservation.free)
                .filter(slot -> !resting.conservation.isBounded(slot))
                .toArray();
        try {
            return box.volume(unbounded) > MOST_POINTS
                    ? Optional.empty()
                    : Optional.of(Stationary.within(
                            resting,
                            box.union(DistantModes.ofAttractors(resting.cell, box, Monitor.NONE)
                                    .box()),
                            CUT_OFF));
        } catch (InputException tooLarge) {
            return Optional.empty();
        }
    }

    private double[] keep(Stationary stationary) {
        double[] sums = Arrays.stream(stationary.logs).map(Math::exp).toArray();
        for (int i = 0; i < sums.length; i++) {
            double[] state = stationary.space.chain.model.initialCounts();
            stationary.space.fill(i, state);
            states.add(state);
            sums[i] += i == 0 ? 0 : sums[i - 1];
        }
        return sums;
    }

    /** Replaces the counts of a state at time 0 by drawn ones. The state may have further slots after the model's. */
    public void draw(double[] state, UniformRandomProvider random, Monitor monitor) {
        double[] drawn;
        if (states.isEmpty()) {
            drawn = network.initialCounts();
            burnIn.apply(drawn, random, monitor);
        } else {
            int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
            drawn = states.get(found >= 0 ? found : -found - 1);
        }
        copyCounts(drawn, state);
    }

    /** Lets the cell go on resting for a while before time 0. */
    public void rest(double[] state, double span, UniformRandomProvider random, Monitor monitor) {
        double[] own = Arrays.copyOf(state, network.size());
        burnIn.rest(own, span, random, monitor);
        copyCounts(own, state);
    }

    private void copyCounts(double[] from, double[] to) {
        for (int slot = 1; slot < network.size(); slot++) {
            to[slot] = network.entries().get(slot).kind() == ReactionNetwork.Kind.COUNT ? from[slot] : to[slot];
        }
    }
}
