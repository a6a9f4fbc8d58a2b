package org.loopwright.kinetics.stochastic;

import org.loopwright.expression.Interval;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Exact simulation by thinning, for large networks and for rates that depend on the time. Candidates come at the rate
 * of upper bounds on the propensities, and each is accepted with the ratio of the true propensity to its bound.
 *
 * <p>A monomial's bound holds while its counts stay within their brackets (Thanh, Priami and Zunino, 2014), so most
 * firings update nothing. A rate in time is bounded over a window by interval arithmetic.
 */
final class RejectionEngine extends Engine {
    /** A bracket reaches about this share of a count to either side, and nowhere for a count below 4. */
    private static final double BRACKET = 0.125;
    /** Windows shrink until they waste about this many candidates at most. */
    private static final double WASTE = 1;

    private static final double WIDEST_WINDOW = 1e100;
    private static final int NARROWEST_ULPS = 4;

    private final ChannelTable table;
    private final PropensityGroups groups;
    private final double[] low;
    private final double[] high;
    private final boolean integrates;
    private int picked;
    /** The propensity above which the picked reaction is accepted. */
    private double pickedLevel;

    private long pickedFrom = -1;
    private double candidateTime;
    private double windowEnd = Double.POSITIVE_INFINITY;
    private double window = 1;

    RejectionEngine(Run run, ChannelTable table) {
        super(run);
        this.table = table;
        groups = new PropensityGroups(network.channels().size());
        low = new double[state.length];
        high = new double[state.length];
        high[ReactionNetwork.TIME] = Double.MAX_VALUE;
        integrates = network.integral().isPresent();
    }

    @Override
    void restart() {
        for (int slot = 1; slot < state.length; slot++) {
            bracket(slot);
        }
        for (int j = 0; j < table.changes.length; j++) {
            groups.put(j, bound(j));
        }
        openWindow(state[ReactionNetwork.TIME]);
        drawCandidate(state[ReactionNetwork.TIME]);
    }

    @Override
    boolean run(double stop, int budget) {
        for (int left = budget; left > 0; left--) {
            double now = candidateTime < windowEnd ? candidateTime : windowEnd;
            if (now > stop || integrates && integralAt(now) >= alarm) {
                return false;
            }
            if (integrates) {
                moveTo(now, state);
            }
            state[ReactionNetwork.TIME] = now;
            boolean watched = false;
            if (now == windowEnd) {
                firings++;
                openWindow(now);
            } else {
                if (pickedFrom != groups.moves()) {
                    pickAhead();
                }
                int j = picked;
                double needed = pickedLevel;
                double propensity = table.isMonomial(j) ? table.monomial(j, state) : propensity(j, state);
                pickAhead();
                // A rejected reaction fires 0 times, since a branch would be mispredicted for one candidate in three.
                int times = (int) (Double.doubleToRawLongBits(needed - propensity) >>> 63);
                fire(j, times, now);
                watched = table.watched[j] && times > 0;
            }
            drawCandidate(now);
            if (watched) {
                break;
            }
        }
        return true;
    }

    /**
     * Picks the next candidate before the present one is judged, so that the processor works on both at once. The pick
     * stands unless a reaction changes its group meanwhile.
     */
    private void pickAhead() {
        picked = groups.pick(random);
        pickedLevel = random.nextDouble() * groups.pickedCap();
        pickedFrom = groups.moves();
    }

    private void drawCandidate(double now) {
        double total = groups.total();
        if (total > Double.MAX_VALUE) {
            throw StochasticRun.explosion(network, state, "overflows");
        }
        candidateTime = total > 0 ? now + exponential.sample() / total : Double.POSITIVE_INFINITY;
    }

    private void fire(int channel, int times, double now) {
        firings += times;
        int[] changes = table.changes[channel];
        long signs = change(changes, 0, times) | change(changes, 2, times) | change(changes, 4, times);
        for (int i = 2 * ChannelTable.PADDED_CHANGES; i < changes.length; i += 2) {
            signs |= change(changes, i, times);
        }
        if (signs < 0) {
            renewBounds(changes, now);
        }
    }

    /** Makes one change, and returns a negative number if the count has left its bracket. */
    private long change(int[] changes, int at, int times) {
        int slot = changes[at];
        double count = state[slot] + changes[at + 1] * times;
        state[slot] = count;
        return Double.doubleToRawLongBits(count - low[slot]) | Double.doubleToRawLongBits(high[slot] - count);
    }

    private void renewBounds(int[] changes, double now) {
        boolean inTime = false;
        for (int i = 0; i < changes.length; i += 2) {
            int slot = changes[i];
            if (state[slot] < low[slot] || state[slot] > high[slot]) {
                bracket(slot);
                for (int reader : table.readers[slot]) {
                    groups.put(reader, bound(reader));
                }
                inTime |= table.readInTime[slot];
            }
        }
        if (inTime) {
            openWindow(now);
        }
    }

    private void bracket(int slot) {
        double reach = table.readExactly[slot] ? 0 : Math.floor((state[slot] + 4) * BRACKET);
        low[slot] = state[slot] - reach;
        high[slot] = state[slot] + reach;
    }

    private double bound(int channel) {
        return table.isMonomial(channel) ? table.monomial(channel, high) : propensity(channel, state);
    }

    private void openWindow(double now) {
        if (table.timed.length == 0) {
            return;
        }
        double narrowest = NARROWEST_ULPS * Math.ulp(Math.max(now, Double.MIN_NORMAL));
        window = Math.max(narrowest, Math.min(2 * window, WIDEST_WINDOW));
        for (int j : table.timed) {
            Channel channel = network.channels().get(j);
            // Stops on a rate that is bad at this very moment.
            propensity(j, state);
            Interval bounds = new Interval(0, 0);
            for (boolean tight = !channel.canFire(state); !tight; ) {
                bounds = new Interval(now, now + window).bound(channel.propensity(), ReactionNetwork.TIME, state);
                tight = (bounds.high() - bounds.low()) * window <= WASTE;
                if (!tight && window <= narrowest) {
                    throw network.failure(
                            channel, "has a rate without bound", state, "Check its law for a division by 0.");
                }
                window /= tight ? 1 : 2;
            }
            groups.put(j, bounds.high());
        }
        windowEnd = now + window;
    }
}
