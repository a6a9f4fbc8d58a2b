package org.loopwright.inference.fullsize;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;

/**
 * The plain solver without the states that are very improbable at the time. An unlikely history can make such states
 * matter later, so it is run with two cutoffs, and gives way to the plain solver if they disagree.
 */
public final class WindowedBelief implements Belief {
    private static final double ROUGH_CUTOFF = 1e-14;
    private static final double CUTOFF = 1e-19;
    private static final double TOLERANCE = 1e-6;
    private static final double SURPRISE = 16;

    /** Two series of about 10 √n steps, on windows that hold about a quarter of a large box. */
    private static final double STEPS_PER_ROOT = 5;
    /** The pieces into which outputs and changes of input cut a history. */
    private static final double USUAL_PIECES = 100;

    private final Belief rough;
    private final Belief fine;
    private final Supplier<Belief> plain;
    private double discrepancy;

    /** Uniformisation's matrix on the states above a cutoff. The two cutoffs see for themselves if a series is too short. */
    private record Windowed(Window window, Monitor monitor) implements PlainBelief.Method {
        @Override
        public double advance(Generator generator, double[] distribution, double span, double[] lossByFace) {
            return window.advance(generator, distribution, span, lossByFace, monitor);
        }

        @Override
        public Solver solver() {
            return Solver.WINDOWED;
        }

        @Override
        public double bearable() {
            return SURPRISE;
        }

        @Override
        public Belief restart(Attempt larger) {
            return new WindowedBelief(larger);
        }
    }

    /** A window costs the same in any box, so samples, which may stray far, begin in a roomier one. */
    public static Belief start(Attempt attempt) {
        double[] everyFace = new double[attempt.space().faces()];
        Arrays.fill(everyFace, 1);
        Box roomy = attempt.box().grown(everyFace);
        HiddenChain chain = attempt.start().chain;
        boolean fits = chain.cell.isSampled() && roomy.volume(chain.conservation.free) < Limits.HIDDEN_STATES / 2;
        return new WindowedBelief(fits ? attempt.on(roomy) : attempt);
    }

    private WindowedBelief(Attempt attempt) {
        rough = new PlainBelief(attempt, new Windowed(new Window(attempt.space(), ROUGH_CUTOFF), attempt.monitor()));
        fine = new PlainBelief(attempt, new Windowed(new Window(attempt.space(), CUTOFF), attempt.monitor()));
        plain = () -> new PlainBelief(attempt);
    }

    private void both(Consumer<Belief> action) {
        action.accept(fine);
        action.accept(rough);
        // Only the plain solver may call a history impossible: its difference of two infinities is not a number.
        discrepancy = Math.max(discrepancy, Math.abs(fine.logLikelihood() - rough.logLikelihood()));
        if (!(discrepancy <= TOLERANCE)) {
            throw new Retry(plain);
        }
    }

    @Override
    public void advance(double time) {
        both(belief -> belief.advance(time));
    }

    @Override
    public void jump(List<Double> change) {
        both(belief -> belief.jump(change));
    }

    @Override
    public void sample(double[] readings) {
        both(belief -> belief.sample(readings));
    }

    @Override
    public double logLikelihood() {
        return fine.logLikelihood();
    }

    @Override
    public double trackedMean() {
        return fine.trackedMean();
    }

    @Override
    public double timeToFall(double drop) {
        return fine.timeToFall(drop);
    }

    @Override
    public void predict(double[] means, double[] variances) {
        fine.predict(means, variances);
    }

    @Override
    public Quality quality() {
        Quality own = fine.quality();
        return new Quality(Solver.WINDOWED, discrepancy + own.error(), own.lost());
    }

    /** Returns about what one history costs, in state updates of the plain solver. */
    public static double work(HiddenChain chain) {
        double horizon = chain.cell.horizon();
        return chain.work(generator -> STEPS_PER_ROOT
                * Math.sqrt(generator.uniformRate
                        * horizon
                        * (USUAL_PIECES + generator.rateBound.highest() * horizon / 2)));
    }
}
