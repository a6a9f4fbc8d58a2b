package org.loopwright.inference.fullsize;

/**
 * Sums how much less likely the samples were than the best state would have made them, beyond what is usual. What a
 * solver has neglected can have grown by as much.
 */
public final class Surprise {
    /** The logarithm by which a usual sample falls short of the best state, and a little more. */
    private static final double USUAL = 4;

    private double sum;

    /** Takes in a sample's likelihood as a share of the best state's, and returns the logarithm of the sum. */
    public double add(double logShare) {
        sum = Math.max(0, sum - USUAL) - logShare;
        return sum;
    }
}
