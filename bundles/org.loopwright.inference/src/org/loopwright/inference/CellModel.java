package org.loopwright.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.loopwright.expression.Expression;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.observation.Observable;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * One fully specified account of a cell: its reactions and signals, how it starts, and how it is observed.
 *
 * @param measurement how samples read the counts; without one they are watched without a break
 * @param tracked the slot whose expected count is J; without one, see {@link #trackedIn}
 * @param resting the same reactions as they ran before time 0, with every input held, if the cell starts in their
 *     stationary distribution
 * @param horizon the latest time that will be asked about
 */
public record CellModel(
        ReactionNetwork network,
        List<Observable> observed,
        Optional<Measurement> measurement,
        OptionalInt tracked,
        Optional<List<Channel>> resting,
        double horizon) {

    /** Returns the reactions of a network with the time, the inputs and all else that is no count held as at time 0. */
    public static List<Channel> held(ReactionNetwork network) {
        double[] start = network.initialAmounts();
        UnaryOperator<Expression> hold = leaf -> leaf instanceof Expression.Slot slot
                        && network.entries().get(slot.index()).kind() != ReactionNetwork.Kind.COUNT
                ? Expression.of(start[slot.index()])
                : leaf;
        return network.channels().stream()
                .map(channel -> new Channel(
                        channel.name(),
                        channel.propensity().replaceLeaves(hold),
                        channel.rate().replaceLeaves(hold),
                        channel.needs(),
                        channel.changes()))
                .toList();
    }

    public CellModel with(ReactionNetwork other) {
        return new CellModel(other, observed, measurement, tracked, resting, horizon);
    }

    public boolean isSampled() {
        return measurement.isPresent();
    }

    /** Returns the slots whose every change is seen. The model must be {@link #prepared}. */
    public List<Integer> watched() {
        return isSampled() ? List.of() : observed.stream().map(Observable::slot).toList();
    }

    public boolean isSeen(Channel channel) {
        return !isSampled() && observed.stream().anyMatch(one -> channel.change(one.slot()) != 0);
    }

    /** Returns what the channel does to the watched slots. */
    public List<Double> seenChange(Channel channel) {
        return watched().stream().map(slot -> (double) channel.change(slot)).toList();
    }

    /** Returns the observed counts in a state. */
    public double[] countsIn(double[] state) {
        double[] counts = new double[observed.size()];
        Arrays.setAll(counts, i -> observed.get(i).count().evaluate(state));
        return counts;
    }

    /** Returns the slots on which the observations depend directly. */
    public BitSet observedSlots() {
        var slots = new BitSet();
        observed.forEach(one -> slots.or(one.count().slots()));
        measurement.ifPresent(readout -> slots.or(readout.deviation().slots()));
        return slots;
    }

    /** Returns the summed propensity of the reactions that change a watched slot. */
    public Expression seenRate() {
        return network.channels().stream()
                .filter(this::isSeen)
                .map(network::guardedPropensity)
                .reduce(Expression.ZERO, Expression::plus);
    }

    /** Returns what J is the mean of: the tracked slot, else the rate of seen changes, else the first sampled count. */
    public Expression trackedIn() {
        if (tracked.isPresent()) {
            return new Expression.Slot(tracked.getAsInt());
        }
        return isSampled() ? observed.get(0).count() : seenRate();
    }

    /** Tells whether the two are one and the same, but for the signals that their inputs follow. */
    public boolean differsOnlyInSignals(CellModel other) {
        ReactionNetwork theirs = other.network;
        return equals(other.with(network))
                && network.channels().equals(theirs.channels())
                && network.switches().equals(theirs.switches())
                && network.inputs().keySet().equals(theirs.inputs().keySet())
                && IntStream.range(0, network.size())
                        .allMatch(slot -> network.inputs().containsKey(slot)
                                || network.entries()
                                        .get(slot)
                                        .equals(theirs.entries().get(slot)));
    }

    /** Returns the time up to which the two are one and the same, or a negative one if they differ from the start. */
    public double parting(CellModel other) {
        if (!differsOnlyInSignals(other)) {
            return -1;
        }
        double time = 0;
        while (time <= horizon && inputsAgree(other, time)) {
            time = Math.min(network.nextInputChange(time), other.network.nextInputChange(time));
        }
        return time;
    }

    private boolean inputsAgree(CellModel other, double time) {
        return network.inputs().entrySet().stream()
                .allMatch(input -> input.getValue().at(time)
                        == other.network.inputs().get(input.getKey()).at(time));
    }

    /** Returns the model as filters take it: see {@link Simplification}. */
    public CellModel prepared() {
        return Simplification.of(this);
    }
}
