package org.loopwright.inference.fullsize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * Solves a generator's master equation by Jensen's method: a Poisson mixture of the powers of a matrix with no
 * negative entry. Nothing is ever subtracted, so even the far tails keep their relative accuracy.
 */
public final class Uniformisation {
    private static final double MOST_STEPS = 2_000;

    /** How far the seen reactions may tilt the distribution, as a logarithm, before it is normalised again. */
    private static final double MOST_TILT = 5;

    /** With no more states than this, moves are quicker one by one than in stretches. */
    private static final int SMALL = 64;

    private static final int FLUSH_PERIOD = 32;
    private static final double NEGLIGIBLE_WEIGHT = 1e-40;

    final Generator generator;
    /** Steps in a unit of time. */
    final double rate;
    /** The length of what a step works on: a probability for each state, then what has left by each face. */
    final int length;

    private final int[] states;
    private final double tilt;
    private final List<Generator.Leak> leaks = new ArrayList<>();
    private final double[] stay;
    /** For each unseen reaction and state, the chance of arriving there by it in one step. */
    private final double[][] arrivals;
    /** For each unseen reaction: source, target and length of each stretch of states that it shifts alike. */
    private final int[][] stretches;

    /** In a small space, every move that can happen; otherwise none. */
    private final Move[] moves;

    private record Move(int from, int to, double chance) {}

    /** @param states the states to work on, in order; what goes to another is lost by a face after the box's last */
    public Uniformisation(Generator generator, int[] states) {
        this.generator = generator;
        this.states = states;
        var drain = Arrays.stream(states)
                .mapToDouble(state -> generator.seen[state])
                .summaryStatistics();
        tilt = drain.getMax() - generator.lowestSeen;
        rate = Math.max(
                0,
                Arrays.stream(states)
                                .mapToDouble(state -> generator.outflow[state])
                                .max()
                                .orElse(0)
                        - generator.lowestSeen);
        double unit = Math.max(rate, Double.MIN_NORMAL);
        length = states.length + generator.space.faces() + 1;
        stay = IntStream.range(0, length)
                .mapToDouble(i -> i < states.length ? generator.outflow[states[i]] - generator.lowestSeen : 0)
                .map(outflow -> Math.max(0, 1 - Math.max(0, outflow) / unit))
                .toArray();
        int[] position = Dense.positions(states, generator.size());
        int[] channels = generator.space.chain.unseenChannels;
        arrivals = new double[channels.length][stay.length];
        stretches = new int[channels.length][];
        List<Move> all = new ArrayList<>();
        for (int k = 0; k < channels.length; k++) {
            int[] next = new int[states.length];
            for (int i = 0; i < next.length; i++) {
                int target = generator.space.next[channels[k]][states[i]];
                double chance = generator.rates[channels[k]][states[i]] / unit;
                next[i] = target < 0 ? target : position[target];
                if (next[i] >= 0) {
                    arrivals[k][next[i]] = chance;
                    if (chance > 0 && states.length <= SMALL) {
                        all.add(new Move(i, next[i], chance));
                    }
                } else if (chance > 0 && target != StateSpace.NOWHERE) {
                    leaks.add(new Generator.Leak(i, target < 0 ? -2 - target : generator.space.faces(), chance));
                }
            }
            stretches[k] = stretches(next);
        }
        moves = all.toArray(Move[]::new);
    }

    /** Returns the longest span that is solved in one piece of at most about the given steps. */
    double longest(double steps) {
        return 1 / Math.max(rate / steps, tilt / MOST_TILT);
    }

    private static int[] stretches(int[] next) {
        IntStream.Builder found = IntStream.builder();
        int first = -1;
        int last = -1;
        for (int i = 0; i < next.length; i++) {
            if (next[i] < 0) {
                continue;
            }
            if (first >= 0 && next[i] - i != next[first] - first) {
                found.add(first).add(next[first]).add(last - first + 1);
                first = -1;
            }
            first = first < 0 ? i : first;
            last = i;
        }
        return (first < 0 ? found : found.add(first).add(next[first]).add(last - first + 1))
                .build()
                .toArray();
    }

    /**
     * Moves a normalised distribution on in time, in place, and normalises it again.
     *
     * @param deep whether to sum the series far enough for probabilities of 1e-150, rather than 1e-12
     * @param lossByFace receives the probability that left the box, relative to what stayed
     * @return the logarithm of the chance that nothing was seen
     */
    public double advance(double[] distribution, double span, boolean deep, double[] lossByFace, Monitor monitor) {
        double pieces = Math.ceil(span / longest(MOST_STEPS) * (1 - 1e-12));
        double logChance = -generator.lowestSeen * span;
        for (long piece = 0; piece < pieces; piece++) {
            monitor.check();
            logChance += settle(mix(distribution, rate * span / pieces, deep, monitor), distribution, lossByFace);
        }
        return logChance;
    }

    /** Normalises a solution into the distribution, adds up its losses, and returns the logarithm of its mass. */
    double settle(double[] solution, double[] distribution, double[] lossByFace) {
        double mass = Math.max(Dense.FLUSHED, Dense.sum(Arrays.copyOf(solution, states.length)));
        Arrays.fill(distribution, 0);
        for (int i = 0; i < states.length; i++) {
            distribution[states[i]] = solution[i] / mass;
        }
        for (int face = 0; face < lossByFace.length; face++) {
            lossByFace[face] += solution[states.length + face] / mass;
        }
        return Math.log(mass);
    }

    /** Returns the mixture of the distribution over a Poisson number of steps. */
    private double[] mix(double[] distribution, double mean, boolean deep, Monitor monitor) {
        double[] power = startFrom(distribution);
        double[] next = new double[power.length];
        double[][] shifted = new double[2][power.length];
        double[] sum = new double[length];
        double logWeight = -mean;
        double weight = Math.exp(logWeight);
        // The last terms weigh next to nothing, but they alone may reach the states that an observation needs.
        double terms = mean + 7 * Math.sqrt(mean) + Math.min(deep ? 20 * Math.sqrt(mean) + 120 : 25, 8 + states.length);
        for (int k = 1; k < terms; k++) {
            if (weight > NEGLIGIBLE_WEIGHT || k > mean) {
                Dense.addScaled(sum, weight, power);
            }
            step(power, next, shifted);
            double[] spare = power;
            power = next;
            next = spare;
            if (weight > NEGLIGIBLE_WEIGHT || k > mean) {
                weight *= mean / k;
            } else {
                logWeight += Math.log(mean / k);
                weight = Math.exp(logWeight);
            }
            if (k % FLUSH_PERIOD == 0) {
                Dense.flushedNorm(power);
                monitor.check();
            }
        }
        return sum;
    }

    /** Returns the part of a whole distribution that steps work on. */
    double[] startFrom(double[] distribution) {
        double[] start = new double[length];
        for (int i = 0; i < states.length; i++) {
            start[i] = distribution[states[i]];
        }
        return start;
    }

    /** Copies the shifted probabilities first, because the JVM vectorises only loops that use one index. */
    void step(double[] from, double[] to, double[][] shifted) {
        for (int i = 0; i < to.length; i++) {
            to[i] = stay[i] * from[i];
        }
        for (Move move : moves) {
            to[move.to] += move.chance * from[move.from];
        }
        int k = states.length <= SMALL ? arrivals.length : 0;
        for (; k + 1 < arrivals.length; k += 2) {
            addProducts(to, arrivals[k], shift(k, from, shifted[0]), arrivals[k + 1], shift(k + 1, from, shifted[1]));
        }
        if (k < arrivals.length) {
            addProducts(to, arrivals[k], shift(k, from, shifted[0]));
        }
        for (Generator.Leak leak : leaks) {
            to[states.length + leak.face()] += from[leak.state()] * leak.rate();
        }
    }

    private double[] shift(int reaction, double[] from, double[] to) {
        int[] own = stretches[reaction];
        for (int s = 0; s < own.length; s += 3) {
            System.arraycopy(from, own[s], to, own[s + 1], own[s + 2]);
        }
        return to;
    }

    private static void addProducts(double[] sum, double[] a, double[] x, double[] b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * x[i] + b[i] * y[i];
        }
    }

    private static void addProducts(double[] sum, double[] a, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * x[i];
        }
    }

    /** Returns the solver on all of the generator's states. */
    public static Uniformisation of(Generator generator) {
        return generator.shared(
                Uniformisation.class,
                own -> new Uniformisation(own, IntStream.range(0, own.size()).toArray()));
    }
}
