package org.loopwright.inference;

import java.util.List;
import java.util.function.Supplier;

/** What one hypothesis makes of a history so far. After an impossible observation it is not used again. */
public interface Belief {
    /** Takes in that nothing was seen from the present up to the time. */
    void advance(double time);

    /** Takes in a change of the watched counts, at the present time. */
    void jump(List<Double> change);

    /** Takes in a sample, at the present time. */
    void sample(double[] readings);

    /** Returns the log-likelihood so far, up to a term that is the same under both hypotheses. */
    double logLikelihood();

    double trackedMean();

    /** Returns a time within which the log-likelihood cannot fall by more than the drop, if nothing is seen. */
    double timeToFall(double drop);

    Ratio.Solver solver();

    /** Returns the estimate of the largest error in the log-likelihood so far. */
    double error();

    double lost();

    default double standardError() {
        return 0;
    }

    /** Says that a solver cannot vouch for its result, and how to begin again with a better one. */
    final class Retry extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Supplier<Belief> better;

        public Retry(Supplier<Belief> better) {
            super(null, null, false, false);
            this.better = better;
        }
    }
}
