package org.loopwright.inference.reduced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * A few vectors whose combinations come close to every snapshot taken under one set of input levels, the most needed
 * first. They are orthonormal under the inner product sum p q / m, m being the snapshots' mean. That weighs the
 * tails as the likelihood does, and makes the projection keep the total probability and, nearly, the low moments,
 * so that the error in the likelihood is about the square of that in the distribution.
 */
final class Basis {
    /** States whose mean probability is below the square of the tolerance, times this, are left out. */
    private static final double RAREST = 0.01;

    /** The root of a mean probability above which a missing neighbour is impossible rather than rare. */
    private static final double EDGE = 1e-6;

    private static final int LARGEST = 400;

    /** The states that are kept, and for each state its place among them or -1. */
    final int[] kept;

    final int[] position;
    /** The size of the leading part that serves to estimate the error. */
    final int roughSize;

    private final double[] rootMean;
    /** A row for each kept state, and a column for each vector, divided by the root of the mean. */
    private final double[][] byState;

    private final double[][] byVector;

    /** Picks vectors by Gram and Schmidt's method with pivoting, until no snapshot is further than the tolerance. */
    Basis(List<Snapshot> snapshots, int states, double roughTolerance, double tolerance, Monitor monitor) {
        double[] mean = new double[states];
        snapshots.forEach(snapshot -> snapshot.addTo(mean, 1.0 / snapshots.size()));
        kept = IntStream.range(0, mean.length)
                .filter(i -> mean[i] > RAREST * tolerance * tolerance)
                .toArray();
        position = Dense.positions(kept, mean.length);
        rootMean = Arrays.stream(kept).mapToDouble(i -> Math.sqrt(mean[i])).toArray();
        double[][] residuals = weighted(snapshots, states);
        snapshots.clear();
        List<double[]> vectors = new ArrayList<>();
        int rough = 0;
        double[] vector = rootMean.clone();
        for (double distance = 1; distance > tolerance && vectors.size() < Math.min(LARGEST, kept.length); ) {
            monitor.check();
            Dense.scale(vector, 1 / Math.sqrt(Dense.dot(vector, vector)));
            vectors.add(vector);
            rough += distance > roughTolerance ? 1 : 0;
            double[] squares = remove(vector, residuals);
            int worst = IntStream.range(0, squares.length)
                    .boxed()
                    .max(Comparator.comparingDouble(s -> squares[s]))
                    .orElseThrow();
            distance = Math.sqrt(squares[worst]);
            vector = Arrays.stream(residuals).mapToDouble(row -> row[worst]).toArray();
        }
        // Unless the vectors span every kept state, the rough part must fall short of the whole to reveal anything.
        roughSize = vectors.size() == kept.length ? kept.length : Math.max(1, Math.min(rough, vectors.size() * 5 / 6));
        byVector = vectors.toArray(double[][]::new);
        byState = Dense.transposed(byVector);
    }

    /** Returns a row for each kept state and a column for each snapshot, filled a cache line's width at a time. */
    private double[][] weighted(List<Snapshot> snapshots, int states) {
        double[][] matrix = new double[kept.length][snapshots.size()];
        double[][] group = new double[8][states];
        for (int first = 0; first < snapshots.size(); first += group.length) {
            int count = Math.min(group.length, snapshots.size() - first);
            for (int k = 0; k < count; k++) {
                Arrays.fill(group[k], 0);
                snapshots.get(first + k).addTo(group[k], 1);
            }
            for (int i = 0; i < kept.length; i++) {
                double weight = 1 / rootMean[i];
                for (int k = 0; k < count; k++) {
                    matrix[i][first + k] = group[k][kept[i]] * weight;
                }
            }
        }
        return matrix;
    }

    /** Takes the unit vector out of each column, and returns the columns' squared lengths. */
    private static double[] remove(double[] vector, double[][] residuals) {
        double[] shares = Dense.times(vector, residuals, residuals[0].length);
        double[] squares = new double[shares.length];
        for (int i = 0; i < residuals.length; i++) {
            subtract(residuals[i], vector[i], shares, squares);
        }
        return squares;
    }

    private static void subtract(double[] row, double factor, double[] shares, double[] squares) {
        for (int s = 0; s < row.length; s++) {
            double rest = row[s] - factor * shares[s];
            row[s] = rest;
            squares[s] += rest * rest;
        }
    }

    int size() {
        return byVector.length;
    }

    /** Returns the coordinates of certainty in one state. */
    double[] certain(int state) {
        double[] coordinates = position[state] < 0 ? new double[size()] : byState[position[state]].clone();
        Dense.scale(coordinates, position[state] < 0 ? 0 : 1 / rootMean[position[state]]);
        return coordinates;
    }

    /** Returns, for each vector, the sum over states of its entry times the state's value. */
    double[] functional(IntToDoubleFunction valueOfState) {
        return Dense.times(
                IntStream.range(0, kept.length)
                        .mapToDouble(i -> rootMean[i] * valueOfState.applyAsDouble(kept[i]))
                        .toArray(),
                byState,
                size());
    }

    /** Returns the rate at which probability goes from a state to those that are not kept, by unseen reactions. */
    double leak(Generator generator, int state) {
        double rate = 0;
        for (int j : generator.space.chain.unseenChannels) {
            int target = generator.space.next[j][state];
            rate += target < 0 || position[target] < 0 ? generator.rates[j][state] : 0;
        }
        return rate;
    }

    /** Tells whether a reaction could lead from the state to one that is not kept, whatever its present rate. */
    boolean isAtEdge(StateSpace space, int state) {
        for (int[] next : space.next) {
            if (next[state] < StateSpace.NOWHERE
                    || next[state] >= 0 && position[next[state]] < 0 && rootMean[position[state]] < EDGE) {
                return true;
            }
        }
        return false;
    }

    /** Returns the matrix of the master equation in these coordinates. */
    double[][] flow(Generator generator) {
        double[][] image = image(generator, generator.space.chain.unseenChannels);
        for (int i = 0; i < kept.length; i++) {
            Dense.addScaled(image[i], -generator.outflow[kept[i]], byState[i]);
        }
        return Dense.times(byVector, image, size());
    }

    /** Returns the matrix of a seen change in these coordinates. */
    double[][] jump(Generator generator, List<Double> change) {
        return Dense.times(byVector, image(generator, generator.explaining(change)), size());
    }

    private double[][] image(Generator generator, int[] channels) {
        double[][] image = new double[kept.length][size()];
        generator.forEachMove(
                channels,
                position,
                (from, to, rate) -> Dense.addScaled(image[to], rate * rootMean[from] / rootMean[to], byState[from]));
        return image;
    }

    /** Returns the matrix that takes another basis's coordinates to these. */
    double[][] from(Basis other) {
        double[][] image = new double[kept.length][other.size()];
        for (int i = 0; i < kept.length; i++) {
            int there = other.position[kept[i]];
            if (there >= 0) {
                Dense.addScaled(image[i], other.rootMean[there] / rootMean[i], other.byState[there]);
            }
        }
        return Dense.times(byVector, image, other.size());
    }
}
