package org.loopwright.inference;

import java.util.List;
import java.util.function.Supplier;

/** The distribution of the hidden state, given a history so far. After an impossible observation it is not used again. */
public interface Belief {
    /** Takes in that nothing was seen from the present up to the time. */
    void advance(double time);

    /** Takes in a change of the watched counts, at the present time. */
    void jump(List<Double> change);

    /** Takes in a sample, at the present time. The array is the caller's. */
    void sample(double[] readings);

    /** Writes the mean and the variance of each reading of a sample that would be taken now. */
    void predict(double[] means, double[] variances);

    /** Returns the whole log-likelihood so far. */
    double logLikelihood();

    double trackedMean();

    /** Returns a time within which the log-likelihood cannot fall by more than the drop, if nothing is seen. */
    double timeToFall(double drop);

    Quality quality();

    default double standardError() {
        return 0;
    }

    /** Says that a solver cannot be trusted with this history, and how to begin again with a better one. */
    final class Retry extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Supplier<Belief> better;

        public Retry(Supplier<Belief> better) {
            super(null, null, false, false);
            this.better = better;
        }

        public Supplier<Belief> better() {
            return better;
        }
    }
}
