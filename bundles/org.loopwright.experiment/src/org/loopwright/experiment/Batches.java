package org.loopwright.experiment;

/** Cuts the runs of several inputs into blocks, whose size depends on the number of runs alone. */
public record Batches(int inputs, int runs) {
    private static final int LARGEST = 50;
    private static final int WANTED = 50;

    private int size() {
        return Math.max(1, Math.min(LARGEST, runs / WANTED));
    }

    private int perInput() {
        return (runs + size() - 1) / size();
    }

    public int count() {
        return inputs * perInput();
    }

    public int input(int block) {
        return block / perInput();
    }

    /** Returns the block's first run; runs are numbered from 1. */
    public int first(int block) {
        return block % perInput() * size() + 1;
    }

    public int last(int block) {
        return Math.min(runs, first(block) + size() - 1);
    }
}
