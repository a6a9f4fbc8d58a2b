package org.loopwright.experiment.recorded;

/**
 * One recorded cell. Its arrays may be shared with other cells, and are never changed.
 *
 * @param name empty if the table has one history and does not name it
 * @param label its condition; empty if the table gives none
 * @param times rising, in the study's unit; those below 0 are before the stimulus
 * @param readings a row for each observed species, with an entry for each time; NaN for a missing one
 * @param file the table, as messages call it
 * @param lines the line of the table for each time
 */
public record Cell(String name, String label, double[] times, double[][] readings, String file, int[] lines) {}
