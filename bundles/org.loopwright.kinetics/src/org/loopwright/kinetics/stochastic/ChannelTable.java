package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;

/**
 * A network's reactions as flat arrays, with the reactions that depend on each slot. Runs share it. The usual shapes
 * are padded to one length, because a loop whose length varies from reaction to reaction mispredicts a branch.
 */
final class ChannelTable {
    /** Changes are padded to this many with changes of the time by 0. */
    static final int PADDED_CHANGES = 3;

    private static final int FACTORS = 2;
    private static final int ROW = 1 + 2 * FACTORS;

    /** The slot and offset of each factor of each monomial, in turn. */
    final int[][] factors;
    /** The slot and size of each change by each reaction, in turn. */
    final int[][] changes;
    /** For each slot, the reactions that read it and not the time. */
    final int[][] readers;
    /** The slots that a law other than a monomial reads. */
    final boolean[] readExactly;

    final boolean[] readInTime;
    final boolean[] watched;
    /** The reactions whose rate depends on the time. */
    final int[] timed;

    /** For each reaction: its constant, or NaN if it is no monomial; then a and b of two factors a x + b. */
    private final double[] rows;

    private final int[] rowSlots;
    private final boolean hasHighOrders;

    ChannelTable(ReactionNetwork network, BitSet watchedSlots) {
        List<Channel> channels = network.channels();
        rows = new double[ROW * channels.size()];
        rowSlots = new int[FACTORS * channels.size()];
        factors = new int[channels.size()][];
        changes = new int[channels.size()][];
        watched = new boolean[channels.size()];
        readExactly = new boolean[network.size()];
        readInTime = new boolean[network.size()];
        List<IntStream.Builder> reading =
                Stream.generate(IntStream::builder).limit(network.size()).toList();
        for (int j = 0; j < channels.size(); j++) {
            Channel channel = channels.get(j);
            Optional<Monomial> monomial = Monomial.of(channel, network);
            factors[j] = flat(monomial.map(Monomial::factors).orElse(List.of()));
            fillRow(j, monomial.map(Monomial::constant).orElse(Double.NaN));
            changes[j] = Arrays.copyOf(
                    flat(channel.changes()),
                    2 * Math.max(PADDED_CHANGES, channel.changes().size()));
            watched[j] = channel.changesAny(watchedSlots);
            boolean inTime = channel.dependsOnTime();
            for (int slot : channel.reads().stream().toArray()) {
                readExactly[slot] |= monomial.isEmpty();
                if (inTime) {
                    readInTime[slot] = true;
                } else {
                    reading.get(slot).add(j);
                }
            }
        }
        hasHighOrders = Arrays.stream(factors).anyMatch(own -> own.length > 2 * FACTORS);
        readers = reading.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
        timed = IntStream.range(0, channels.size())
                .filter(j -> channels.get(j).dependsOnTime())
                .toArray();
    }

    private static int[] flat(List<Term> terms) {
        return terms.stream()
                .flatMapToInt(term -> IntStream.of(term.slot(), term.count()))
                .toArray();
    }

    private void fillRow(int channel, double constant) {
        rows[ROW * channel] = constant;
        for (int i = 0; i < FACTORS; i++) {
            boolean present = 2 * i < factors[channel].length;
            rowSlots[FACTORS * channel + i] = present ? factors[channel][2 * i] : ReactionNetwork.TIME;
            rows[ROW * channel + 1 + 2 * i] = present ? 1 : 0;
            rows[ROW * channel + 2 + 2 * i] = present ? -factors[channel][2 * i + 1] : 1;
        }
    }

    boolean isMonomial(int channel) {
        return !Double.isNaN(rows[ROW * channel]);
    }

    double monomial(int channel, double[] counts) {
        int row = ROW * channel;
        double product = rows[row]
                * (rows[row + 1] * counts[rowSlots[FACTORS * channel]] + rows[row + 2])
                * (rows[row + 3] * counts[rowSlots[FACTORS * channel + 1]] + rows[row + 4]);
        for (int i = 2 * FACTORS; hasHighOrders && i < factors[channel].length; i += 2) {
            product *= counts[factors[channel][i]] - factors[channel][i + 1];
        }
        return product;
    }
}
