package org.loopwright.base;

/** The sizes past which work is refused. docs/reference/limits.md lists them for users. */
public final class Limits {
    public static final int FILE_BYTES = 16 << 20;
    public static final int EXPRESSION_DEPTH = 400;
    /** Operations in one expression, once the formulas that it names are written out. */
    public static final int EXPRESSION_SIZE = 100_000;

    public static final long EVENTS_PER_RUN = 2_000_000_000L;
    public static final int OUTPUT_ROWS = 200_000;
    /** Numbers in one table. */
    public static final int OUTPUT_CELLS = 2_000_000;

    /** Rows of one history. */
    public static final int OBSERVATIONS = 1_000_000;

    /** Readings in one table, which has a row for each unless it is wide. */
    public static final int TABLE_ROWS = 100_000_000;

    public static final long TABLE_BYTES = 8L << 30;
    public static final int RUNS = 1_000_000;
    public static final int SIGNAL_STEPS = 200_000;
    /** Values in a list, and points in a scan. */
    public static final int LIST_VALUES = 10_000;

    /** Combinations of the parameters that vary under one hypothesis. */
    public static final int VARIANTS = 2_000;

    public static final int HIDDEN_STATES = 400_000;
    public static final int PARTICLES = 200_000;
    /** Counts are held in doubles, which are exact up to here. */
    public static final double COUNT = 0x1p53;

    private Limits() {}
}
