package org.loopwright.experiment;

import java.util.Optional;

/** Keeps finished blocks, so that a run can be shared out or resumed. Any thread may call it. */
public interface BlockStore {
    /** Keeps nothing. */
    BlockStore NONE = new BlockStore() {
        @Override
        public <B extends Record> Optional<Block<B>> find(String experiment, int index, Class<B> type) {
            return Optional.empty();
        }

        @Override
        public void keep(String experiment, int index, Block<?> block) {
            // Every block is worked out afresh.
        }
    };

    <B extends Record> Optional<Block<B>> find(String experiment, int index, Class<B> type);

    void keep(String experiment, int index, Block<?> block);
}
