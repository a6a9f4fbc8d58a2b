package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/** The right-hand side of a network's rate equations, over its whole state. */
final class Derivatives implements FirstOrderDifferentialEquations {
    /** A solver's trial point may be this far below 0 through no fault of the model. */
    private static final double OVERSHOOT = 1e-6;

    private static final double REJECTED = 1e100;

    private final ReactionNetwork network;
    private final Channel[] channels;
    private final int[] counts;
    private final double[] point;
    private Optional<AnalysisException> fault = Optional.empty();

    Derivatives(ReactionNetwork network) {
        this.network = network;
        channels = network.channels().stream()
                .filter(channel -> !channel.rate().is(0))
                .toArray(Channel[]::new);
        counts = IntStream.range(0, network.size())
                .filter(slot -> network.entries().get(slot).kind() == ReactionNetwork.Kind.COUNT)
                .toArray();
        point = new double[network.size()];
    }

    @Override
    public int getDimension() {
        return point.length;
    }

    @Override
    @org.eclipse.jdt.annotation.NonNullByDefault({})
    public void computeDerivatives(double time, double[] state, double[] slopes) {
        System.arraycopy(state, 0, point, 0, point.length);
        point[ReactionNetwork.TIME] = time;
        Arrays.fill(slopes, 0);
        for (Channel channel : channels) {
            channel.fire(slopes, rate(channel));
        }
        for (ReactionNetwork.Flow flow : network.flows()) {
            slopes[flow.slot()] += flow.rate().evaluate(point);
        }
        if (network.integral().isPresent()) {
            slopes[network.integral().get().slot()] =
                    network.integral().get().integrand().evaluate(point);
        }
    }

    private double rate(Channel channel) {
        double rate = channel.rate().evaluate(point);
        if (Double.isFinite(rate)) {
            return rate;
        }
        // A root or logarithm of an amount that rounding took below 0.
        double[] clipped = point.clone();
        for (int slot : counts) {
            clipped[slot] = Math.max(0, clipped[slot]);
        }
        rate = channel.rate().evaluate(clipped);
        if (Double.isFinite(rate)) {
            return rate;
        }
        // A step that is too long may try such a point, and is then to be rejected like any other.
        fault = Optional.of(network.badRate(channel, rate, clipped));
        return REJECTED;
    }

    /** Throws if a rate is not finite in a state that the solution really has. */
    void check(double[] state) {
        fault = Optional.empty();
        computeDerivatives(state[ReactionNetwork.TIME], state, new double[state.length]);
        fault.ifPresent(failure -> {
            throw failure;
        });
    }

    /** Returns the last bad rate that a step has met since the last check. */
    Optional<AnalysisException> fault() {
        return fault;
    }

    /** Clears amounts that rounding took below 0, and warns of any that a law did. */
    void tidy(double[] state, Monitor monitor) {
        for (int slot : counts) {
            if (state[slot] < -OVERSHOOT) {
                monitor.warn("The rate equations take '" + network.name(slot)
                        + "' below 0: a law that uses it up does not fall to 0 with it.");
            } else if (state[slot] < 0) {
                state[slot] = 0;
            }
        }
    }
}
