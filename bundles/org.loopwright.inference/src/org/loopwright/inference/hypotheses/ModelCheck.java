package org.loopwright.inference.hypotheses;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Numbers;

/**
 * Tells from the {@link Residuals} of some cells whether the model could have produced them. It complains only of what
 * is both beyond chance and large enough to matter, since no model is right to the last digit.
 */
public final class ModelCheck {
    /** Standard errors that chance passes about once in 100,000 times. */
    private static final double BEYOND_CHANCE = 4.5;

    /** The mean scores that matter: of the level, of too much and too little scatter, and of the memory. */
    private static final double LEVEL = 0.2;

    private static final double TOO_WIDE = 0.5;
    private static final double TOO_NARROW = 0.4;
    private static final double MEMORY = 0.2;

    /** Choosing each cell's likeliest hypothesis leaves less scatter than its true one would. */
    private static final double TOO_NARROW_IF_CHOSEN = 0.7;

    /** The logarithm by which one observation must be less likely than the strangest of as many usual ones. */
    private static final double OUTLYING = 20;

    private ModelCheck() {}

    /**
     * Returns what is wrong, as clauses.
     *
     * @param known whether each cell was scored under its true hypothesis, rather than its likeliest
     */
    public static List<String> complaints(Residuals residuals, boolean sampled, boolean known) {
        List<String> complaints = new ArrayList<>();
        double level = clear(residuals.level(), residuals.count());
        double scatter = clear(residuals.scatter(), residuals.count());
        if (Math.abs(level) > LEVEL) {
            complaints.add(
                    sampled
                            ? "the readings lie " + (level > 0 ? "above" : "below") + " what it predicts, by "
                                    + Numbers.rounded(Math.abs(level), 2) + " standard deviations on average"
                            : "the counts change " + Numbers.rounded(1 / (1 - level), 2)
                                    + " times as often as it predicts");
        }
        if (scatter > TOO_WIDE || scatter < -(known ? TOO_NARROW : TOO_NARROW_IF_CHOSEN)) {
            complaints.add(
                    sampled
                            ? "the readings scatter " + Numbers.rounded(Math.sqrt(1 + scatter), 2)
                                    + " times as widely as it predicts"
                            : "the waits between changes are " + (scatter > 0 ? "longer or less" : "shorter or more")
                                    + " even than it predicts");
        }
        double memory = clear(residuals.memory(), residuals.count()) / Math.max(1, 1 + scatter);
        if (Math.abs(memory) > MEMORY) {
            complaints.add("the readings change more " + (memory > 0 ? "slowly" : "quickly") + " than it predicts");
        }
        return withOutlier(complaints, residuals, sampled);
    }

    private static List<String> withOutlier(List<String> complaints, Residuals residuals, boolean sampled) {
        if (residuals.worst() > OUTLYING + Math.log1p(residuals.count())) {
            complaints.add(
                    "it all but rules out the " + (sampled ? "reading" : "long wait") + " at " + residuals.worstAt());
        }
        return complaints;
    }

    /** Returns the mean score if it is beyond chance, and else 0. No score has a variance below about 1. */
    private static double clear(Residuals.Score score, long count) {
        double variance = Math.max(count, score.squares() - score.sum() * score.sum() / Math.max(1, count));
        return count > 0 && Math.abs(score.sum()) > BEYOND_CHANCE * Math.sqrt(variance) * (1 + 10.0 / count)
                ? score.sum() / count
                : 0;
    }
}
