package org.loopwright.inference.particle;

import java.util.BitSet;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Timetable;
import org.loopwright.kinetics.stochastic.StochasticSimulator;

/** What particles do under one hypothesis: they fire the unseen reactions, and sum the rate of the seen ones. */
public final class ParticleModel {
    final DetectionProblem problem;
    final ReactionNetwork network;
    final StochasticSimulator simulator;
    final List<Channel> seen;
    final Expression seenRate;
    final Expression tracked;
    /** The slot in which a particle sums the seen rate. */
    final int hazard;

    public ParticleModel(DetectionProblem problem, ReactionNetwork hypothesis) {
        this.problem = problem;
        network = problem.relevantPart(Timetable.asInputs(hypothesis, problem.horizon()));
        seen = network.channels().stream().filter(problem::isSeen).toList();
        seen.stream().filter(Channel::dependsOnTime).findFirst().ifPresent(channel -> {
            throw new InputException("The rate of the observed reaction '" + channel.name()
                    + "' changes smoothly with time. Drive it by an input with a table of steps.");
        });
        for (ReactionNetwork.Switch event : network.switches()) {
            if (problem.watched().stream()
                    .anyMatch(slot -> event.assignments().containsKey(slot)
                            || event.trigger().slots().get(slot))) {
                throw new InputException(
                        "Event '" + event.name()
                                + "' sets or is triggered by a species that is watched without a break. Give the detection problem a sampling.");
            }
        }
        seenRate = problem.seenRate(network);
        tracked = problem.trackedIn(network);
        var unseen = network.withChannels(network.channels().stream()
                        .filter(channel -> !problem.isSeen(channel))
                        .toList())
                .extended();
        hazard = unseen.addIntegral("cumulative hazard", sum -> seenRate);
        simulator = Simulator.exact(unseen.build(), new BitSet());
    }
}
