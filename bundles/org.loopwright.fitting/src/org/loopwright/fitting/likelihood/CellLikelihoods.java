package org.loopwright.fitting.likelihood;

import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;

/** The log-likelihoods of independent cells, in groups that each have one model. Several threads may ask at once. */
public interface CellLikelihoods {
    int groups();

    /** Tells whether an unknown has any part in a group's model. */
    boolean affects(int unknown, int group);

    /** Returns each cell's log-likelihood. An {@link InputException} or {@link AnalysisException} rules the values out. */
    double[] logs(int group, double[] values, Monitor monitor);

    /** Says that the next values will be close to these. No other call is under way meanwhile. */
    void recentre(double[] values, Workers workers);
}
