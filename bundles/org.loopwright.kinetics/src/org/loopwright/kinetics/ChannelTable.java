package org.loopwright.kinetics;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network's reactions as flat arrays, with the reactions that depend on each slot. Runs share it. */
final class ChannelTable {
    /** The constant of each monomial, or NaN for a reaction that has another form. */
    final double[] constants;
    /** The slot and offset of each factor of each monomial, in turn. */
    final int[][] factors;
    /** The slot and size of each change by each reaction, in turn. */
    final int[][] changes;
    /** For each slot, the reactions that read it and not the time. */
    final int[][] readers;
    /** The slots that a law other than a monomial reads, or that a reaction in time does. */
    final boolean[] readExactly;

    final boolean[] readInTime;
    final boolean[] watched;
    /** The reactions whose rate depends on the time. */
    final int[] timed;

    ChannelTable(ReactionNetwork network, BitSet watchedSlots) {
        List<Channel> channels = network.channels();
        constants = new double[channels.size()];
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
            constants[j] = monomial.map(Monomial::constant).orElse(Double.NaN);
            factors[j] = flat(monomial.map(Monomial::factors).orElse(List.of()));
            changes[j] = flat(channel.changes());
            watched[j] = channel.changesAny(watchedSlots);
            for (int slot : channel.reads().stream().toArray()) {
                readExactly[slot] |= monomial.isEmpty();
                if (channel.dependsOnTime()) {
                    readInTime[slot] = true;
                } else {
                    reading.get(slot).add(j);
                }
            }
        }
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

    boolean isMonomial(int channel) {
        return !Double.isNaN(constants[channel]);
    }

    double monomial(int channel, double[] counts) {
        double product = constants[channel];
        int[] own = factors[channel];
        for (int i = 0; i < own.length; i += 2) {
            product *= counts[own[i]] - own[i + 1];
        }
        return product;
    }
}
