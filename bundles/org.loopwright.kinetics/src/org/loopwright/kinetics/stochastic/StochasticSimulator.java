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

/** Holds what all stochastic runs of one network share, and picks their engine. */
public final class StochasticSimulator implements Simulator {
    private final ReactionNetwork network;
    private final double[] initial;
    private final Function<Engine.Run, Engine> engines;

    public StochasticSimulator(ReactionNetwork network, BitSet watched, boolean leaps) {
        this.network = network;
        initial = network.initialCounts();
        new Switches(network, network.switches(), true).settle(initial);
        var pausing = (BitSet) watched.clone();
        network.switches().forEach(event -> pausing.or(event.trigger().slots()));
        var table = new ChannelTable(network, pausing);
        Optional<DirectEngine.Kernel> kernel = KernelWriter.compile(network, pausing);
        Function<Engine.Run, Engine> exact =
                run -> kernel.isPresent() ? new DirectEngine(run, kernel.get()) : new RejectionEngine(run, table);
        engines = leaps ? run -> new LeapEngine(run, table, exact.apply(run)) : exact;
    }

    /** Returns the state at time 0, once the events that fire at the start have fired. */
    public double[] start() {
        return initial.clone();
    }

    /** Carries a state, in place, from its own time on to a later one. */
    public void carryOn(double[] state, double until, UniformRandomProvider random, Monitor monitor) {
        var run = new StochasticRun(
                engines.apply(new Engine.Run(network, state, random, monitor)), (index, shown) -> {}, until);
        System.arraycopy(run.advance(until), 0, state, 0, state.length);
    }

    @Override
    public void run(double[] times, UniformRandomProvider random, Recorder recorder, Monitor monitor) {
        var run = new StochasticRun(
                engines.apply(new Engine.Run(network, start(), random, monitor)), recorder, times[times.length - 1]);
        for (int i = 0; i < times.length; i++) {
            recorder.record(i, run.advance(times[i]));
        }
    }
}
