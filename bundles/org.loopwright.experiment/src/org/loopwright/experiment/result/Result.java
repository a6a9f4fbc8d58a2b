package org.loopwright.experiment.result;

import java.util.List;
import java.util.Map;

/**
 * The outcome of one experiment.
 *
 * @param kind simulation, filtering, likelihood, fit or scan
 * @param parameters the value that each parameter had
 */
public record Result(
        String name,
        String kind,
        String description,
        long seed,
        Map<String, Double> parameters,
        Findings findings,
        List<Check> checks) {
    public boolean passed() {
        return checks.stream().allMatch(Check::passed);
    }
}
