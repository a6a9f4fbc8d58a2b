package org.loopwright.tables;

import java.util.List;

/**
 * What was read from a table.
 *
 * @param traces in the order of the table, each in order of time
 * @param layout the choices that would say outright what was taken for what
 * @param notes how the table was understood, a sentence each; none for a plain table
 * @param warnings what was left out, or may have been misunderstood
 */
public record Traces(List<Trace> traces, Layout layout, List<String> notes, List<String> warnings) {}
