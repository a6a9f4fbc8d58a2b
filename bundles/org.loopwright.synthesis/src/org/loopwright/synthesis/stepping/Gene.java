package org.loopwright.synthesis.stepping;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A gene in counts. It makes basal + maximum x the gate of its regulators molecules a unit of time.
 *
 * @param orGate whether any regulator is enough, rather than all being needed
 * @param pool the number of molecules whose active form it is, or infinity; the rates are then for each inactive one
 */
public record Gene(
        String name,
        double maximum,
        double basal,
        double decay,
        boolean orGate,
        List<Regulator> regulators,
        double pool,
        int initial,
        Noise noise) {

    /**
     * One edge into a gene.
     *
     * @param source the index of an upstream species or, counting on from those, of a gene
     * @param weight the share of the maximum that it gives alone in an OR gate; 1 in an AND gate
     * @param exponent the Hill exponent, below 0 for repression; 0 for a linear response
     */
    public record Regulator(int source, double weight, double threshold, double exponent) {
        public boolean isLinear() {
            return exponent == 0;
        }
    }

    /**
     * What makes a gene noisier than a Poisson process.
     *
     * @param switching the sum of the promoter's rates on and off, or infinity
     * @param burst the mean of the geometric burst sizes
     */
    public record Noise(double switching, double burst) {
        public static final Noise NONE = new Noise(Double.POSITIVE_INFINITY, 1);
    }

    public Gene withRates(double otherMaximum, double otherBasal, double otherDecay) {
        return new Gene(name, otherMaximum, otherBasal, otherDecay, orGate, regulators, pool, initial, noise);
    }

    public Gene withRegulator(int index, Regulator other) {
        List<Regulator> changed = new ArrayList<>(regulators);
        changed.set(index, other);
        return new Gene(name, maximum, basal, decay, orGate, changed, pool, initial, noise);
    }

    public boolean hasPool() {
        return pool < Double.POSITIVE_INFINITY;
    }

    /** Returns how many molecules are left after a time in which one is made a unit of time. */
    public static double accumulated(double decay, double time) {
        return decay == 0 ? time : -FastMath.expm1(-decay * time) / decay;
    }
}
