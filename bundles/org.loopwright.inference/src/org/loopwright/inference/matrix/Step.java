package org.loopwright.inference.matrix;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;

/** The transition matrix of a span that many cells share, and what follows from it alone. */
final class Step {
    /** The chain mixes well if so many steps leave less than half of the difference between any two states. */
    private static final int MIXING_STEPS = 8;

    /** The least probability that counts in a chain that mixes well, and in any other. */
    private static final double LEAST_IF_MIXING = 1e-14;

    private static final double LEAST = 1e-45;

    /** Models that differ only in their readout, or in what a level of an input switches off, have equal matrices. */
    private static final Map<Key, Step> RECENT = new LinkedHashMap<>(16, 0.75f, true);

    private static final double MOST_RECENT_NUMBERS = 1.5e6;
    private static final double OVERHEAD = 5_000;

    final TransitionMatrix matrix;

    /** Whether the chain soon forgets its state, so that an improbable one is not missed for long. */
    final boolean mixes;

    final Lazy<Optional<LowRank>> lowRank;

    /** For each state, the chance of arriving there from each. */
    final Lazy<double[][]> columns;

    /** All that a matrix depends on. */
    private record Key(double[][] rates, int[][] next, int faces, double span) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && span == key.span
                    && faces == key.faces
                    && Arrays.deepEquals(rates, key.rates)
                    && Arrays.deepEquals(next, key.next);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.deepHashCode(rates) + Double.hashCode(span);
        }

        double numbers() {
            return next.length == 0 ? 1 : Math.pow(next[0].length, 2);
        }
    }

    private Step(Generator generator, double span, Monitor monitor) {
        matrix = TransitionMatrix.of(generator, span, monitor);
        lowRank = new Lazy<>(() -> LowRank.of(matrix.rows));
        columns = new Lazy<>(() -> Dense.transposed(matrix.rows));
        mixes = IntStream.range(0, generator.space.axes())
                .allMatch(axis -> mixes(IntStream.range(0, generator.size())
                        .mapToDouble(state -> generator.space.count(state, axis))
                        .toArray()));
    }

    static Step of(Generator generator, double span, Monitor monitor) {
        var key = new Key(generator.rates, generator.space.next, generator.space.faces(), span);
        synchronized (RECENT) {
            if (RECENT.containsKey(key)) {
                return RECENT.get(key);
            }
        }
        var step = new Step(generator, span, monitor);
        synchronized (RECENT) {
            RECENT.put(key, step);
            while (RECENT.keySet().stream()
                            .mapToDouble(known -> OVERHEAD + known.numbers())
                            .sum()
                    > MOST_RECENT_NUMBERS) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return step;
    }

    private boolean mixes(double[] start) {
        double[] counts = start;
        double[] kept = new double[counts.length];
        Arrays.fill(kept, 1);
        for (int step = 0; step < MIXING_STEPS; step++) {
            counts = matrix.expect(counts);
            kept = matrix.expect(kept);
        }
        for (int i = 0; i < counts.length; i++) {
            counts[i] /= kept[i];
        }
        return spread(counts) <= spread(start) / 2;
    }

    private static double spread(double[] values) {
        var range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Returns the least probability that counts. */
    double least() {
        return mixes ? LEAST_IF_MIXING : LEAST;
    }
}
