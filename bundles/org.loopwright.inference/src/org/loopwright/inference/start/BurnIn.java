package org.loopwright.inference.start;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.modes.MeanField;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.stochastic.StochasticSimulator;

/** Brings a simulated cell near its stationary distribution by running its resting reactions until they have forgotten the start. */
public final class BurnIn {
    /** The most reactions that a cell is made to fire. */
    private static final double MOST_EVENTS = 2e7;

    private final StochasticSimulator simulator;
    private final double length;
    private final boolean complete;

    public BurnIn(CellModel cell, Monitor monitor) {
        ReactionNetwork resting = restingNetwork(cell);
        simulator = Simulator.exact(resting, new BitSet());
        var meanField = new MeanField(resting);
        double[] steady = meanField.settle(resting.initialCounts(), -1, monitor);
        double wanted = meanField.forgettingTime(steady, cell.horizon());
        double pace = resting.channels().stream()
                .mapToDouble(channel -> Math.abs(channel.rate().evaluate(steady)))
                .sum();
        length = Math.min(wanted, MOST_EVENTS / pace);
        complete = length == wanted;
    }

    /** Returns the network of the resting reactions, which has no event and whose inputs change nothing. */
    public static ReactionNetwork restingNetwork(CellModel cell) {
        NetworkBuilder builder = ReactionNetwork.builder();
        double[] start = cell.network().initialAmounts();
        IntStream.range(1, start.length)
                .forEach(slot -> builder.add(
                        cell.network().name(slot),
                        cell.network().entries().get(slot).kind(),
                        start[slot]));
        var whole = new HiddenChain(cell, List.of(cell.network()), Box.around(start, start));
        return builder.build().withChannels(Stationary.restingChain(whole).model.channels());
    }

    /** Tells whether the run is long enough for the slowest of the rate equations' modes. */
    public boolean isComplete() {
        return complete;
    }

    /** Changes a state at time 0, in place. */
    public void apply(double[] state, UniformRandomProvider random, Monitor monitor) {
        rest(state, length, random, monitor);
    }

    /** Lets a state at time 0 go on resting for a while, in place. */
    public void rest(double[] state, double span, UniformRandomProvider random, Monitor monitor) {
        simulator.carryOn(state, span, random, monitor);
        state[ReactionNetwork.TIME] = 0;
    }
}
