package org.loopwright.inference.reduced;

import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.reduced.Reduction.Passage;
import org.loopwright.inference.reduced.Reduction.Stage;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The fast solver. It follows a history in a rough and a fine basis, and reports the fine one. Their difference is
 * nearly all the rough one's error, and so overstates the fine one's; past a tolerance it asks for a better solver.
 */
public final class ReducedBelief implements Belief {
    private static final double TOLERANCE = 2.5e-6;
    /** Past this size, the tolerance of a mean is relative. */
    private static final double LARGE_MEAN = 100;

    /** Both bases lack the same states, and later observations may favour what was lost to them. */
    private static final double LOSS_WEIGHT = 10;

    private static final int FINE = 1;

    private final HiddenChain chain;
    private final ReactionNetwork hypothesis;
    private final Supplier<Belief> better;
    private final Monitor monitor;
    private final Track[] tracks = {new Track(0), new Track(FINE)};
    private Stage stage;
    private double nextChange;
    /** The time of the last observed change or change of input, from which the solution evolves. */
    private double anchor;

    private double now;
    private boolean evaluated;
    private boolean refuted;
    private double discrepancy;
    private double lost;
    private double lostUntil;

    /** The filter in one of the two bases. */
    private final class Track {
        private final int size;
        private final Propagator.Moment moment = new Propagator.Moment();
        private double[] anchored = {};
        private double logScale;
        private double mass;

        Track(int size) {
            this.size = size;
        }

        void begin(double[] start) {
            anchored = start;
            if (moment.values.length < start.length) {
                moment.values = new double[start.length];
            }
        }

        void evaluate() {
            stage.propagators[size].evolve(anchored, now - anchor, moment);
            mass = total(Reduction.MASS);
        }

        double total(int functional) {
            double[] weights = stage.functionals[size][functional];
            double sum = 0;
            for (int k = 0; k < moment.alive; k++) {
                sum += weights[k] * moment.values[k];
            }
            return sum;
        }

        double logLikelihood() {
            return logScale + moment.logScale + Math.log(mass);
        }

        void pass(Passage passage) {
            double[] next = new double[passage.target().propagators[size].size()];
            Dense.addRows(next, moment.values, passage.matrices()[size], 0, moment.alive);
            Dense.scale(next, 1 / mass);
            logScale = logLikelihood();
            begin(next);
        }
    }

    public ReducedBelief(Reduction reduction, ReactionNetwork hypothesis, Supplier<Belief> better, Monitor monitor) {
        this.hypothesis = hypothesis;
        this.better = better;
        this.monitor = monitor;
        chain = reduction.chain;
        stage = reduction.stage(chain.levels(hypothesis, 0), chain.watchedIn(hypothesis.initialCounts()));
        nextChange = hypothesis.nextInputChange(0);
        for (Track track : tracks) {
            track.begin(stage.start(track.size));
        }
    }

    @Override
    public void advance(double time) {
        monitor.check();
        while (nextChange <= time) {
            moveTo(nextChange);
            List<Double> levels = chain.levels(hypothesis, now);
            if (!levels.equals(stage.levels)) {
                pass(stage.switchTo(levels));
            }
            nextChange = hypothesis.nextInputChange(now);
        }
        moveTo(time);
    }

    private void moveTo(double time) {
        evaluated &= time == now;
        now = time;
    }

    @Override
    public void jump(List<Double> change) {
        refuted = !stage.allows(change);
        if (!refuted) {
            pass(stage.jump(change));
        }
    }

    @Override
    public void sample(double[] readings) {
        throw new Retry(better);
    }

    private void pass(Passage passage) {
        evaluate();
        for (Track track : tracks) {
            track.pass(passage);
        }
        stage = passage.target();
        anchor = now;
        evaluated = false;
    }

    private void evaluate() {
        if (evaluated) {
            return;
        }
        for (Track track : tracks) {
            track.evaluate();
        }
        Track fine = tracks[FINE];
        lost += Math.abs(fine.total(Reduction.LEAK) / fine.mass) * (now - lostUntil);
        lost += now == anchor ? Math.abs(fine.total(Reduction.EDGE) / fine.mass) : 0;
        lostUntil = now;
        discrepancy = Math.max(discrepancy, Math.abs(fine.logLikelihood() - tracks[0].logLikelihood()));
        check(error());
        evaluated = true;
    }

    private void check(double error) {
        if (!(error <= TOLERANCE)) {
            throw new Retry(better);
        }
    }

    @Override
    public double logLikelihood() {
        if (refuted) {
            return Double.NEGATIVE_INFINITY;
        }
        evaluate();
        return tracks[FINE].logLikelihood();
    }

    @Override
    public double trackedMean() {
        evaluate();
        double mean = tracks[FINE].total(Reduction.TRACKED) / tracks[FINE].mass;
        check(Math.abs(mean - tracks[0].total(Reduction.TRACKED) / tracks[0].mass) / Math.max(1, mean / LARGE_MEAN));
        return Math.max(0, mean);
    }

    @Override
    public double timeToFall(double drop) {
        evaluate();
        return stage.rateBound.timeToFall(drop, tracks[FINE].total(Reduction.SEEN) / tracks[FINE].mass);
    }

    @Override
    public void predict(double[] means, double[] variances) {
        throw new Retry(better);
    }

    private double error() {
        return discrepancy + LOSS_WEIGHT * lost;
    }

    @Override
    public Quality quality() {
        return new Quality(Solver.REDUCED, error(), lost);
    }
}
