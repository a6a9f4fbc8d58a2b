package org.loopwright.kinetics;

import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.kinetics.stochastic.StochasticSimulator;

/** Runs one network from time 0. Several threads may use one simulator at once. */
public interface Simulator {
    /** @param times rising output times, the last of which ends the run */
    void run(double[] times, UniformRandomProvider random, Recorder recorder, Monitor monitor);

    /** Returns an exact stochastic simulator that tells its recorder of each change in the watched slots. */
    static StochasticSimulator exact(ReactionNetwork network, BitSet watched) {
        return new StochasticSimulator(network, watched, false);
    }

    /** Returns a tau-leaping simulator. The watched slots still change one firing at a time. */
    static Simulator leaping(ReactionNetwork network, BitSet watched) {
        return new StochasticSimulator(network, watched, true);
    }

    /** Returns a simulator of the rate equations, which is random only where events tie in priority. */
    static Simulator rateEquations(ReactionNetwork network) {
        return (times, random, recorder, monitor) ->
                RateEquations.solve(network, times, random.nextLong(), recorder, monitor);
    }
}
