package org.loopwright.inference.fullsize;

import java.util.Arrays;
import java.util.List;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The reference solver: the whole distribution over a box of hidden states. Once more than a tolerance of the
 * probability has left the box, it asks to begin again with a larger one.
 */
public final class PlainBelief implements Belief {
    public static final double TOLERATED_LOSS = 1e-7;

    /**
     * How often it begins again for the sake of an observation that the distribution hardly or not at all allows: first
     * to follow the far tails, then to grow the box in search of states that explain it.
     */
    private static final int SEARCHES = 3;

    private static final double SURPRISING = 1e-7;

    private final HiddenChain chain;
    private final ReactionNetwork hypothesis;
    private final StateSpace space;
    private final double cutoff;
    private final Window window;
    private final int searches;
    private final Monitor monitor;
    private final double[] loss;
    /** What has left since the last observation, which may turn out to favour it. */
    private final double[] recentLoss;

    private double[] distribution;
    private List<Double> watched;
    private Generator generator;
    private double nextChange;
    private double now;
    private double logLikelihood;

    /** @param cutoff the probability below which a state may be skipped; 0 for the reference solver, which skips none */
    public PlainBelief(
            HiddenChain chain, ReactionNetwork hypothesis, Box box, double cutoff, int searches, Monitor monitor) {
        this.cutoff = cutoff;
        this.chain = chain;
        this.hypothesis = hypothesis;
        this.searches = searches;
        this.monitor = monitor;
        space = chain.space(box);
        window = new Window(space, cutoff);
        loss = new double[space.faces()];
        recentLoss = new double[space.faces()];
        distribution = new double[space.size()];
        distribution[space.start] = 1;
        watched = chain.watchedIn(hypothesis.initialCounts());
        generator = space.generator(chain.levels(hypothesis, 0), watched);
        nextChange = hypothesis.nextInputChange(0);
    }

    @Override
    public void advance(double time) {
        while (now < time) {
            double end = Math.min(time, nextChange);
            logLikelihood += cutoff > 0
                    ? window.advance(generator, distribution, end - now, recentLoss, monitor)
                    : generator.uniformisation().advance(distribution, end - now, searches > 0, recentLoss, monitor);
            now = end;
            if (now == nextChange) {
                generator = space.generator(chain.levels(hypothesis, now), watched);
                nextChange = hypothesis.nextInputChange(now);
            }
            checkLoss();
        }
    }

    @Override
    public void jump(List<Double> change) {
        if (generator.explaining(change).length == 0) {
            logLikelihood = Double.NEGATIVE_INFINITY;
            return;
        }
        double[] escaped = new double[loss.length];
        double[] after = generator.jump(distribution, change, escaped);
        Dense.addScaled(escaped, generator.rateBound.highest(), recentLoss);
        watched = HiddenChain.after(watched, change);
        if (weigh(after, 0, generator.rateBound.highest(), escaped, generator.allows(change))) {
            generator = space.generator(chain.levels(hypothesis, now), watched);
        }
    }

    @Override
    public void sample(double[] readings) {
        Measurement measurement = chain.problem.measurement().orElseThrow();
        double[] state = chain.model.initialCounts();
        double[] after = new double[distribution.length];
        double peak = Double.NEGATIVE_INFINITY;
        boolean conceivable = false;
        for (int i = 0; i < after.length; i++) {
            after[i] = space.fill(i, state)
                    ? measurement.logWeight(readings, chain.problem.observed(), state)
                    : Double.NEGATIVE_INFINITY;
            conceivable |= after[i] > Double.NEGATIVE_INFINITY;
            peak = Math.max(peak, after[i]);
        }
        double best = peak;
        for (int i = 0; i < after.length; i++) {
            after[i] = conceivable ? distribution[i] * Math.exp(after[i] - best) : 0;
        }
        weigh(after, peak, 1, recentLoss.clone(), conceivable);
    }

    /** Takes the weighted distribution, and what the lost probability could weigh. Tells whether any is left. */
    private boolean weigh(double[] weighted, double logScale, double heaviest, double[] escaped, boolean conceivable) {
        double mass = Dense.sum(weighted);
        if (conceivable && searches == 0 && mass < SURPRISING * heaviest) {
            throw retry(space.box, 1);
        }
        if (mass < Double.MIN_NORMAL) {
            if (conceivable
                    && searches < SEARCHES
                    && Dense.sum(escaped) > 0
                    && space.size() < Limits.HIDDEN_STATES / 8) {
                throw retry(space.box.grown(escaped), searches + 1);
            }
            logLikelihood = Double.NEGATIVE_INFINITY;
            return false;
        }
        Dense.addScaled(loss, 1 / mass, escaped);
        Arrays.fill(recentLoss, 0);
        // Observations may pile the probability up against a face long after the last of it left there.
        space.rim.forEach(edge -> loss[edge.face()] += loss[edge.face()] > 0 ? weighted[edge.state()] / mass : 0);
        checkLoss();
        Dense.scale(weighted, 1 / mass);
        distribution = weighted;
        logLikelihood += logScale + Math.log(mass);
        return true;
    }

    private void checkLoss() {
        if (lost() > TOLERATED_LOSS) {
            Dense.addScaled(loss, 1, recentLoss);
            // Usual histories may outgrow the first box; one that outgrows more may outgrow the series too.
            // The two cutoffs of windows see that for themselves.
            boolean deeper = cutoff == 0 && !space.box.equals(chain.box);
            throw retry(space.box.grown(loss), deeper ? Math.max(1, searches) : searches);
        }
    }

    private Retry retry(Box grown, int searched) {
        return new Retry(() -> cutoff > 0 && searched == 0
                ? new WindowedBelief(chain, hypothesis, grown, monitor)
                : new PlainBelief(chain, hypothesis, grown, 0, searched, monitor));
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double trackedMean() {
        return Dense.dot(distribution, generator.tracked);
    }

    @Override
    public double timeToFall(double drop) {
        return generator.rateBound.timeToFall(drop, Dense.dot(distribution, generator.seen));
    }

    @Override
    public Ratio.Solver solver() {
        return Ratio.Solver.PLAIN;
    }

    @Override
    public double error() {
        return lost();
    }

    @Override
    public double lost() {
        return Dense.sum(loss) + Dense.sum(recentLoss);
    }
}
