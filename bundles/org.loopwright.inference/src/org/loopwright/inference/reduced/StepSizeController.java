package org.loopwright.inference.reduced;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Chooses the steps of one walk of the snapshot sampler. They come in a few lengths, since each length costs a factorisation, and
 * grow as the distribution settles.
 */
final class StepSizeController {
    /** The first length, in steps of uniformisation. Each level is so many times longer than the last. */
    private static final double FIRST_LENGTH = 96;

    private static final double RATIO = 8;
    private static final int LEVELS = 12;
    /** A step that moves less probability than this is followed by a longer one, and the converse. */
    private static final double SLOW = 0.25;

    private static final double FAST = 0.9;
    /** Steps grow no further once each has this many seen changes to expect. */
    private static final double BUSY = 0.2;
    /** A walk ends early once this many steps in its top level have hardly moved it. */
    private static final int SETTLED = 4;

    private static final int LONGEST_WALK = 120;
    private static final int SHORT_LEVELS = 2;

    final double first;

    private final double length;
    private final UniformRandomProvider random;
    private int level;
    private boolean brief;
    private int calm;
    private int taken;

    /** @param length how long the walk is to last */
    StepSizeController(double uniformRate, double length, UniformRandomProvider random) {
        this.length = length;
        this.random = random;
        first = Math.min(FIRST_LENGTH / uniformRate, Math.max(length, Double.MIN_NORMAL) / RATIO);
    }

    boolean goesOn(double time) {
        return taken < LONGEST_WALK && time <= 1.5 * length && calm < SETTLED;
    }

    /** Returns the next step. Just after a change it is often a brief one, to catch what dies away quickly. */
    double next(boolean changed) {
        taken++;
        brief = level > 0 && changed && random.nextBoolean();
        return first * Math.pow(RATIO, brief ? random.nextInt(level) : level);
    }

    /** Tells whether the step is short enough to be made exactly at a fair cost. */
    boolean isShort() {
        return level <= SHORT_LEVELS;
    }

    /** Takes in how much probability the last step moved, and how many changes it had to expect. */
    void shift(double distance, double expectedChanges) {
        if (brief) {
            return;
        }
        boolean top = level == LEVELS || expectedChanges > BUSY || first * Math.pow(RATIO, level + 1) > length / 4;
        if (distance > FAST) {
            level = Math.max(0, level - 1);
        } else if (distance < SLOW && top) {
            calm++;
        } else if (distance < SLOW) {
            level++;
        }
    }
}
