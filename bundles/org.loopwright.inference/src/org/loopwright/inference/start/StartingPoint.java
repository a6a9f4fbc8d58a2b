package org.loopwright.inference.start;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.fullsize.Uniformisation;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Where an exact solver takes up a history: at time 0 for samples, and at the first row for watched counts. If the
 * start is uncertain, or the record begins late, the counts of that row are an observation like any other.
 */
public final class StartingPoint {
    public final HiddenChain chain;

    /** The network whose signals the inputs follow. */
    public final ReactionNetwork signals;

    public final double time;
    public final List<Double> watched;

    private final Optional<HiddenChain> resting;
    private final Monitor monitor;

    /**
     * The distribution over a space.
     *
     * @param logChance the logarithm of the probability of the watched counts
     * @param loss the probability that the faces of the box have cut off
     */
    public record Distribution(double[] logs, double[] probabilities, double logChance, double[] loss) {}

    /** @param resting see {@link Stationary#restingChain}, if the start is stationary */
    public StartingPoint(
            HiddenChain chain,
            Optional<HiddenChain> resting,
            ReactionNetwork signals,
            History history,
            Monitor monitor) {
        this.chain = chain;
        this.resting = resting;
        this.signals = signals;
        this.monitor = monitor;
        time = chain.cell.isSampled() ? 0 : Math.min(history.time(0), chain.cell.horizon());
        watched = chain.cell.isSampled()
                ? List.of()
                : Arrays.stream(history.row(0)).boxed().toList();
    }

    /** Tells whether the history begins at time 0 with the initial counts. */
    public boolean isCertain() {
        return resting.isEmpty() && time == 0 && watched.equals(chain.watchedIn(signals.initialCounts()));
    }

    public Distribution on(StateSpace space) {
        return time > 0
                ? make(space)
                : space.shared(List.of(Distribution.class, watched), Distribution.class, () -> make(space));
    }

    private Distribution make(StateSpace space) {
        double[] loss = new double[space.faces()];
        double[] logs;
        if (time == 0) {
            logs = atTimeZero(space, loss);
        } else {
            StateSpace joint = space.shared(
                    StateSpace.class,
                    StateSpace.class,
                    () -> chain.unwatched(chain.model).space(space.box));
            double[] all = Arrays.stream(atTimeZero(joint, loss)).map(Math::exp).toArray();
            for (double now = 0, end; now < time; now = end) {
                end = Math.min(time, signals.nextInputChange(now));
                Uniformisation.of(joint.generator(joint.chain.levels(signals, now), List.of()))
                        .advance(all, end - now, true, loss, monitor);
            }
            logs = carried(joint, Arrays.stream(all).map(Math::log).toArray(), space);
        }
        double total = Logs.sum(logs);
        double chance = chain.cell.isSampled() ? 0 : total;
        Arrays.setAll(logs, i -> logs[i] - total);
        Dense.scale(loss, Double.isFinite(chance) ? Math.exp(Math.min(-chance, 700)) : 0);
        return new Distribution(logs, Arrays.stream(logs).map(Math::exp).toArray(), chance, loss);
    }

    private double[] atTimeZero(StateSpace space, double[] loss) {
        if (resting.isPresent()) {
            HiddenChain before = resting.get();
            Stationary stationary = before.space(space.box)
                    .shared(Stationary.class, Stationary.class, () -> new Stationary(before, space.box));
            Dense.addScaled(loss, 1, stationary.rim);
            return carried(stationary.space, stationary.logs, space);
        }
        double[] logs = nothing(space);
        if (isHeldBy(space, signals.initialCounts())) {
            logs[space.start] = 0;
        }
        return logs;
    }

    /** Returns the part of a distribution that goes with the watched counts, in the numbering of another space. */
    private double[] carried(StateSpace from, double[] logs, StateSpace to) {
        double[] carried = nothing(to);
        double[] state = signals.initialCounts();
        for (int i = 0; i < logs.length; i++) {
            int index = logs[i] > Double.NEGATIVE_INFINITY && from.fill(i, state) && isHeldBy(to, state)
                    ? to.indexOf(state)
                    : -1;
            if (index >= 0) {
                carried[index] = logs[i];
            }
        }
        return carried;
    }

    private boolean isHeldBy(StateSpace space, double[] state) {
        return space.chain.cell.isSampled() || watched.equals(chain.watchedIn(state));
    }

    private static double[] nothing(StateSpace space) {
        double[] logs = new double[space.size()];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        return logs;
    }
}
