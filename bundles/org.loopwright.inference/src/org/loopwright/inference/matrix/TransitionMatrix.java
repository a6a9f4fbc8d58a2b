package org.loopwright.inference.matrix;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;

/**
 * The solution of a master equation over one span of time, from each state to each, and then to each face of the box.
 * Nothing is subtracted in making it, so its small entries keep their digits down to about 1e-40.
 */
final class TransitionMatrix {
    /** Smaller entries are dropped, so that no product of two is subnormal and slow. */
    static final double FLUSHED = 1e-150;

    /** The logarithm of the surprise up to which the digits that it lacks do not matter. */
    static final double BEARABLE = 70;

    private static final double LAST_WEIGHT = 1e-40;

    final double[][] rows;

    /** The entries stand for the exponential of this times themselves. */
    final double logScale;

    /** For each state, the probability of leaving by any face. */
    final double[] leaving;

    private TransitionMatrix(double[][] rows, double logScale) {
        double largest = Stream.of(rows).mapToDouble(Dense::sum).max().orElseThrow();
        // Without seen reactions every row adds up to 1, and the matrix is left as it is.
        double scale = Math.abs(largest - 1) < 1e-6 ? 1 : largest;
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                row[j] = row[j] < FLUSHED * scale ? 0 : row[j] / scale;
            }
        }
        this.rows = rows;
        this.logScale = logScale + Math.log(scale);
        leaving = Stream.of(rows)
                .mapToDouble(row -> Dense.sum(Arrays.copyOfRange(row, rows.length, row.length)))
                .toArray();
    }

    /** Returns the number of uniformisation's steps at which summing the series costs as much as squaring does. */
    static double seriesSteps(Generator generator) {
        return Math.max(1, (double) generator.size() / (1 + generator.space.chain.unseenChannels.length));
    }

    static TransitionMatrix of(Generator generator, double span, Monitor monitor) {
        int squarings = Math.max(0, (int)
                Math.ceil(Math.log(generator.uniformRate * span / seriesSteps(generator) / 1.5) / Math.log(2)));
        TransitionMatrix matrix = bySeries(generator, Math.scalb(span, -squarings), monitor);
        for (int i = 0; i < squarings; i++) {
            monitor.check();
            matrix = matrix.squared();
        }
        return matrix;
    }

    /** Sums uniformisation's series by Horner's rule, a whole row at a time. */
    private static TransitionMatrix bySeries(Generator generator, double span, Monitor monitor) {
        int size = generator.size();
        double mean = generator.uniformRate * span;
        double[] weights = poisson(mean);
        double unit = Math.max(generator.uniformRate, Double.MIN_NORMAL);
        int[] channels = generator.space.chain.unseenChannels;
        double[][] sum = new double[size][size + generator.space.faces()];
        double[][] next = new double[size][sum[0].length];
        double[] factors = new double[1 + channels.length];
        double[][] terms = new double[factors.length][];
        double later = 0;
        for (int k = weights.length - 1; k >= 0; k--) {
            monitor.check();
            for (int i = 0; i < size; i++) {
                factors[0] = Math.max(0, 1 - Math.max(0, generator.outflow[i] - generator.lowestSeen) / unit);
                terms[0] = sum[i];
                int count = 1;
                for (int j : channels) {
                    if (generator.space.next[j][i] >= 0 && generator.rates[j][i] > 0) {
                        factors[count] = generator.rates[j][i] / unit;
                        terms[count++] = sum[generator.space.next[j][i]];
                    }
                }
                Arrays.fill(next[i], 0);
                Dense.addRows(next[i], factors, terms, 0, count);
                next[i][i] += weights[k];
            }
            for (Generator.Leak leak : generator.leaks) {
                next[leak.state()][size + leak.face()] += later * leak.rate() / unit;
            }
            later += weights[k];
            double[][] spare = sum;
            sum = next;
            next = spare;
        }
        return new TransitionMatrix(sum, -generator.lowestSeen * span);
    }

    private static double[] poisson(double mean) {
        DoubleStream.Builder weights = DoubleStream.builder();
        double log = -mean;
        for (int k = 1; k <= mean + 1 || log > Math.log(LAST_WEIGHT); k++) {
            weights.add(log < Math.log(FLUSHED) ? 0 : Math.exp(log));
            log += Math.log(mean / k);
        }
        return weights.build().toArray();
    }

    TransitionMatrix squared() {
        int size = rows.length;
        double[][] square = Dense.times(Dense.leading(rows, size, size), rows, rows[0].length);
        for (int i = 0; i < size; i++) {
            // What has left drains no further, but for the part that all states share, which is in the scale.
            for (int face = size; face < square[i].length; face++) {
                square[i][face] += rows[i][face];
            }
        }
        return new TransitionMatrix(square, 2 * logScale);
    }

    /** Moves a normalised distribution on, in place, and returns the logarithm of the chance that nothing was seen. */
    double apply(double[] distribution, double[] lossByFace) {
        double[] moved = Dense.times(distribution, rows, rows[0].length);
        double mass = 0;
        for (int i = 0; i < distribution.length; i++) {
            mass += moved[i];
        }
        mass = Math.max(mass, Double.MIN_NORMAL);
        for (int i = 0; i < distribution.length; i++) {
            distribution[i] = moved[i] < FLUSHED * mass ? 0 : moved[i] / mass;
        }
        for (int face = 0; face < lossByFace.length; face++) {
            lossByFace[face] += moved[distribution.length + face] / mass;
        }
        return logScale + Math.log(mass);
    }

    /** Returns, for each state, the expected value of a function at the end of the span. */
    double[] expect(double[] function) {
        return Stream.of(rows).mapToDouble(row -> Dense.dot(function, row)).toArray();
    }
}
