package org.loopwright.inference.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Conservation;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.Channel;

/** The stationary distribution of a chain's resting reactions within a box, whose faces reflect. */
public final class Stationary {
    /** The most numbers in the band of the matrix, and the most work in reducing it. */
    private static final double MOST_NUMBERS = 6e7;

    private static final double MOST_WORK = 2e10;

    /**
     * Every state returns to the initial one at this share of the fastest rate. That picks, where there are several
     * stationary distributions, the one that the initial counts lead to.
     */
    private static final double RETURN = 1e-140;

    public final StateSpace space;
    public final double[] logs;

    /** For each face, the probability of the states from which a reaction would pass it. */
    public final double[] rim;

    public Stationary(HiddenChain resting, Box box) {
        space = resting.space(box);
        Generator generator = space.generator(resting.levels(resting.model, 0), List.of());
        logs = solve(generator);
        rim = new double[space.faces()];
        generator.leaks.forEach(leak -> rim[leak.face()] += Math.exp(logs[leak.state()]));
    }

    /** Returns the chain of the resting reactions. A count that only ever grows, and that nothing reads, stays as it starts. */
    public static HiddenChain restingChain(HiddenChain chain) {
        List<Channel> channels = chain.cell.resting().orElseThrow();
        Conservation laws = chain.unwatched(chain.model.withChannels(channels)).conservation;
        IntPredicate tally = slot -> !laws.involves(slot)
                && channels.stream().noneMatch(channel -> channel.reads().get(slot) || channel.change(slot) < 0);
        return chain.unwatched(chain.model.withChannels(channels.stream()
                .map(channel -> new Channel(
                        channel.name(),
                        channel.propensity(),
                        channel.rate(),
                        channel.needs(),
                        channel.changes().stream()
                                .filter(change -> !tally.test(change.slot()))
                                .toList()))
                .filter(channel ->
                        !channel.changes().isEmpty() && !channel.propensity().is(0))
                .toList()));
    }

    /** Returns the distribution in the first box, from the given one on, that leaves less than the share on its faces. */
    public static Stationary within(HiddenChain resting, Box first, double share) {
        var found = new Stationary(resting, first);
        for (int stuck = 0; Dense.sum(found.rim) > share; ) {
            stuck = Dense.sum(found.rim) > 0.3 ? stuck + 1 : 0;
            if (stuck > 20) {
                int face = Dense.indexOfMax(found.rim);
                throw new InputException("The cell cannot start in a stationary distribution, since the count of "
                        + resting.model.name(face / 2)
                        + " grows without end. Let it decay, or start from the initial counts.");
            }
            found = new Stationary(
                    resting, stuck > 0 ? found.space.box.grown(found.rim) : found.space.box.nudged(found.rim));
        }
        return found;
    }

    /** The state reduction of Grassmann, Taksar and Heyman (1985). It never subtracts, so rare switches keep their digits. */
    private double[] solve(Generator generator) {
        int size = space.size();
        int[] all = IntStream.range(0, size).toArray();
        int[] widest = {0};
        generator.forEachMove(
                space.chain.unseenChannels,
                all,
                (from, to, rate) -> widest[0] = Math.max(widest[0], Math.abs(from - to)));
        int band = widest[0];
        if (2.0 * band * size > MOST_NUMBERS || (double) band * band * size > MOST_WORK) {
            throw StateSpace.refusal(
                    "the stationary distribution of " + Numbers.count(size) + " hidden states, which is too much work");
        }
        double[][] rates = new double[size][2 * band + 1];
        generator.forEachMove(
                space.chain.unseenChannels, all, (from, to, rate) -> rates[from][to - from + band] += rate);
        double[] returns = new double[size];
        Arrays.fill(returns, RETURN * (generator.uniformRate > 0 ? generator.uniformRate : 1));
        double[] arrivals = new double[size];
        arrivals[space.start] = 1;
        double[] leaving = new double[size];
        for (int k = size - 1; k >= 0; k--) {
            leaving[k] = eliminate(k, band, rates, returns, arrivals);
        }
        double[] found = new double[size];
        for (int k = 0; k < size; k++) {
            double sum = Math.log(arrivals[k]);
            for (int i = Math.max(0, k - band); i < k; i++) {
                double rate = rates[i][k - i + band];
                sum = rate > 0 ? Logs.add(sum, found[i] + Math.log(rate)) : sum;
            }
            found[k] = sum - Math.log(leaving[k]);
        }
        double total = Logs.sum(found);
        return Arrays.stream(found).map(log -> log - total).toArray();
    }

    /** Sends what would enter a state on to where it would go next, and returns the rate at which the state is left. */
    private static double eliminate(int k, int band, double[][] rates, double[] returns, double[] arrivals) {
        int low = Math.max(0, k - band);
        double[] own = rates[k];
        double leaving = returns[k];
        for (int j = low; j < k; j++) {
            leaving += own[j - k + band];
        }
        for (int i = low; i < k; i++) {
            arrivals[i] += arrivals[k] * (own[i - k + band] / leaving);
            double entering = rates[i][k - i + band];
            if (entering > 0) {
                returns[i] += entering * (returns[k] / leaving);
                double share = entering / leaving;
                for (int j = low; j < k; j++) {
                    rates[i][j - i + band] += share * own[j - k + band];
                }
            }
        }
        return leaving;
    }
}
