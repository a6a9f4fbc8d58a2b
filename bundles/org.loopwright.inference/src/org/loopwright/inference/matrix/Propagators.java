package org.loopwright.inference.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.fullsize.Uniformisation;
import org.loopwright.inference.statespace.Generator;

/**
 * The transition matrices of one generator: one for each span that many cells share, and for any other span those of
 * its binary digits. Each is made when it is first needed, from the generator alone.
 */
final class Propagators {
    /** How far the seen reactions may tilt one matrix, as a logarithm, so that none of its rows underflows. */
    private static final double MOST_TILT = 100;

    private static final double CACHED_NUMBERS = 3e7;

    /** In a small space the unit is so many steps of uniformisation, so that a short series sums what is left below it. */
    private static final int SMALL = 256;

    private static final double SHORT_UNIT = 0.125;

    private final Generator generator;
    private final double unit;
    private final int topDigit;
    private final List<TransitionMatrix> digits = new ArrayList<>();
    private final Map<Double, Step> steps = new HashMap<>();
    private final Map<Double, double[][]> expectations = new HashMap<>();

    private Propagators(Generator generator) {
        this.generator = generator;
        double longest = MOST_TILT / (generator.rateBound.highest() - generator.lowestSeen);
        double steps = generator.size() <= SMALL ? SHORT_UNIT : TransitionMatrix.seriesSteps(generator);
        unit = Math.min(longest, steps / generator.uniformRate);
        topDigit = Math.min(60, Math.max(0, Math.getExponent(longest / unit)));
    }

    static Propagators of(Generator generator) {
        return generator.shared(Propagators.class, Propagators::new);
    }

    /** Returns the matrix of a span that many cells share. Nothing may be watched. */
    synchronized Step step(double span, Monitor monitor) {
        if (!steps.containsKey(span) && Math.pow(generator.size(), 2) * steps.size() > CACHED_NUMBERS) {
            steps.clear();
            expectations.clear();
        }
        return steps.computeIfAbsent(span, key -> Step.of(generator, span, monitor));
    }

    /** Returns, for each of the moments of a reading at the end of a shared span, its expected value from each state. */
    synchronized double[][] expectations(double span, Monitor monitor) {
        TransitionMatrix matrix = step(span, monitor).matrix;
        return expectations.computeIfAbsent(
                span,
                key -> Stream.of(generator.emissions().moments)
                        .map(matrix::expect)
                        .toArray(double[][]::new));
    }

    private synchronized TransitionMatrix digit(int digit, Monitor monitor) {
        while (digits.size() <= digit) {
            monitor.check();
            digits.add(
                    digits.isEmpty()
                            ? TransitionMatrix.of(generator, unit, monitor)
                            : digits.get(digits.size() - 1).squared());
        }
        return digits.get(digit);
    }

    /** Does what {@link Uniformisation#advance} does. */
    double advance(double[] distribution, double span, double[] lossByFace, Monitor monitor) {
        long units = (long) (span / unit);
        double logChance = Uniformisation.of(generator)
                .advance(
                        distribution,
                        units == 0 ? span : Math.max(0, span - units * unit),
                        generator.size() > SMALL,
                        lossByFace,
                        monitor);
        for (long left = units; left > 0; ) {
            int digit = Math.min(topDigit, Long.SIZE - 1 - Long.numberOfLeadingZeros(left));
            logChance += digit(digit, monitor).apply(distribution, lossByFace);
            left -= 1L << digit;
        }
        return logChance;
    }
}
