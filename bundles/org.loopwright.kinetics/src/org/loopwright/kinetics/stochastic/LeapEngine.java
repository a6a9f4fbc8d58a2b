package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.List;
import org.loopwright.expression.Interval;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.statistics.Counts;

/**
 * Tau-leaping with the step selection of Cao, Gillespie and Petzold (2006), and propensities taken at the estimated
 * middle of each leap. Critical reactions, which are near to using up a reactant or are watched, fire one at a time.
 * A leap that would make a count negative is drawn again at half the length; nothing is clamped. Leaps pass
 * over the output times, at which a {@link Bridge} tells how many of their firings have happened.
 */
final class LeapEngine extends Engine {
    /** The relative change in a propensity that a leap may cause. */
    private static final double TOLERANCE = 0.03;
    /** The share of a species' lifetime that a leap may take. It is about the relative error in the variance. */
    private static final double LIFETIME_SHARE = 0.02;

    private static final int CRITICAL_FIRINGS = 10;
    /** A leap over fewer firings than this, per reaction, is slower than exact steps. */
    private static final double FEWEST_FIRINGS = 5;

    private static final int EXACT_STEPS = 300;
    private static final double STEEPEST = 50;

    private final Engine exact;
    private final ChannelTable table;
    private final List<Channel> channels;
    private final double[] propensities;
    private final boolean[] critical;
    private final double[] drift;
    private final double[] spread;
    private final double[] turnover;
    private final double[] order;
    private final double[] trial;
    /** How often each reaction that is not critical fires in the pending leap, whose end is the trial state. */
    private final double[] counts;

    private boolean pending;
    private long bridgeSeed;
    private int exactStepsLeft;

    LeapEngine(Run run, ChannelTable table, Engine exact) {
        super(run);
        this.exact = exact;
        this.table = table;
        channels = network.channels();
        propensities = new double[channels.size()];
        critical = new boolean[channels.size()];
        drift = new double[state.length];
        spread = new double[state.length];
        turnover = new double[state.length];
        order = new double[state.length];
        trial = new double[state.length];
        counts = new double[channels.size()];
    }

    @Override
    void restart() {
        exactStepsLeft = 0;
        pending = false;
    }

    @Override
    boolean run(double stop, int budget) {
        if (exactStepsLeft > 0) {
            return runExactly(stop);
        }
        if (pending) {
            return land(stop);
        }
        double now = state[ReactionNetwork.TIME];
        if (now >= barrier) {
            return false;
        }
        double total = survey();
        double longest = longestLeap(now);
        if (!(longest * total >= FEWEST_FIRINGS * channels.size())
                || longest == Double.POSITIVE_INFINITY && !drifts()) {
            exact.restart();
            exactStepsLeft = EXACT_STEPS;
            return runExactly(stop);
        }
        double span = Math.min(longest, barrier - now);
        while (!leap(span)) {
            span /= 2;
        }
        pending = true;
        bridgeSeed = random.nextLong();
        return land(stop);
    }

    /** Completes the pending leap, unless it ends after the given time. */
    private boolean land(double stop) {
        if (trial[ReactionNetwork.TIME] > stop) {
            return false;
        }
        System.arraycopy(trial, 0, state, 0, state.length);
        pending = false;
        // A leap costs about as much as this many firings, and the limit on events should stop a runaway as soon.
        firings += (long) (FEWEST_FIRINGS * channels.size());
        return true;
    }

    @Override
    void show(double time, double[] target) {
        super.show(time, target);
        double start = state[ReactionNetwork.TIME];
        if (pending && time > start) {
            double share = (time - start) / (trial[ReactionNetwork.TIME] - start);
            for (int j = 0; j < counts.length; j++) {
                channels.get(j).fire(target, Bridge.firingsBefore(share, counts[j], bridgeSeed + j));
            }
            if (!isPossible(target)) {
                super.show(time, target);
            }
        }
    }

    private boolean drifts() {
        return Arrays.stream(spread).anyMatch(variance -> variance > 0);
    }

    private boolean runExactly(double stop) {
        long before = exact.firings;
        exact.alarm = alarm;
        boolean paused = exact.run(stop, exactStepsLeft);
        firings += exact.firings - before;
        exactStepsLeft -= (int) (exact.firings - before);
        return paused;
    }

    /** Works out the propensities and what the reactions that are not critical do to each count. */
    private double survey() {
        for (double[] sums : List.of(drift, spread, turnover, order)) {
            Arrays.fill(sums, 0);
        }
        double total = 0;
        for (int j = 0; j < propensities.length; j++) {
            propensities[j] = propensity(j, state);
            total += propensities[j];
            critical[j] = table.watched[j] || isNearlyExhausted(channels.get(j));
            for (Term change : critical[j] ? List.<Term>of() : channels.get(j).changes()) {
                double flow = propensities[j] * change.count();
                drift[change.slot()] += flow;
                spread[change.slot()] += flow * change.count();
                turnover[change.slot()] += Math.max(0, -flow);
            }
            noteOrder(j);
        }
        return total;
    }

    private boolean isNearlyExhausted(Channel channel) {
        for (Term change : channel.changes()) {
            if (state[change.slot()] + (double) CRITICAL_FIRINGS * change.count() < 0) {
                return true;
            }
        }
        return false;
    }

    /** Records how steeply the reaction depends on each count: its order, or else its measured elasticity. */
    private void noteOrder(int j) {
        int[] factors = table.factors[j];
        for (int i = 0; i < factors.length; i += 2) {
            order[factors[i]] = Math.max(order[factors[i]], factors.length / 2);
        }
        if (!table.isMonomial(j)) {
            System.arraycopy(state, 0, trial, 0, state.length);
            channels.get(j).reads().stream()
                    .filter(slot -> slot != ReactionNetwork.TIME)
                    .forEach(slot -> {
                        trial[slot]++;
                        double elasticity =
                                Math.abs(channels.get(j).propensityIn(trial) / propensities[j] - 1) * state[slot];
                        trial[slot] = state[slot];
                        order[slot] = Math.max(order[slot], elasticity < STEEPEST ? Math.max(1, elasticity) : STEEPEST);
                    });
        }
    }

    private double longestLeap(double now) {
        double longest = Double.POSITIVE_INFINITY;
        for (int slot = 1; slot < state.length; slot++) {
            if (order[slot] > 0 && spread[slot] > 0) {
                double allowed = Math.max(1, TOLERANCE * state[slot] / order[slot]);
                longest =
                        Math.min(longest, Math.min(allowed / Math.abs(drift[slot]), allowed * allowed / spread[slot]));
                longest =
                        turnover[slot] > 0 ? Math.min(longest, LIFETIME_SHARE * state[slot] / turnover[slot]) : longest;
            }
        }
        for (int j : table.timed) {
            longest = Math.min(longest, Math.max(1, now));
            while (now + longest > now && !isSteady(j, now, longest)) {
                longest /= 2;
            }
        }
        return longest;
    }

    private boolean isSteady(int j, double now, double span) {
        Interval bounds =
                new Interval(now, now + span).bound(channels.get(j).propensity(), ReactionNetwork.TIME, state);
        return bounds.high() - bounds.low() <= TOLERANCE * Math.max(propensities[j], 1 / span);
    }

    /** Tries a leap of at most the span, and tells whether it can be made. */
    private boolean leap(double span) {
        double criticalTotal = 0;
        for (int j = 0; j < propensities.length; j++) {
            criticalTotal += critical[j] ? propensities[j] : 0;
        }
        double criticalWait = exponential.sample() / criticalTotal;
        double length = criticalWait < span ? criticalWait : span;
        double[] middle = state.clone();
        for (int slot = 1; slot < state.length; slot++) {
            middle[slot] += drift[slot] * length / 2;
        }
        middle[ReactionNetwork.TIME] += length / 2;
        System.arraycopy(state, 0, trial, 0, state.length);
        double point = criticalWait < span ? random.nextDouble() * criticalTotal : -1;
        for (int j = 0; j < propensities.length; j++) {
            counts[j] = critical[j] ? 0 : Counts.poisson(random, channels.get(j).propensityIn(middle) * length);
            if (!critical[j]) {
                channels.get(j).fire(trial, counts[j]);
            } else {
                channels.get(j).fire(trial, point >= 0 && point < propensities[j] ? 1 : 0);
                point -= propensities[j];
            }
        }
        moveTo(length >= barrier - state[ReactionNetwork.TIME] ? barrier : state[ReactionNetwork.TIME] + length, trial);
        return isPossible(trial);
    }

    private boolean isPossible(double[] point) {
        for (int[] changes : table.changes) {
            for (int i = 0; i < changes.length; i += 2) {
                if (point[changes[i]] < 0) {
                    return false;
                }
            }
        }

        return true;
    }
}
