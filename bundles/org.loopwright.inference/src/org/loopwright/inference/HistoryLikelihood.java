package org.loopwright.inference;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.loopwright.base.Workers;
import org.loopwright.inference.observation.History;

/**
 * The likelihood of one history under one model, row by row. When a solver gives up, a surer one is taken through the
 * rows so far; what was reported before then stands, since it depended on nothing later.
 */
public final class HistoryLikelihood {
    private final History history;
    private final boolean sampled;
    private final double[] readings;

    /** What the cell's own background adds to each reading. */
    private final double[] background;

    private Belief belief;

    private int rows;
    private double now;
    private double logLikelihood;

    public HistoryLikelihood(Filter filter, History history, long seed, Workers workers) {
        this.history = history;
        sampled = filter.model().isSampled();
        readings = new double[history.width()];
        background = new double[readings.length];
        belief = replay(filter.start(history, seed, workers));
    }

    /** Takes in that nothing was seen up to the time. */
    public void advance(double time) {
        if (time > now && isPossible()) {
            now = time;
            try {
                belief.advance(time);
                logLikelihood = belief.logLikelihood();
            } catch (Belief.Retry retry) {
                belief = replay(retry.better());
            }
        }
    }

    /** Takes in the next row. */
    public void observe() {
        advance(history.time(rows));
        rows++;
        if (isPossible()) {
            try {
                take(belief, rows - 1);
                logLikelihood = belief.logLikelihood();
            } catch (Belief.Retry retry) {
                belief = replay(retry.better());
            }
        }
    }

    private void take(Belief taker, int row) {
        if (sampled) {
            for (int i = 0; i < readings.length; i++) {
                readings[i] = history.value(row, i) - background[i];
            }
            taker.sample(readings);
        } else if (history.changesAt(row)) {
            taker.jump(history.change(row));
        }
    }

    private Belief replay(Supplier<Belief> first) {
        for (Supplier<Belief> solver = first; ; ) {
            try {
                Belief fresh = solver.get();
                if (history.baseline().length > 0) {
                    fresh.predict(background, new double[background.length]);
                    Arrays.setAll(background, i -> history.baseline()[i] - background[i]);
                }
                for (int row = 0; row < rows && fresh.logLikelihood() > Double.NEGATIVE_INFINITY; row++) {
                    fresh.advance(history.time(row));
                    take(fresh, row);
                }
                if (fresh.logLikelihood() > Double.NEGATIVE_INFINITY) {
                    fresh.advance(now);
                }
                logLikelihood = fresh.logLikelihood();
                return fresh;
            } catch (Belief.Retry retry) {
                solver = retry.better();
            }
        }
    }

    private double ask(ToDoubleFunction<Belief> question) {
        while (true) {
            try {
                return question.applyAsDouble(belief);
            } catch (Belief.Retry retry) {
                belief = replay(retry.better());
            }
        }
    }

    public boolean isPossible() {
        return logLikelihood > Double.NEGATIVE_INFINITY;
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** Writes the mean and the variance of each reading of a sample that would be taken now. */
    public void predict(double[] means, double[] variances) {
        ask(asked -> {
            asked.predict(means, variances);
            return 0;
        });
        for (int i = 0; i < means.length; i++) {
            means[i] += background[i];
        }
    }

    public double trackedMean() {
        return ask(Belief::trackedMean);
    }

    public double timeToFall(double drop) {
        return ask(asked -> asked.timeToFall(drop));
    }

    public double standardError() {
        return belief.standardError();
    }

    public Quality quality() {
        return belief.quality();
    }
}
