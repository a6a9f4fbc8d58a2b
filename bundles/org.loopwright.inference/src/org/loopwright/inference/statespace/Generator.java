package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.expression.Expression;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The master equation of the hidden states while the inputs and watched counts stand still. Probability moves by the
 * unseen reactions, and drains at the rate of the seen ones and through the faces of the box.
 */
public final class Generator {
    /** For each reaction and state, the propensity. */
    public final double[][] rates;
    /** For each state, the rate at which probability leaves it for any reason. */
    public final double[] outflow;
    /** For each state, the summed propensity of the seen reactions. */
    public final double[] seen;

    public final double[] tracked;
    public final double lowestSeen;
    public final ObservedRateBound rateBound;
    /** The highest outflow, less the drain that all states share. */
    public final double uniformRate;

    public final List<Leak> leaks = new ArrayList<>();
    public final StateSpace space;

    private final Map<List<Double>, int[]> explanations = new LinkedHashMap<>();

    private final Memo memo = new Memo();
    private final double[] context;

    /** Receives a reaction's effect on one state. */
    public interface Move {
        void accept(int from, int to, double rate);
    }

    /** A way out of the box by an unseen reaction. */
    public record Leak(int state, int face, double rate) {}

    /** @param state a state with the inputs and watched counts, which is overwritten */
    Generator(StateSpace space, double[] state) {
        this.space = space;
        context = state.clone();
        ReactionNetwork model = space.chain.model;
        CellModel cell = space.chain.cell;
        List<Channel> channels = model.channels();
        int size = space.size();
        rates = new double[channels.size()][size];
        outflow = new double[size];
        seen = new double[size];
        tracked = new double[size];
        Expression followed = cell.trackedIn();
        var possible = new BitSet();
        for (int i = 0; i < size; i++) {
            possible.set(i, space.fill(i, state));
            for (int j = 0; j < rates.length && possible.get(i); j++) {
                rates[j][i] = model.checkedPropensity(channels.get(j), state);
            }
            tracked[i] = possible.get(i) ? followed.evaluate(state) : 0;
        }

        for (int j = 0; j < rates.length; j++) {
            Dense.addScaled(outflow, 1, rates[j]);
            if (cell.isSeen(channels.get(j))) {
                Dense.addScaled(seen, 1, rates[j]);
                explanations.merge(
                        cell.seenChange(channels.get(j)),
                        new int[] {j},
                        (known, more) -> IntStream.concat(Arrays.stream(known), Arrays.stream(more))
                                .toArray());
            } else {
                findLeaks(j);
            }
        }
        var range = possible.stream().mapToDouble(i -> seen[i]).summaryStatistics();
        lowestSeen = possible.isEmpty() ? 0 : range.getMin();
        rateBound = new ObservedRateBound(Math.max(0, range.getMax()), fastestRise());
        uniformRate = Math.max(0, Arrays.stream(outflow).max().orElse(0) - lowestSeen);
    }

    private double fastestRise() {
        double[] rises = new double[seen.length];
        forEachMove(
                space.chain.unseenChannels,
                IntStream.range(0, seen.length).toArray(),
                (from, to, rate) -> rises[from] += rate * (seen[to] - seen[from]));
        return Arrays.stream(rises).reduce(0, Math::max);
    }

    private void findLeaks(int channel) {
        for (int i = 0; i < outflow.length; i++) {
            int target = space.next[channel][i];
            if (target < StateSpace.NOWHERE && rates[channel][i] > 0) {
                leaks.add(new Leak(i, -2 - target, rates[channel][i]));
            }
        }
    }

    /** Returns the changes of the watched counts that some reaction makes. */
    public Set<List<Double>> changes() {
        return explanations.keySet();
    }

    /** Returns the reactions that make the change. */
    public int[] explaining(List<Double> change) {
        return explanations.getOrDefault(change, new int[0]);
    }

    /** Tells whether any hidden state could make the change. */
    public boolean allows(List<Double> change) {
        return Arrays.stream(explaining(change)).anyMatch(j -> Dense.sum(rates[j]) > 0);
    }

    /** Returns the distribution just after a seen change, not normalised, and adds what left the box to the losses. */
    public double[] jump(double[] before, List<Double> change, double[] lossByFace) {
        double[] after = new double[before.length];
        for (int j : explaining(change)) {
            int[] next = space.next[j];
            for (int i = 0; i < before.length; i++) {
                if (next[i] >= 0) {
                    after[next[i]] += rates[j][i] * before[i];
                } else if (next[i] < StateSpace.NOWHERE) {
                    lossByFace[-2 - next[i]] += rates[j][i] * before[i];
                }
            }
        }
        return after;
    }

    /** Visits the moves that the reactions make, with each state renumbered; a state numbered -1 is left out. */
    public void forEachMove(int[] channels, int[] numbers, Move move) {
        for (int j : channels) {
            for (int from = 0; from < numbers.length; from++) {
                int to = space.next[j][from];
                if (to >= 0 && numbers[from] >= 0 && numbers[to] >= 0 && rates[j][from] > 0) {
                    move.accept(numbers[from], numbers[to], rates[j][from]);
                }
            }
        }
    }

    public int size() {
        return outflow.length;
    }

    /** Returns what a solver works out once for this generator. */
    public <T> T shared(Class<T> type, Function<Generator, T> maker) {
        return memo.get(type, type, () -> maker.apply(this));
    }

    /** Returns how each state would be read by a sample. */
    public Emissions emissions() {
        return shared(Emissions.class, self -> new Emissions(space, context.clone()));
    }
}
