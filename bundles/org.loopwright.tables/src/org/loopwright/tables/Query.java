package org.loopwright.tables;

import java.util.List;

/**
 * What is wanted of a table.
 *
 * @param species the quantities to read
 * @param timeUnit the unit in which times are wanted; empty to leave them as they are
 */
public record Query(List<String> species, Kind kind, String timeUnit) {
    /** What a row means, which decides what two rows at one time mean. */
    public enum Kind {
        /** A reading of a cell, which has one for each time. */
        SAMPLES,
        /** The counts from its time on. Rows at one time keep their order. */
        CHANGES,
        /** A point of a curve, which may have replicates. */
        POINTS
    }
}
