package org.loopwright.kinetics.stochastic;

import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Fires the reactions of one run while the inputs stand still. The state's time and integral are those of the last
 * change, and the next firing stays pending from call to call, so that where a run is paused does not alter it.
 */
abstract class Engine {
    final ReactionNetwork network;
    final double[] state;
    final UniformRandomProvider random;
    final ZigguratSampler.Exponential exponential;
    final Monitor monitor;
    /** No firing is made at or after the moment when the integral reaches this. */
    double alarm = Double.POSITIVE_INFINITY;

    /** The next moment at which the run ends or is changed from outside, as far as is known. */
    double barrier = Double.POSITIVE_INFINITY;

    long firings;

    private final BitSet warned = new BitSet();

    /** What an engine works on. */
    record Run(ReactionNetwork network, double[] state, UniformRandomProvider random, Monitor monitor) {}

    Engine(Run run) {
        network = run.network();
        state = run.state();
        random = run.random();
        exponential = ZigguratSampler.Exponential.of(random);
        monitor = run.monitor();
    }

    /** Forgets the pending firing. Called at the start, and after the state was changed from outside. */
    abstract void restart();

    /**
     * Fires reactions up to the given time.
     *
     * @return true if it paused early, after a watched reaction or the given number of steps; false if the next
     *     firing lies past the time or the alarm
     */
    abstract boolean run(double stop, int budget);

    /** Returns the integral at a time from the last change up to the next. */
    final double integralAt(double time) {
        if (network.integral().isEmpty()) {
            return 0;
        }
        var integral = network.integral().get();
        return state[integral.slot()] + integral.integrand().evaluate(state) * (time - state[ReactionNetwork.TIME]);
    }

    /** Writes the time, and the integral at that time, into the target. */
    final void moveTo(double time, double[] target) {
        if (network.integral().isPresent()) {
            target[network.integral().get().slot()] = integralAt(time);
        }
        target[ReactionNetwork.TIME] = time;
    }

    /** Writes the state at a time from the last change up to the next into the target. */
    void show(double time, double[] target) {
        System.arraycopy(state, 0, target, 0, state.length);
        moveTo(time, target);
    }

    /** Returns the checked propensity, and warns if the law alone would fire a reaction that lacks its reactants. */
    final double propensity(int index, double[] at) {
        Channel channel = network.channels().get(index);
        if (!channel.canFire(at)) {
            return blocked(channel.propensity().evaluate(at), index);
        }
        return network.checkedPropensity(channel, at);
    }

    /** Returns the propensity, 0, of a reaction that lacks its reactants and whose law gives the rate. */
    final double blocked(double rate, int index) {
        if (rate > 0 && !warned.get(index)) {
            warned.set(index);
            monitor.warn("The law of reaction '" + network.channels().get(index).name()
                    + "' gives a rate above 0 when its reactants are missing. It did not fire then.");
        }
        return 0;
    }
}
