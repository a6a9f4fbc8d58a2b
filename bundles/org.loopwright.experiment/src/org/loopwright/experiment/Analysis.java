package org.loopwright.experiment;

import org.loopwright.base.Workers;

/**
 * An experiment cut into blocks. A block depends only on the experiment and its index, and blocks are taken in in
 * order, so the findings are the same however the blocks are spread over threads or machines.
 *
 * @param <B> what a block yields: a record that {@link RecordCodec} can store
 */
public interface Analysis<B extends Record> {
    Class<B> blockType();

    int blocks();

    /** Does the costly work that the blocks share. It is not called if every block is already stored. */
    default void prepare() {
        // Most analyses share nothing costly.
    }

    /** Works out one block. Several threads call it at once. */
    B compute(int block, Workers workers);

    void absorb(int block, B outcome);

    /** Completes the findings, once every block is absorbed. */
    void finish();

    /** An analysis that is one piece of work, all done in {@link #finish}. */
    interface Undivided extends Analysis<Undivided.Nothing> {
        /** The outcome of the blocks that it does not have. */
        record Nothing() {}

        @Override
        default Class<Nothing> blockType() {
            return Nothing.class;
        }

        @Override
        default int blocks() {
            return 0;
        }

        @Override
        default Nothing compute(int block, Workers workers) {
            throw new IndexOutOfBoundsException(block);
        }

        @Override
        default void absorb(int block, Nothing outcome) {
            throw new IndexOutOfBoundsException(block);
        }
    }
}
