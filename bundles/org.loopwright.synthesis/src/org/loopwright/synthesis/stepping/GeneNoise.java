package org.loopwright.synthesis.stepping;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.core.source64.SplitMix64;

/** What a switching promoter and bursts do to one gene within one time step, for many runs. */
final class GeneNoise {
    /** From this many switches or bursts in a step on, their sum is taken as normal. */
    private static final int MANY = 8;

    private static final int WAIT_BITS = 10;
    private static final float[] WAITS = new float[1 << WAIT_BITS];

    static {
        for (int i = 0; i < WAITS.length; i++) {
            WAITS[i] = (float) -FastMath.log((i + 0.5) / WAITS.length);
        }
    }

    private final float switches;
    private final boolean[] on;
    private final float burstsAMolecule;
    private final float burst;
    private final float inverseLogOfGoingOn;

    /** @param survival the share of the molecules made within a step that are left at its end */
    GeneNoise(Gene.Noise noise, double step, double survival, int columns) {
        switches = (float) (noise.switching() * step);
        on = new boolean[columns];
        // What is left of a geometric burst is nothing, or a smaller geometric burst.
        burst = (float) (1 + survival * (noise.burst() - 1));
        burstsAMolecule = (float) (survival / burst);
        inverseLogOfGoingOn = (float) (-1 / FastMath.log1p(-1 / burst));
    }

    /** Returns the share of the step for which the promoter is on, given the share that it would have in the long run. */
    float timeOn(int column, float share, int bits) {
        var random = new SplitMix64(bits);
        if (switches * share * (1 - share) > MANY) {
            on[column] = random.nextFloat() < share;
            float spread = (float) Math.sqrt(2 * share * (1 - share) / switches);
            return Math.max(0, Math.min(1, share + spread * Quantiles.normal(random.nextInt())));
        }
        float total = 0;
        for (float left = 1; ; on[column] = !on[column]) {
            float rate = switches * (on[column] ? 1 - share : share);
            float wait = wait(random);
            if (wait >= rate * left) {
                return on[column] ? total + left : total;
            }
            total += on[column] ? wait / rate : 0;
            left -= wait / rate;
        }
    }

    /** Returns how many of the molecules that bursts make within the step are left at its end. */
    int inBursts(float made, int bits) {
        int bursts = Quantiles.poisson(made * burstsAMolecule, bits);
        if (bursts == 0) {
            return 0;
        }
        var random = new SplitMix64(~bits);
        if (bursts > MANY) {
            double spread = Math.sqrt(bursts * burst * (burst - 1));
            return Math.max(bursts, (int) (bursts * burst + spread * Quantiles.normal(random.nextInt()) + 0.5));
        }
        int total = bursts;
        for (int i = 0; i < bursts; i++) {
            total += (int) (wait(random) * inverseLogOfGoingOn);
        }
        return total;
    }

    private static float wait(SplitMix64 random) {
        return WAITS[(int) (random.next() >>> Long.SIZE - WAIT_BITS)];
    }
}
