package org.loopwright.fitting.likelihood;

import java.util.List;

/**
 * The values that make the cells likeliest.
 *
 * @param lower one end of each 95% interval, and {@code upper} the other
 * @param atBound the unknowns that a bound stopped
 * @param confounded groups of unknowns that can change together with next to no effect
 * @param leftToGain how much higher the log-likelihood looked as if it could go
 */
public record Estimate(
        double[] values,
        double logLikelihood,
        double[] lower,
        double[] upper,
        List<String> atBound,
        List<List<String>> confounded,
        double leftToGain) {}
