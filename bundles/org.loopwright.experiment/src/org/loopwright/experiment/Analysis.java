package org.loopwright.experiment;

import java.util.List;
import org.loopwright.base.Workers;

/**
 * An experiment cut into blocks. A block depends only on the experiment and its index, and blocks are taken in in
 * order, so the findings are the same however the blocks are spread over threads or machines.
 */
interface Analysis {
    int blocks();

    /** Does the costly work that the blocks share. It is not called if every block is already stored. */
    default void prepare() {
        // Most analyses share nothing costly.
    }

    /** Works out one block. Several threads call it at once. */
    List<double[]> compute(int block, Workers workers);

    void absorb(int block, List<double[]> parts);

    /** Completes the findings, once every block is absorbed. */
    void finish();
}
