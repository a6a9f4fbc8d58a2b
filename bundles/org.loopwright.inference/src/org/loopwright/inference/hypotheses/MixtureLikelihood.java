package org.loopwright.inference.hypotheses;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.loopwright.base.Workers;
import org.loopwright.inference.Filter;
import org.loopwright.inference.HistoryLikelihood;
import org.loopwright.inference.Quality;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.observation.History;

/** The likelihood of one history under a hypothesis: the weighted mean over its models. */
public final class MixtureLikelihood {
    private final HistoryLikelihood[] parts;
    private final double[] logWeights;

    public MixtureLikelihood(
            List<? extends Filter> filters, double[] weights, History history, long seed, Workers workers) {
        parts = filters.stream()
                .map(filter -> new HistoryLikelihood(filter, history, seed, workers))
                .toArray(HistoryLikelihood[]::new);
        logWeights = Arrays.stream(weights).map(Math::log).toArray();
    }

    public void advance(double time) {
        for (HistoryLikelihood part : parts) {
            part.advance(time);
        }
    }

    public void observe() {
        for (HistoryLikelihood part : parts) {
            part.observe();
        }
    }

    public double logLikelihood() {
        return parts.length == 1 ? parts[0].logLikelihood() : Logs.sum(terms());
    }

    private double[] terms() {
        double[] terms = new double[parts.length];
        Arrays.setAll(terms, i -> logWeights[i] + parts[i].logLikelihood());
        return terms;
    }

    boolean isPossible() {
        return logLikelihood() > Double.NEGATIVE_INFINITY;
    }

    /** Returns the mean of a value over the models, as the history so far weighs them. */
    private double mean(ToDoubleFunction<HistoryLikelihood> value) {
        double[] shares = Logs.shares(terms());
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            sum += shares[i] > 0 ? shares[i] * value.applyAsDouble(parts[i]) : 0;
        }
        return sum;
    }

    double trackedMean() {
        return isPossible() ? mean(HistoryLikelihood::trackedMean) : Double.NaN;
    }

    double standardError() {
        return mean(HistoryLikelihood::standardError);
    }

    void predict(double[] means, double[] variances) {
        if (parts.length == 1) {
            parts[0].predict(means, variances);
            return;
        }
        double[] shares = Logs.shares(terms());
        double[] ownMeans = new double[means.length];
        double[] ownVariances = new double[means.length];
        Arrays.fill(means, 0);
        Arrays.fill(variances, 0);
        double total = 0;
        for (int i = 0; i < parts.length; i++) {
            if (shares[i] > 0) {
                parts[i].predict(ownMeans, ownVariances);
                total += shares[i];
                for (int k = 0; k < means.length; k++) {
                    double off = ownMeans[k] - means[k];
                    means[k] += off * (shares[i] / total);
                    variances[k] += shares[i] * (ownVariances[k] + off * (ownMeans[k] - means[k]));
                }
            }
        }
    }

    double timeToFall(double drop) {
        return Stream.of(parts)
                .filter(HistoryLikelihood::isPossible)
                .mapToDouble(part -> part.timeToFall(drop))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the quality of the present values. */
    Quality quality() {
        Quality worst = Stream.of(parts)
                .map(HistoryLikelihood::quality)
                .reduce(Quality::worst)
                .orElseThrow();
        return parts.length == 1 || !isPossible()
                ? worst
                : new Quality(worst.solver(), mean(part -> part.quality().error()), worst.lost());
    }

    /** Returns the log-likelihood of a whole history, whose rows end by the given time. */
    public static double of(
            List<? extends Filter> filters, double[] weights, History history, double end, Workers workers) {
        var likelihood = new MixtureLikelihood(filters, weights, history, 0, workers);
        for (int row = 0; row < history.size(); row++) {
            likelihood.observe();
        }
        likelihood.advance(end);
        return likelihood.logLikelihood();
    }
}
