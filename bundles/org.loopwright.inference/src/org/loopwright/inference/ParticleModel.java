package org.loopwright.inference;

import java.util.BitSet;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.StochasticSimulator;
import org.loopwright.kinetics.Timetable;

/** What particles do under one hypothesis: they fire the unseen reactions, and sum the rate of the seen ones. */
final class ParticleModel {
    final Question question;
    final ReactionNetwork network;
    final StochasticSimulator simulator;
    final List<Channel> seen;
    final Expression seenRate;
    final Expression tracked;
    /** The slot in which a particle sums the seen rate. */
    final int exposure;

    ParticleModel(Question question, ReactionNetwork hypothesis) {
        this.question = question;
        network = question.relevantPart(Timetable.asInputs(hypothesis, question.horizon()));
        seen = network.channels().stream().filter(question::isSeen).toList();
        seen.stream().filter(Channel::dependsOnTime).findFirst().ifPresent(channel -> {
            throw new InputException("The rate of the observed reaction '" + channel.name()
                    + "' changes smoothly with time. Drive it by an input with a table of steps.");
        });
        for (ReactionNetwork.Switch event : network.switches()) {
            if (question.watched().stream()
                    .anyMatch(slot -> event.assignments().containsKey(slot)
                            || event.trigger().slots().get(slot))) {
                throw new InputException(
                        "Event '" + event.name()
                                + "' sets or is triggered by a species that is watched without a break. Give the detection problem a sampling.");
            }
        }
        seenRate = question.seenRate(network);
        tracked = question.trackedIn(network);
        var unseen = network.withChannels(network.channels().stream()
                        .filter(channel -> !question.isSeen(channel))
                        .toList())
                .extended();
        exposure = unseen.addIntegral("exposure", sum -> seenRate);
        simulator = Simulator.exact(unseen.build(), new BitSet());
    }
}
