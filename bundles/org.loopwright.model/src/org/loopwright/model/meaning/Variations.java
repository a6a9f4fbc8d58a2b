package org.loopwright.model.meaning;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.loopwright.base.Numbers;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Variation;

/** The probabilities that a study gives: of the values of a varying parameter, and of hypotheses. */
public final class Variations {
    private static final double ROUNDING = 1e-6;

    private Variations() {}

    /** Returns the probability of each value. */
    public static double[] weights(Variation variation, Values values) {
        int count = values.numbers(variation, Literals.VARIATION__VALUES).length;
        double[] given = values.numbers(variation, Literals.VARIATION__WEIGHTS);
        double[] weights = given.length > 0
                ? given
                : DoubleStream.generate(() -> 1).limit(count).toArray();
        if (weights.length != count) {
            throw new ModelException(
                    variation,
                    Literals.VARIATION__WEIGHTS,
                    "It has " + count + " values and " + weights.length + " weights. Give one weight for each value.");
        }
        double sum = Arrays.stream(weights).sum();
        if (!(sum > 0 && Double.isFinite(sum)) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new ModelException(
                    variation,
                    Literals.VARIATION__WEIGHTS,
                    "The weights must be finite and 0 or more, and one must be above 0.");
        }
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Returns the prior of each of {@link Names#hypotheses}. */
    public static double[] priors(Detection detection, Values values) {
        double[] given = Names.hypotheses(detection).stream()
                .mapToDouble(hypothesis -> values.number(hypothesis, Literals.HYPOTHESIS__PRIOR, Double.NaN))
                .toArray();
        if (detection.eIsSet(Literals.DETECTION__PRIOR) && given.length == 2) {
            double prior = values.number(detection, Literals.DETECTION__PRIOR);
            return new double[] {1 - prior, prior};
        }
        long open = Arrays.stream(given).filter(Double::isNaN).count();
        double rest = 1 - Arrays.stream(given).filter(Double::isFinite).sum();
        if (open == 0 ? Math.abs(rest) > ROUNDING : rest < ROUNDING) {
            throw new ModelException(
                    detection,
                    "The priors of its hypotheses add up to " + Numbers.brief(1 - rest)
                            + (open == 0
                                    ? ". Make them add up to 1."
                                    : ", which leaves nothing for those without one. Lower them."));
        }
        return Arrays.stream(given)
                .map(prior -> Double.isNaN(prior) ? rest / open : prior)
                .toArray();
    }
}
