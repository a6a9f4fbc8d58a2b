package org.loopwright.inference;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.loopwright.expression.Expression;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * A detection problem in numbers. The two networks have the same species and reactions, in the same order.
 *
 * @param observed the slots that are measured
 * @param measurement how samples read them; without one they are watched without a break
 * @param tracked the slot whose expected count is J; without one, see {@link #trackedIn}
 * @param horizon the latest time that will be asked about
 */
public record DetectionProblem(
        ReactionNetwork nullModel,
        ReactionNetwork alternative,
        List<Integer> observed,
        Optional<Measurement> measurement,
        OptionalInt tracked,
        double horizon) {
    public List<ReactionNetwork> models() {
        return List.of(nullModel, alternative);
    }

    /** Returns the time up to which the hypotheses are one and the same, which may be 0. */
    double parting() {
        double time = 0;
        boolean alike = HiddenChain.differOnlyInSignals(nullModel, alternative);
        while (alike && time <= horizon && inputsAgreeAt(time)) {
            time = nextInputChange(time);
        }
        return time;
    }

    /** Returns when an input of either hypothesis next changes. */
    double nextInputChange(double time) {
        return Math.min(nullModel.nextInputChange(time), alternative.nextInputChange(time));
    }

    private boolean inputsAgreeAt(double time) {
        return nullModel.inputs().entrySet().stream()
                .allMatch(input -> input.getValue().at(time)
                        == alternative.inputs().get(input.getKey()).at(time));
    }

    /** Returns the slots whose every change is seen. */
    public List<Integer> watched() {
        return measurement.isPresent() ? List.of() : observed;
    }

    public boolean isSeen(Channel channel) {
        return watched().stream().anyMatch(slot -> channel.change(slot) != 0);
    }

    /** Returns what the channel does to the watched slots. */
    public List<Double> seenChange(Channel channel) {
        return watched().stream().map(slot -> (double) channel.change(slot)).toList();
    }

    /** Returns the summed propensity of the reactions that change a watched slot. */
    public Expression seenRate(ReactionNetwork model) {
        Expression sum = Expression.ZERO;
        for (Channel channel : model.channels()) {
            sum = isSeen(channel) ? sum.plus(model.guardedPropensity(channel)) : sum;
        }
        return sum;
    }

    /** Returns what J is the mean of: the tracked slot, else the rate of seen changes, else the first sampled count. */
    public Expression trackedIn(ReactionNetwork model) {
        if (tracked.isPresent()) {
            return new Expression.Slot(tracked.getAsInt());
        }
        return measurement.isPresent() ? new Expression.Slot(observed.get(0)) : seenRate(model);
    }

    /** Returns the model without the reactions that can affect neither what is observed nor what is tracked. */
    public ReactionNetwork relevantPart(ReactionNetwork model) {
        var slots = new BitSet();
        observed.forEach(slots::set);
        tracked.ifPresent(slots::set);
        for (ReactionNetwork.Switch event : model.switches()) {
            slots.or(event.trigger().slots());
            event.assignments().values().forEach(formula -> slots.or(formula.slots()));
        }
        for (int before = -1; before != slots.cardinality(); ) {
            before = slots.cardinality();
            model.channels().stream()
                    .filter(channel -> channel.changesAny(slots))
                    .forEach(channel -> slots.or(channel.reads()));
        }
        return model.withChannels(model.channels().stream()
                .filter(channel ->
                        channel.changesAny(slots) && !channel.propensity().is(0))
                .map(channel -> new Channel(
                        channel.name(),
                        channel.propensity(),
                        channel.rate(),
                        channel.needs(),
                        channel.changes().stream()
                                .filter(change -> slots.get(change.slot()))
                                .toList()))
                .toList());
    }
}
