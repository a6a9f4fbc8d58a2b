package org.loopwright.inference.matrix;

import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Solver;
import org.loopwright.inference.fullsize.Attempt;
import org.loopwright.inference.fullsize.PlainBelief;
import org.loopwright.inference.statespace.Generator;

/** Solves a small space over any span by shared matrices, however fast its reactions are. */
public record MatrixMethod(Monitor monitor) implements PlainBelief.Method {
    /** The most states for watched counts, each of which has matrices of its own. */
    public static final int MOST_STATES = 64;

    public static Belief start(Attempt attempt) {
        return attempt.space().size() > 4 * MOST_STATES
                ? new PlainBelief(attempt)
                : new PlainBelief(attempt, new MatrixMethod(attempt.monitor()));
    }

    @Override
    public double advance(Generator generator, double[] distribution, double span, double[] lossByFace) {
        return Propagators.of(generator).advance(distribution, span, lossByFace, monitor);
    }

    @Override
    public Solver solver() {
        return Solver.MATRIX;
    }

    @Override
    public double bearable() {
        return TransitionMatrix.BEARABLE;
    }

    @Override
    public Belief restart(Attempt larger) {
        return start(larger);
    }
}
