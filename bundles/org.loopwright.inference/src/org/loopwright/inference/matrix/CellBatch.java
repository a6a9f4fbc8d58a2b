package org.loopwright.inference.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.Workload;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.fullsize.Attempt;
import org.loopwright.inference.fullsize.PlainBelief;
import org.loopwright.inference.fullsize.Surprise;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.Emissions;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The forward algorithm for many cells that were sampled at the same times, with Gaussian noise. Every array has an
 * entry for each cell, so that each loop is long and runs on vector instructions. A cell with anything unusual is left
 * to {@link SampledBelief}.
 */
public final class CellBatch {
    /** With fewer cells than this, or more states, it is no faster. The most cells are what the cache holds. */
    public static final int FEWEST_CELLS = 32;

    public static final int MOST_CELLS = 256;
    public static final int MOST_STATES = 400;

    /** About the probability that one step neglects, in a chain that mixes well. */
    private static final double NEGLECTED = 1e-12;

    /** From this probability on, little is saved by knowing how far below 1 it is. */
    private static final double LIKELY = 1e-2;

    /** In a longer record, a state of a tiny chain that is never refilled might vanish and then matter after all. */
    private static final int SHORT_RECORD = 50;

    private final Attempt attempt;
    private final Workload workload;
    private final List<History> histories;
    private final boolean detailed;
    private final StateSpace space;
    private final int cells;
    private final BatchWeights sample;
    private final double[] factors;
    private final double[][] terms;
    private final double[] loss;
    private final double[] leak;
    private final double[] error;
    private final Surprise[] surprises;
    private final Precomputed.Course[] courses;
    private final BitSet unusual = new BitSet();

    /** For each state from {@code low} to {@code high}, and each cell: the probability, over the cell's {@link #scale}. */
    private double[][] current;

    private double[][] next;

    private int low;
    private int high;
    private final double[] scale;
    private boolean banded;

    /** @param detailed whether to keep what each cell was expected to read, and the mean of what is tracked */
    public CellBatch(Attempt attempt, Workload workload, List<History> histories, boolean detailed) {
        this.attempt = attempt;
        this.workload = workload;
        this.histories = histories;
        this.detailed = detailed;
        space = attempt.space();
        cells = histories.size();
        StartingPoint.Distribution first = attempt.start().on(space);
        high = space.size();

        current = Arrays.stream(first.probabilities())
                .mapToObj(probability -> Dense.filled(cells, probability))
                .toArray(double[][]::new);
        next = new double[high][cells];
        factors = new double[high];
        terms = new double[high][];
        scale = Dense.filled(cells, 1);
        loss = Dense.filled(cells, 0);
        leak = Dense.filled(cells, Dense.sum(first.loss()));
        error = Dense.filled(cells, 0);
        sample = new BatchWeights(histories);
        surprises = Stream.generate(Surprise::new).limit(cells).toArray(Surprise[]::new);
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(histories.get(0).times()))
                .toArray();
        courses = Stream.generate(() -> new Precomputed.Course(
                        times,
                        new double[times.length],
                        new double[detailed ? times.length : 0],
                        new double[detailed ? 2 * histories.get(0).width() : 0][times.length]))
                .limit(cells)
                .toArray(Precomputed.Course[]::new);
    }

    /** Tells whether cells that are sampled at these times can be taken together. */
    public static boolean suits(double[] times, Workload workload) {
        return IntStream.range(0, times.length)
                .allMatch(i -> times[i] == 0 || workload.common(times[i] - (i == 0 ? 0 : times[i - 1])) > 0);
    }

    /** Returns, for each cell that is usual, its results as a belief that gives way to the one which it is given. */
    public Map<History, UnaryOperator<Supplier<Belief>>> run() {
        double[] times = histories.get(0).times();
        track(0, 0);
        for (int row = 0; row < times.length; row++) {
            attempt.monitor().check();
            step(row, row == 0 ? 0 : times[row - 1], times[row]);
            finishSample(row, generator(times[row]).emissions());
            track(row + 1, times[row]);
        }
        Map<History, UnaryOperator<Supplier<Belief>>> results = new IdentityHashMap<>();
        for (int cell = unusual.nextClearBit(0); cell < cells; cell = unusual.nextClearBit(cell + 1)) {
            Precomputed.Course course = courses[cell];
            var quality = new Quality(Solver.MATRIX, loss[cell] + error[cell], loss[cell]);
            results.put(histories.get(cell), otherwise -> () -> new Precomputed(course, quality, otherwise));
        }
        return results;
    }

    private Generator generator(double time) {
        return attempt.generator(space, time, List.of());
    }

    /** Moves on to a sample and works out its weights. A step that no input cuts goes only to the states that it leaves. */
    private void step(int row, double from, double to) {
        ReactionNetwork signals = attempt.start().signals;
        Emissions emissions = generator(to).emissions();
        if (from < to && signals.nextInputChange(from) > to) {
            Propagators propagators = Propagators.of(generator(from));
            double span = workload.common(to - from);
            Step step = propagators.step(span, attempt.monitor());
            forecast(row, emissions, () -> propagators.expectations(span, attempt.monitor()));
            sample.weigh(emissions, row, step.mixes ? SampledBelief.BAND_WIDTH : Double.POSITIVE_INFINITY, scale);
            move(step, sample.from, sample.to, state -> sample.largest[emissions.classOf[state]]);
            return;
        }
        for (double now = from, end; now < to; now = end) {
            end = Math.min(to, signals.nextInputChange(now));
            move(
                    Propagators.of(generator(now))
                            .step(now == from && end == to ? workload.common(to - from) : end - now, attempt.monitor()),
                    0,
                    space.size(),
                    state -> 1);
        }
        forecast(row, emissions, () -> emissions.moments);
        sample.weigh(emissions, row, Double.POSITIVE_INFINITY, scale);
    }

    /** @param weights a bound on what the sample will multiply each state by */
    private void move(Step step, int from, int to, IntToDoubleFunction weights) {
        if (!step.mixes
                && space.size() <= PlainBelief.TINY_SPACE
                && histories.get(0).size() > SHORT_RECORD) {
            unusual.set(0, cells);
        }
        banded |= step.mixes;
        if (!space.rim.isEmpty()) {
            Dense.addScaled(leak, 1, mean(step.matrix.leaving));
        }
        double[][] columns = step.columns.get();
        double[] largest = step.mixes ? largest() : Dense.filled(space.size(), 1);
        for (int target = from; target < to; target++) {
            fill(
                    columns[target],
                    next[target],
                    largest,
                    step.least() / (step.mixes ? weights.applyAsDouble(target) : 1));
        }
        double[][] spare = current;
        current = next;
        next = spare;
        low = from;
        high = to;
    }

    /** Returns a bound on each state's probability in any cell. It is sharp only at the two ends of the band, where it is low. */
    private double[] largest() {
        double[] largest = Dense.filled(space.size(), 1);
        for (int state = high - 1; state >= low && (state == high - 1 || largest[state + 1] < LIKELY); state--) {
            largest[state] = largest(current[state]);
        }
        for (int state = low; state < high && (state == low || largest[state - 1] < LIKELY); state++) {
            largest[state] = largest(current[state]);
        }
        return largest;
    }

    private double largest(double[] probabilities) {
        double largest = 0;
        for (int cell = 0; cell < cells; cell++) {
            double probability = probabilities[cell] * scale[cell];
            if (probability > largest) {
                largest = probability;
            }
        }
        return largest;
    }

    /** Sums what arrives in a state, but for the moves that bring no cell more than the least. */
    private void fill(double[] arrivals, double[] sum, double[] largest, double least) {
        int count = 0;
        for (int source = low; source < high; source++) {
            if (arrivals[source] * largest[source] > least) {
                factors[count] = arrivals[source];
                terms[count++] = current[source];
            }
        }
        Dense.sumRows(sum, factors, terms, count);
    }

    /** Returns each cell's expected value of a function of the state. */
    private double[] mean(double[] function) {
        double[] sums = new double[cells];
        Dense.addRows(sums, function, current, low, high);
        for (int cell = 0; cell < cells; cell++) {
            sums[cell] *= scale[cell];
        }
        return sums;
    }

    private void forecast(int row, Emissions emissions, Supplier<double[][]> moments) {
        double[][] forecasts = detailed ? emissions.predict(moment -> mean(moments.get()[moment])) : new double[0][];
        for (int k = 0; k < forecasts.length; k++) {
            for (int cell = 0; cell < cells; cell++) {
                courses[cell].forecasts()[k][row + 1] = forecasts[k][cell];
            }
        }
    }

    private void track(int index, double time) {
        double[] means = detailed ? mean(generator(time).tracked) : new double[0];
        for (int cell = 0; cell < means.length; cell++) {
            courses[cell].tracked()[index] = means[cell];
        }
    }

    private void finishSample(int row, Emissions emissions) {
        double[] mass = new double[cells];
        for (int state = low; state < high; state++) {
            multiply(current[state], sample.weights[emissions.classOf[state]], mass);
        }
        double bearable = banded ? SampledBelief.BAND_SURPRISE : TransitionMatrix.BEARABLE;
        for (int cell = 0; cell < cells; cell++) {
            double logMass = Math.log(mass[cell]);
            double[] logs = courses[cell].logLikelihoods();
            logs[row + 1] = logs[row] + sample.perfect[cell] + logMass;
            scale[cell] = 1 / mass[cell];
            loss[cell] += leak[cell] * scale[cell];
            error[cell] += banded ? NEGLECTED * scale[cell] : 0;
            leak[cell] = 0;
            if (!(surprises[cell].add(logMass) <= bearable && loss[cell] <= Attempt.TOLERATED_LOSS)) {
                unusual.set(cell);
            }
        }
    }

    private static void multiply(double[] probabilities, double[] weights, double[] total) {
        for (int cell = 0; cell < total.length; cell++) {
            // A trace is added to keep the numbers from turning subnormal, which is slow.
            double product = probabilities[cell] * weights[cell] + TransitionMatrix.FLUSHED;
            probabilities[cell] = product;
            total[cell] += product;
        }
    }
}
