package org.loopwright.inference.decision;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Decision rules on samples small enough to work by hand. */
class ScoresTest {
    private final Scores scores =
            new Scores(new double[] {2, 4, 6, 8}, new double[] {1, 2, 3, 5, Double.NEGATIVE_INFINITY});

    @Test
    void valueAtTheThresholdCounts() {
        assertEquals(new Scores.Rates(2, new Proportion(4, 4), new Proportion(3, 5)), scores.at(2));
    }

    @Test
    void areaIsTheShareOfPairsInOrderWithTiesAsHalves() {
        assertEquals((2.5 + 4 + 5 + 5) / 20, scores.area().value(), 1e-15);
    }

    @Test
    void thresholdKeepsFalsePositivesWithinTheLimit() {
        assertEquals(
                new Scores.Rates(3.5, new Proportion(3, 4), new Proportion(1, 5)), scores.forFalsePositiveRate(0.2));
        assertEquals(5.5, scores.forFalsePositiveRate(0.19).threshold());
    }

    @Test
    void thresholdKeepsTheCostWithinTheLimit() {
        // With a prior of 0.4, the threshold 3.5 raises the alarm in 0.4 x 3/4 + 0.6 x 1/5 = 0.42 of all cases.
        assertEquals(3.5, scores.forAlarmShare(0.42, 0.4).threshold());
        assertEquals(4.5, scores.forAlarmShare(0.41, 0.4).threshold());
        assertEquals(Double.POSITIVE_INFINITY, scores.forAlarmShare(0, 0.4).threshold());
    }

    @Test
    void intervalIsWilsons() {
        // The roots of (81/263 - p)^2 = 1.96^2 p (1 - p) / 263.
        assertEquals(0.2553, new Proportion(81, 263).low(), 5e-5);
        assertEquals(0.3662, new Proportion(81, 263).high(), 5e-5);
        assertEquals(0.1611, new Proportion(0, 20).high(), 5e-5);
    }
}
