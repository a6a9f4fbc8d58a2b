package org.loopwright.fitting;

import java.util.List;
import java.util.function.Supplier;

/**
 * Where a fit starts.
 *
 * @param own the user's values, which are always refined
 * @param others makes further candidates, of which the first is always tried
 * @param tried how many of those are tried
 * @param exact an RMS so small that no other start need be tried
 */
public record Starts(double[] own, Supplier<List<double[]>> others, int tried, double exact) {}
