package org.loopwright.inference.fullsize;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.coarse.CoarseGrid;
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

    /** The fineness of the two coarse grids, and the steps of uniformisation after which one that did not serve is tried again. */
    private static final double ROUGH_GRID = 1.8;

    private static final double FINE_GRID = 2.4;
    private static final double FIRST_WAIT = 300;

    private final Belief rough;
    private final Belief fine;
    private final Supplier<Belief> surer;
    private double discrepancy;

    /** Uniformisation's matrix on the states above a cutoff, wherever a coarse grid does not serve. The two cutoffs see for themselves if a series is too short. */
    private record Windowed(Window window, Optional<CoarseGrid> grid, Attempt attempt) implements PlainBelief.Method {
        @Override
        public double advance(Generator generator, double[] distribution, double span, double[] lossByFace) {
            Monitor monitor = attempt.monitor();
            if (grid.isEmpty()) {
                return window.advance(generator, distribution, span, lossByFace, monitor);
            }
            double logChance = 0;
            double wait = FIRST_WAIT / generator.uniformRate;
            for (double left = span, piece; left > 0; left -= piece) {
                piece = grid.get().advance(generator, distribution, left, lossByFace, monitor);
                if (piece == 0) {
                    piece = Math.min(left, wait);
                    wait *= 1.5;
                    logChance += window.advance(generator, distribution, piece, lossByFace, monitor);
                    makeRoom(lossByFace);
                }
            }
            return logChance;
        }

        /** To begin again in a larger box costs far less than to go on without the coarse grid. */
        private void makeRoom(double[] lossByFace) {
            if (grid.orElseThrow().isCramped() && Dense.sum(lossByFace) > ROUGH_CUTOFF) {
                Box larger = attempt.box().grown(lossByFace);
                if (fits(larger, attempt)) {
                    throw new Retry(() -> restart(attempt.on(larger)));
                }
            }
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
            return new WindowedBelief(larger, grid.isPresent());
        }
    }

    /** A window costs the same in any box, so samples, which may stray far, begin in a roomier one. */
    public static Belief start(Attempt attempt) {
        double[] everyFace = Dense.filled(attempt.space().faces(), 1);
        Box roomy = attempt.box().grown(everyFace);
        boolean sampled = attempt.start().chain.cell.isSampled();
        return new WindowedBelief(sampled && fits(roomy, attempt) ? attempt.on(roomy) : attempt, sampled);
    }

    private static boolean fits(Box box, Attempt attempt) {
        return box.volume(attempt.start().chain.conservation.free) < Limits.HIDDEN_STATES;
    }

    private WindowedBelief(Attempt attempt, boolean mayCoarsen) {
        Optional<CoarseGrid> grid = mayCoarsen ? CoarseGrid.of(attempt.space(), FINE_GRID) : Optional.empty();
        rough = new PlainBelief(
                attempt,
                new Windowed(
                        new Window(attempt.space(), ROUGH_CUTOFF),
                        grid.flatMap(some -> CoarseGrid.of(attempt.space(), ROUGH_GRID)),
                        attempt));
        fine = new PlainBelief(attempt, new Windowed(new Window(attempt.space(), CUTOFF), grid, attempt));
        surer = () -> grid.isPresent() ? new WindowedBelief(attempt, false) : new PlainBelief(attempt);
    }

    private void both(Consumer<Belief> action) {
        action.accept(fine);
        action.accept(rough);
        // Only the plain solver may call a history impossible: its difference of two infinities is not a number.
        discrepancy = Math.max(discrepancy, Math.abs(fine.logLikelihood() - rough.logLikelihood()));
        if (!(discrepancy <= TOLERANCE)) {
            throw new Retry(surer);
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
