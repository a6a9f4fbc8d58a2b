package org.loopwright.fitting;

import java.util.List;

/**
 * The best values found.
 *
 * @param converged false if the steps ran out while the fit was still gaining
 * @param atBound the unknowns that a bound stopped
 * @param confounded groups of unknowns that can change together with no effect; one alone has no effect at all
 */
public record Solution(
        double[] values, double rms, boolean converged, List<String> atBound, List<List<String>> confounded) {}
