package org.loopwright.inference.particle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.inference.Belief;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Filter;
import org.loopwright.inference.modes.DistantModes;
import org.loopwright.inference.modes.ModeGuard;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.start.StartSampler;
import org.loopwright.inference.statespace.Conservation;
import org.loopwright.inference.statespace.TrialRuns;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.stochastic.StochasticSimulator;

/** The particle filter of one model. Particles fire the unseen reactions, and sum the rate of the seen ones. */
public final class ParticleFilter implements Filter {
    /** A distant mode that has gained this logarithm, beyond that of the number of particles, should have had one. */
    private static final double MISSED = 5;

    final CellModel cell;
    final ReactionNetwork network;
    final StochasticSimulator simulator;
    final List<Channel> seen;
    final Expression seenRate;
    final Expression tracked;

    /** The slot in which a particle sums the seen rate. */
    final int hazard;

    private final int count;
    private final Lazy<StochasticSimulator> unwatched;
    private final Lazy<DistantModes> modes;
    private final Lazy<StartSampler> starts;

    public ParticleFilter(CellModel model, int count) {
        this.count = count;
        cell = model.prepared();
        network = cell.network();
        seen = network.channels().stream().filter(cell::isSeen).toList();
        seen.stream().filter(Channel::dependsOnTime).findFirst().ifPresent(channel -> {
            throw new InputException("The rate of the observed reaction '" + channel.name()
                    + "' changes smoothly with time. Drive it by an input with a table of steps.");
        });
        for (ReactionNetwork.Switch event : network.switches()) {
            if (cell.watched().stream()
                    .anyMatch(slot -> event.assignments().containsKey(slot)
                            || event.trigger().slots().get(slot))) {
                throw new InputException(
                        "Event '" + event.name()
                                + "' sets or is triggered by a species that is watched without a break. Give the detection problem a sampling.");
            }
        }
        seenRate = cell.seenRate();
        tracked = cell.trackedIn();
        var unseen = network.withChannels(network.channels().stream()
                        .filter(channel -> !cell.isSeen(channel))
                        .toList())
                .extended();
        hazard = unseen.addIntegral("cumulative hazard", sum -> seenRate);
        simulator = Simulator.exact(unseen.build(), new BitSet());
        unwatched = new Lazy<>(() -> Simulator.exact(network, new BitSet()));
        modes = new Lazy<>(() -> DistantModes.of(
                cell, List.of(network), new TrialRuns(cell, List.of(network), runs -> {}, Monitor.NONE), Monitor.NONE));
        starts = new Lazy<>(() -> new StartSampler(cell, Monitor.NONE));
    }

    @Override
    public CellModel model() {
        return cell;
    }

    @Override
    public Supplier<Belief> start(History history, long seed, Workers workers) {
        double time = cell.isSampled() ? 0 : Math.min(history.time(0), cell.horizon());
        List<Double> watched = cell.isSampled()
                ? List.of()
                : Arrays.stream(history.row(0)).boxed().toList();
        return new ModeGuard.Watch(
                        cell,
                        new Conservation(cell),
                        modes.get(),
                        quality -> Math.log(count) + MISSED,
                        mode -> workers.monitor()
                                .warn(
                                        "A history fits a state that the model reaches only rarely, and that no particle found in time. L and its standard error cannot be trusted. Use the exact filter if it can be run."))
                .over(() -> new ParticleBelief(this, count, time, watched, seed, workers), time, watched);
    }

    /** Returns a particle at the time when the record begins, whatever its watched counts. */
    double[] draw(double time, UniformRandomProvider random, Monitor monitor) {
        double[] particle = simulator.start();
        if (cell.resting().isPresent()) {
            starts.get().draw(particle, random, monitor);
        }
        if (time > 0) {
            double[] own = Arrays.copyOf(particle, network.size());
            unwatched.get().carryOn(own, time, random, monitor);
            System.arraycopy(own, 0, particle, 0, own.length);
        }
        return particle;
    }
}
