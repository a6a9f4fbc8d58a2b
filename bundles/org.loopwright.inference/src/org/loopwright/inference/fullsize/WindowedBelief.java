package org.loopwright.inference.fullsize;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The plain solver without the states that are very improbable at the time. An unlikely history can make such states
 * matter later, so it is run with two cutoffs, and gives way to the plain solver if they disagree.
 */
public final class WindowedBelief implements Belief {
    private static final double ROUGH_CUTOFF = 1e-14;
    private static final double CUTOFF = 1e-19;
    private static final double TOLERANCE = 1e-6;
    /** Two series of about 10 √n steps, on windows that hold about a quarter of a large box. */
    private static final double STEPS_PER_ROOT = 5;
    /** The pieces into which outputs and changes of input cut a history. */
    private static final double USUAL_PIECES = 100;

    private final Belief rough;
    private final Belief fine;
    private final Supplier<Belief> plain;
    private double discrepancy;

    public WindowedBelief(HiddenChain chain, ReactionNetwork hypothesis, Box box, Monitor monitor) {
        rough = new PlainBelief(chain, hypothesis, box, ROUGH_CUTOFF, 0, monitor);
        fine = new PlainBelief(chain, hypothesis, box, CUTOFF, 0, monitor);
        plain = () -> new PlainBelief(chain, hypothesis, box, 0, 0, monitor);
    }

    /** Returns about what one history costs, in state updates of the plain solver. */
    public static double work(HiddenChain chain) {
        double horizon = chain.problem.horizon();
        return chain.work(generator -> STEPS_PER_ROOT
                * Math.sqrt(generator.uniformRate
                        * horizon
                        * (USUAL_PIECES + generator.rateBound.highest() * horizon / 2)));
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
    public Ratio.Solver solver() {
        return Ratio.Solver.WINDOWED;
    }

    @Override
    public double error() {
        return discrepancy + fine.lost();
    }

    @Override
    public double lost() {
        return fine.lost();
    }
}
