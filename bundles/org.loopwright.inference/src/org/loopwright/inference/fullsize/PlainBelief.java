package org.loopwright.inference.fullsize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Limits;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.Emissions;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;

/**
 * The whole distribution over a box of hidden states. Once more than a tolerance of the probability has left the box,
 * it asks to begin again with a larger one.
 */
public final class PlainBelief implements Belief {
    /** How often the box grows in search of states that explain an observation. */
    private static final int SEARCHES = 2;

    /** The logarithm of the surprise past which a double cannot hold the tails that matter. */
    private static final double UNDERFLOWING = 300;

    /** In a space this small, a state that all but vanishes is followed in logarithms, since it may never be refilled. */
    public static final int TINY_SPACE = 32;

    public static final double VANISHING = 1e-130;

    private final Attempt attempt;
    private final Method method;
    private final StateSpace space;
    private final Surprise surprise = new Surprise();
    private final double[] loss;

    /** What has left since the last observation, which may turn out to favour it. */
    private final double[] recentLoss;

    private double[] distribution;
    private List<Double> watched;
    private Generator generator;
    private double nextChange;
    private double now;
    private double logLikelihood;
    private double doubt;

    /** A way to solve the master equation over a span of time. */
    public interface Method {
        /** Does what {@link Uniformisation#advance} does. */
        double advance(Generator generator, double[] distribution, double span, double[] lossByFace);

        Solver solver();

        /** Returns the logarithm of the surprise past which what it neglects may matter. */
        double bearable();

        /** Returns the belief that begins again on a larger box. */
        Belief restart(Attempt larger);
    }

    /** The reference: uniformisation over every state, with a series long enough for the far tails. */
    private record Series(Attempt attempt) implements Method {
        @Override
        public double advance(Generator generator, double[] distribution, double span, double[] lossByFace) {
            return Uniformisation.of(generator).advance(distribution, span, true, lossByFace, attempt.monitor());
        }

        @Override
        public Solver solver() {
            return Solver.PLAIN;
        }

        @Override
        public double bearable() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public Belief restart(Attempt larger) {
            return new PlainBelief(larger);
        }
    }

    public PlainBelief(Attempt attempt) {
        this(attempt, new Series(attempt));
    }

    public PlainBelief(Attempt attempt, Method method) {
        this.attempt = attempt;
        this.method = method;
        space = attempt.space();
        StartingPoint.Distribution first = attempt.start().on(space);
        loss = new double[space.faces()];
        recentLoss = first.loss().clone();
        distribution = first.probabilities().clone();
        logLikelihood = first.logChance();
        watched = attempt.start().watched;
        now = attempt.start().time;
        generator = attempt.generator(space, now, watched);
        nextChange = attempt.start().signals.nextInputChange(now);
        checkLoss();
    }

    @Override
    public void advance(double time) {
        while (now < time) {
            double end = Math.min(time, nextChange);
            logLikelihood += method.advance(generator, distribution, end - now, recentLoss);
            now = end;
            if (now == nextChange) {
                generator = attempt.generator(space, now, watched);
                nextChange = attempt.start().signals.nextInputChange(now);
            }
            checkLoss();
            if (space.size() <= TINY_SPACE && isVanishing(distribution)) {
                needLogarithms(false);
            }
        }
    }

    public static boolean isVanishing(double[] distribution) {
        for (double probability : distribution) {
            if (probability > 0 && probability < VANISHING) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void jump(List<Double> change) {
        if (generator.explaining(change).length == 0) {
            logLikelihood = Double.NEGATIVE_INFINITY;
            return;
        }
        double[] escaped = new double[loss.length];
        double[] after = generator.jump(distribution, change, escaped);
        double highest = generator.rateBound.highest();
        Dense.addScaled(escaped, highest, recentLoss);
        watched = HiddenChain.after(watched, change);
        double mass = Dense.sum(after);
        if (weigh(after, 0, escaped, mass > 0 || generator.allows(change) ? Math.log(highest / mass) : 0)) {
            generator = attempt.generator(space, now, watched);
        }
    }

    @Override
    public void sample(double[] readings) {
        Emissions emissions = generator.emissions();
        double[] logs = new double[emissions.classes()];
        double peak = emissions.logDensities(readings, logs);
        double[] beyond = emissions.beyondFaces(readings, logs, peak);
        double scale = Double.isFinite(peak) ? peak : 0;
        double[] escaped = IntStream.range(0, loss.length)
                .mapToDouble(face -> recentLoss[face] * Math.exp(Math.min(beyond[face] - scale, UNDERFLOWING)))
                .toArray();
        Arrays.setAll(logs, c -> Math.exp(logs[c] - scale));
        double[] after = new double[distribution.length];
        Arrays.setAll(after, i -> distribution[i] * logs[emissions.classOf[i]]);
        Dense.addScaled(loss, 1, recentLoss);
        weigh(
                after,
                scale,
                escaped,
                Double.isFinite(peak) || Dense.sum(escaped) > 0 ? surprise.add(Math.log(Dense.sum(after))) : 0);
    }

    /**
     * Takes the weighted distribution, and what the lost probability could weigh. Tells whether any is left.
     *
     * @param logSurprise how far the observation falls short of what the best state allows; 0 if none allows it
     */
    private boolean weigh(double[] weighted, double logScale, double[] escaped, double logSurprise) {
        double mass = Dense.sum(weighted);
        if (logSurprise > method.bearable()) {
            throw new Retry(() -> new PlainBelief(attempt));
        }
        if (mass < Double.MIN_NORMAL
                && logSurprise > 0
                && attempt.searches() < SEARCHES
                && Dense.sum(escaped) > 0
                && space.size() < Limits.HIDDEN_STATES / 8) {
            throw new Retry(() -> new PlainBelief(attempt.searching(escaped)));
        }
        if (logSurprise > UNDERFLOWING) {
            needLogarithms(true);
        }
        if (mass < Double.MIN_NORMAL) {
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

    /** @param urgent whether the present result is in doubt, rather than a later one that may never come */
    private void needLogarithms(boolean urgent) {
        if (LogarithmicBelief.isAffordable(attempt)) {
            throw new Retry(() -> new LogarithmicBelief(attempt));
        }
        if (urgent) {
            doubt = Double.POSITIVE_INFINITY;
            attempt.monitor()
                    .warn(
                            "A hypothesis rules a history out, or makes it too unlikely to work out in this many states. Its log-likelihood is very low, but the figure may be far off.");
        }
    }

    private void checkLoss() {
        if (lost() > Attempt.TOLERATED_LOSS) {
            Dense.addScaled(loss, 1, recentLoss);
            Attempt larger = attempt.on(space.box.grown(loss));
            throw new Retry(() -> method.restart(larger));
        }
    }

    private double lost() {
        return Dense.sum(loss) + Dense.sum(recentLoss);
    }

    @Override
    public void predict(double[] means, double[] variances) {
        Emissions emissions = generator.emissions();
        emissions.predict(moment -> Dense.dot(distribution, emissions.moments[moment]), means, variances);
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
    public Quality quality() {
        return new Quality(method.solver(), lost() + doubt, lost());
    }
}
