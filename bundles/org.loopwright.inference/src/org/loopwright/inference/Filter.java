package org.loopwright.inference;

import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.inference.observation.History;

/** A way to follow histories under one model. Several threads may share it, and no history affects another's result. */
public interface Filter {
    CellModel model();

    /** Returns how to begin the history. Only the particle filter uses the seed. */
    Supplier<Belief> start(History history, long seed, Workers workers);

    /**
     * Returns a filter that gives the same results, and has already done for these histories what is quicker to do for many
     * at once.
     *
     * @param detailed whether they will be asked for more than their likelihoods
     */
    default Filter preparedFor(List<History> histories, boolean detailed, Monitor monitor) {
        return this;
    }
}
