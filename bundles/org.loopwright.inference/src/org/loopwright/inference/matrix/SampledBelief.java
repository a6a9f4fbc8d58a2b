package org.loopwright.inference.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.Workload;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Exponentials;
import org.loopwright.inference.fullsize.Attempt;
import org.loopwright.inference.fullsize.LogarithmicBelief;
import org.loopwright.inference.fullsize.PlainBelief;
import org.loopwright.inference.fullsize.Surprise;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.Emissions;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;

/**
 * The forward algorithm of a hidden Markov model, with transition matrices that all cells share. A reading leaves only
 * a narrow band of states, so in a chain that mixes well only that band of the matrix is used.
 */
public final class SampledBelief implements Belief {
    public static final int MOST_STATES = 2_500;

    /** Within a band: the logarithm by which a state may fit a reading worse than the best, and the least probability. */
    static final double BAND_WIDTH = 32;

    private static final double BAND_CUTOFF = 1e-14;

    /** The logarithm of the surprise that a band can bear. */
    static final double BAND_SURPRISE = 14;

    /** A loss below this is summed without asking which face it left by. */
    private static final double SLIGHT = 1e-11;

    private final Attempt attempt;
    private final Workload workload;
    private final boolean mayBand;
    private final StateSpace space;
    private final Surprise surprise = new Surprise();
    private final double[] loss;
    private final double[] recentLoss;
    private final double[] factors;
    private final double[][] terms;

    /** The distribution at the time {@code anchor}, which is 0 outside the range from {@code low} to {@code high}. */
    private double[] distribution;

    private double[] spare;
    private int low;
    private int high;
    private double anchor;
    private double now;
    private double lastSample;
    private double logLikelihood;
    private double slight;
    private double bandError;
    private double bearable = TransitionMatrix.BEARABLE;

    private Generator generator;
    private Emissions emissions;
    private double[] weights;
    private double nextChange;

    /** The step from the anchor to now, if it is still to be taken; and the last one that was, with its span. */
    private boolean pending;

    private @Nullable Step step;
    private double stepSpan = Double.NaN;
    private double[][] expected = {};

    public SampledBelief(Attempt attempt, Workload workload, boolean mayBand) {
        this.attempt = attempt;
        this.workload = workload;
        this.mayBand = mayBand;
        space = attempt.space();
        StartingPoint.Distribution first = attempt.start().on(space);
        distribution = first.probabilities().clone();
        high = distribution.length;
        spare = new double[high];
        factors = new double[high];
        terms = new double[high][];
        loss = new double[space.faces()];
        recentLoss = first.loss().clone();
        generator = attempt.generator(space, 0, List.of());
        emissions = generator.emissions();
        weights = new double[emissions.classes()];
        nextChange = attempt.start().signals.nextInputChange(0);
    }

    /** Returns about what the matrices cost to make, and one history to follow, in state updates of the plain solver. */
    public static double work(HiddenChain chain, Workload workload) {
        double states = chain.space(chain.box).size();
        double gap = workload.gaps().get(0);
        double making = chain.work(generator -> workload.gaps().size()
                * states
                * states
                * (3 + Math.log1p(generator.uniformRate * gap / TransitionMatrix.seriesSteps(generator)))
                / 4);
        return making / workload.histories() + chain.work(generator -> states * chain.cell.horizon() / gap / 8);
    }

    @Override
    public void advance(double time) {
        now = Math.max(now, time);
    }

    /** Brings the distribution up to now, but for a last step by a shared matrix, which is left pending. */
    private void catchUp() {
        double gap = pending || anchor == now ? 0 : workload.common(now - lastSample);
        while (!pending && anchor < now) {
            double end = Math.min(now, nextChange);
            if (gap > 0) {
                prepare(anchor == lastSample && end == now ? gap : end - anchor);
                pending = end < nextChange;
                if (pending) {
                    return;
                }
                matrix().apply(distribution, recentLoss);
            } else {
                Propagators.of(generator).advance(distribution, end - anchor, recentLoss, attempt.monitor());
            }
            arriveAt(end);
        }
    }

    private void prepare(double span) {
        if (span != stepSpan) {
            step = Propagators.of(generator).step(span, attempt.monitor());
            stepSpan = span;
            expected = new double[0][];
        }
    }

    private TransitionMatrix matrix() {
        return Objects.requireNonNull(step).matrix;
    }

    private void arriveAt(double time) {
        anchor = time;
        low = 0;
        high = distribution.length;
        if (anchor == nextChange) {
            generator = attempt.generator(space, anchor, List.of());
            emissions = generator.emissions();
            weights = new double[emissions.classes()];
            nextChange = attempt.start().signals.nextInputChange(anchor);
            stepSpan = Double.NaN;
        }
    }

    @Override
    public void sample(double[] readings) {
        catchUp();
        double peak = emissions.logDensities(readings, weights);
        if (peak == Double.NEGATIVE_INFINITY) {
            throw new Retry(() -> new PlainBelief(attempt));
        }
        boolean banded = mayBand && pending && Objects.requireNonNull(step).mixes;
        bearable = banded ? BAND_SURPRISE : bearable;
        int from = distribution.length;
        int to = 0;
        double floor = banded ? peak - BAND_WIDTH : peak + Math.log(TransitionMatrix.FLUSHED);
        for (int c = 0; c < weights.length; c++) {
            if (weights[c] > floor) {
                from = Math.min(from, emissions.first[c]);
                to = Math.max(to, emissions.end[c]);
            }
        }
        exponentiate(banded, peak, floor);
        double left = move(from, to, banded ? BAND_CUTOFF : 0);
        double mass = weigh(from, to);
        double logMass = Math.log(mass);
        check(surprise.add(logMass));
        account(readings, left, peak, mass);
        bandError += banded ? BAND_CUTOFF * 20 / mass : 0;
        double[] before = distribution;
        distribution = spare;
        spare = before;
        for (int i = from; i < to; i++) {
            distribution[i] *= 1 / mass;
        }
        low = from;
        high = to;
        logLikelihood += peak + logMass;
        anchor = now;
        lastSample = now;
        pending = false;
    }

    /** Turns the weights from logarithms into shares of the highest. Within a band their far tails need not be exact. */
    private void exponentiate(boolean banded, double peak, double floor) {
        if (banded) {
            Exponentials.replace(weights, peak);
        } else {
            Arrays.setAll(weights, c -> weights[c] > floor ? Math.exp(weights[c] - peak) : 0);
        }
    }

    /** Puts a range of the distribution at the present time into the spare array, and returns what has left the box. */
    private double move(int from, int to, double cutoff) {
        Arrays.fill(spare, 0);
        if (!pending) {
            System.arraycopy(distribution, from, spare, from, to - from);
            return 0;
        }
        Optional<LowRank> lowRank =
                cutoff > 0 ? Objects.requireNonNull(step).lowRank.get() : Optional.empty();
        if (lowRank.isPresent() && high - low > 2 * lowRank.get().rows().length) {
            lowRank.get().move(distribution, low, high, spare, from, to);
        } else {
            addRows(from, to, Math.max(cutoff, TransitionMatrix.FLUSHED));
        }
        return Dense.dot(distribution, matrix().leaving, low, high);
    }

    private void addRows(int from, int to, double least) {
        double[][] rows = matrix().rows;
        int count = 0;
        for (int i = low; i < high; i++) {
            if (distribution[i] > least) {
                factors[count] = distribution[i];
                terms[count++] = rows[i];
            }
        }
        Dense.addRows(spare, from, to, factors, terms, count);
    }

    private double weigh(int from, int to) {
        if (space.size() <= PlainBelief.TINY_SPACE
                && PlainBelief.isVanishing(spare)
                && LogarithmicBelief.isAffordable(attempt)) {
            throw new Retry(() -> new LogarithmicBelief(attempt));
        }
        int[] classOf = emissions.classOf;
        double mass = 0;
        for (int i = from; i < to; i++) {
            spare[i] *= weights[classOf[i]];
            mass += spare[i];
        }
        return mass;
    }

    private void check(double logSurprise) {
        if (logSurprise > bearable) {
            throw new Retry(
                    bearable == BAND_SURPRISE
                            ? () -> new SampledBelief(attempt, workload, false)
                            : () -> new PlainBelief(attempt));
        }
    }

    /** Adds up what has left the box, weighed by what it could have made of the sample. */
    private void account(double[] readings, double left, double peak, double mass) {
        double total = left + Dense.sum(recentLoss);
        if (total == 0) {
            return;
        }
        // Beyond the box nothing fits a reading better than the best state does, unless the reading lies out there.
        if (total / mass < SLIGHT && !emissions.isOutside(readings)) {
            slight += total / mass;
            Arrays.fill(recentLoss, 0);
            return;
        }
        for (int i = low; i < high && pending; i++) {
            for (int face = 0; face < loss.length; face++) {
                recentLoss[face] += distribution[i] * matrix().rows[i][distribution.length + face];
            }
        }
        double[] logs = new double[weights.length];
        double[] beyond = emissions.beyondFaces(readings, logs, emissions.logDensities(readings, logs));
        for (int face = 0; face < loss.length; face++) {
            loss[face] += recentLoss[face]
                    * Math.max(1, Math.exp(Math.min(beyond[face] - peak - Math.log(mass), TransitionMatrix.BEARABLE)));
        }
        Arrays.fill(recentLoss, 0);
        if (Dense.sum(loss) > Attempt.TOLERATED_LOSS) {
            Attempt larger = attempt.on(space.box.grown(loss));
            throw new Retry(() -> larger.space().size() > MOST_STATES
                    ? new PlainBelief(larger)
                    : new SampledBelief(larger, workload, mayBand));
        }
    }

    @Override
    public void predict(double[] means, double[] variances) {
        catchUp();
        if (pending && expected.length == 0) {
            expected = Propagators.of(generator).expectations(stepSpan, attempt.monitor());
        }
        double[][] moments = pending ? expected : emissions.moments;
        emissions.predict(moment -> Dense.dot(distribution, moments[moment], low, high), means, variances);
    }

    /** Between samples it works on a copy, so that asking changes no later result. */
    @Override
    public double trackedMean() {
        double[] moved = distribution.clone();
        for (double time = anchor, end; time < now; time = end) {
            end = Math.min(now, attempt.start().signals.nextInputChange(time));
            Propagators.of(attempt.generator(space, time, List.of()))
                    .advance(moved, end - time, new double[loss.length], attempt.monitor());
        }
        return Dense.dot(moved, attempt.generator(space, now, List.of()).tracked);
    }

    @Override
    public void jump(List<Double> change) {
        throw new IllegalStateException("Nothing is watched.");
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double timeToFall(double drop) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Quality quality() {
        double lost = Dense.sum(loss) + slight;
        return new Quality(Solver.MATRIX, lost + bandError, lost);
    }
}
