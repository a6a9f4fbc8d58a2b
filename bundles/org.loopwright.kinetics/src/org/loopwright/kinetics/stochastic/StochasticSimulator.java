package org.loopwright.kinetics.stochastic;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Switches;
import org.loopwright.kinetics.Timetable;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Holds what all stochastic runs of one network share, and picks their engine. */
public final class StochasticSimulator implements Simulator {
    private final ReactionNetwork network;
    private final double[] initial;
    private final Function<Engine.Run, Engine> engines;

    public StochasticSimulator(ReactionNetwork network, BitSet watched, boolean leaps) {
        this.network = network;
        initial = network.initialCounts();

        var pausing = (BitSet) watched.clone();
        network.switches().forEach(event -> pausing.or(event.trigger().slots()));
        var table = new ChannelTable(network, pausing);
        Optional<DirectEngine.Kernels> kernels = DirectEngine.Kernels.of(network, pausing);
        Function<Engine.Run, Engine> exact =
                run -> kernels.isPresent() ? new DirectEngine(run, kernels.get()) : new RejectionEngine(run, table);
        engines = leaps ? run -> new LeapEngine(run, table, exact.apply(run)) : exact;
    }

    /** Returns the state at time 0, once the events that fire at the start have fired. */
    public double[] start() {
        double[] state = initial.clone();
        new Switches(network, true, RandomStreams.fixed()).settle(state);
        return state;
    }

    /** Carries a state, in place, from its own time on to a later one. */
    public void carryOn(double[] state, double until, UniformRandomProvider random, Monitor monitor) {
        Timetable.refuseDelays(network);
        var switches = new Switches(network, true, random);
        switches.adopt(state);
        var run = new StochasticRun(
                engines.apply(new Engine.Run(network, state, random, monitor)), switches, (index, shown) -> {}, until);
        System.arraycopy(run.advance(until), 0, state, 0, state.length);
    }

    @Override
    public void run(double[] times, UniformRandomProvider random, Recorder recorder, Monitor monitor) {
        double[] state = initial.clone();
        var switches = new Switches(network, true, random);
        switches.settle(state);
        follow(state, switches, times, random, recorder, monitor);
    }

    /** As {@link #run}, from a copy of {@link #start} that has other counts. The events of time 0 do not fire again. */
    public void runFrom(
            double[] start, double[] times, UniformRandomProvider random, Recorder recorder, Monitor monitor) {
        var switches = new Switches(network, true, random);
        // This leaves the delayed events of time 0 pending.
        switches.settle(initial.clone());
        switches.adopt(start);
        follow(start.clone(), switches, times, random, recorder, monitor);
    }

    private void follow(
            double[] state,
            Switches switches,
            double[] times,
            UniformRandomProvider random,
            Recorder recorder,
            Monitor monitor) {
        var run = new StochasticRun(
                engines.apply(new Engine.Run(network, state, random, monitor)),
                switches,
                recorder,
                times[times.length - 1]);
        for (int i = 0; i < times.length; i++) {
            recorder.record(i, run.advance(times[i]));
        }
    }
}
