package org.loopwright.tables;

import java.util.List;

/**
 * Which part of a table is which. A column that the table does not have is -1.
 *
 * @param time the column of times, frame numbers or durations; without one, rows or columns are counted as frames
 * @param places the columns of wells and the like, within which cells are numbered
 * @param names the columns that name a cell
 * @param readings the columns of each species: one, or in a wide table one for each mark
 * @param marks the time of each column of readings, or the name of its cell; none unless the table is wide
 * @param unused the columns that play no part
 */
record Plan(
        Shape shape,
        int time,
        List<Integer> places,
        List<Integer> names,
        int label,
        int[][] readings,
        List<String> marks,
        TimeAxis axis,
        List<Integer> unused) {}
