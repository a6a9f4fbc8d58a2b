package org.loopwright.inference.statespace;

/**
 * Bounds on the expected rate of seen changes, at which a log-likelihood falls while nothing is seen.
 *
 * @param highest the highest rate that a hidden state has
 * @param rise the fastest that the unseen reactions raise the rate from any state; seeing nothing only lowers it
 */
public record ObservedRateBound(double highest, double rise) {
    /** Returns a time within which the log-likelihood cannot fall by more than the drop, given the present rate. */
    public double timeToFall(double drop, double rate) {
        return Math.max(drop / highest, 2 * drop / (Math.abs(rate) + Math.sqrt(rate * rate + 2 * rise * drop)));
    }
}
