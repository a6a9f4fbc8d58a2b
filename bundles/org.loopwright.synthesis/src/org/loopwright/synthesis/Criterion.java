package org.loopwright.synthesis;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What counts as deciding well. A high output means positive. Run r of input i has the output at r x inputs + i.
 *
 * @param truths for each input 1 if it is positive, -1 if it is negative, and 0 if it is not scored
 * @param falsePositiveRate the rate at which misses are counted; empty for the balanced error
 */
public record Criterion(List<Integer> truths, OptionalDouble falsePositiveRate) {

    public Criterion balanced() {
        return new Criterion(truths, OptionalDouble.empty());
    }

    /** Returns the number that is to be small. */
    public double error(ErrorRates rates) {
        return falsePositiveRate.isPresent() ? rates.misses() : rates.balanced();
    }

    public double[] interval(ErrorRates rates) {
        return falsePositiveRate.isPresent() ? rates.missInterval() : rates.balancedInterval();
    }

    /** Returns the error of a guess. */
    public double chance() {
        return 1 - falsePositiveRate.orElse(0.5);
    }

    /** Tells whether the rates are hardly better than a guess's. */
    public boolean isNearChance(ErrorRates rates) {
        return error(rates) > 0.9 * chance();
    }

    int count(int truth) {
        return Collections.frequency(truths, truth);
    }

    /** Returns the rates at the best threshold. */
    public ErrorRates best(int[] outputs) {
        int[] negatives = sorted(outputs, -1);
        return falsePositiveRate.isPresent()
                ? within(falsePositiveRate.getAsDouble(), outputs, negatives)
                : at(outputs, mostBalanced(sorted(outputs, 1), negatives));
    }

    /** The threshold is a quantile of the negative runs, so its interval lies between two others of them. */
    private ErrorRates within(double rate, int[] outputs, int[] negatives) {
        double reach = ErrorRates.Z_95 * Math.sqrt(rate * (1 - rate) / negatives.length);
        ErrorRates rates = at(outputs, lowestWithin(rate, negatives));
        return rates.with(new ErrorRates.Leeway(
                rates.misses()
                        - at(outputs, lowestWithin(rate + reach, negatives)).misses(),
                at(outputs, lowestWithin(rate - reach, negatives)).misses() - rates.misses()));
    }

    private static int lowestWithin(double rate, int[] negatives) {
        int accepted = (int) Math.max(0, Math.min(negatives.length - 1, rate * negatives.length + 1e-9));
        return negatives[negatives.length - 1 - accepted] + 1;
    }

    private static int mostBalanced(int[] positives, int[] negatives) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        int missed = 0;
        // Only a threshold just above a negative run can be the best.
        for (int refused = 1; refused <= negatives.length; refused++) {
            int threshold = negatives[refused - 1] + 1;
            if (refused < negatives.length && negatives[refused] < threshold) {
                continue;
            }
            while (missed < positives.length && positives[missed] < threshold) {
                missed++;
            }
            double sum = (double) (negatives.length - refused) / negatives.length + (double) missed / positives.length;
            if (sum < least) {
                least = sum;
                // Halfway to the next positive run decides these runs as well, and leaves room for others.
                best = missed < positives.length ? (threshold + positives[missed]) / 2 : threshold;
            }
        }
        return best;
    }

    private int[] sorted(int[] outputs, int truth) {
        return IntStream.range(0, outputs.length)
                .filter(column -> truths.get(column % truths.size()) == truth)
                .map(column -> outputs[column])
                .sorted()
                .toArray();
    }

    public ErrorRates at(int[] outputs, int threshold) {
        int runs = outputs.length / truths.size();
        double[] rates = new double[2];
        double[] variances = new double[2];
        for (int input = 0; input < truths.size(); input++) {
            int truth = truths.get(input);
            if (truth != 0) {
                double accepted = accepted(outputs, input, threshold);
                int side = truth > 0 ? 0 : 1;
                rates[side] += (truth > 0 ? 1 - accepted : accepted) / count(truth);
                variances[side] += accepted * (1 - accepted) / runs / count(truth) / count(truth);
            }
        }
        return new ErrorRates(
                threshold,
                rates[0],
                rates[1],
                variances[0],
                variances[1],
                runs * count(1),
                runs * count(-1),
                ErrorRates.Leeway.NONE);
    }

    /** Returns the share of one input's runs that are called positive. */
    public double accepted(int[] outputs, int input, int threshold) {
        int accepted = 0;
        for (int column = input; column < outputs.length; column += truths.size()) {
            accepted += outputs[column] >= threshold ? 1 : 0;
        }
        return (double) accepted / (outputs.length / truths.size());
    }
}
