package org.loopwright.inference.matrix;

import java.util.List;
import java.util.function.Supplier;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;

/** One cell's part of what a {@link CellBatch} worked out. Asked for anything else, it gives way to a real solver. */
final class Precomputed implements Belief {
    private final Course course;
    private final Quality quality;
    private final Supplier<Belief> otherwise;
    private int taken;
    private double now;

    /**
     * One cell at the start, and then just after each sample. The last two are empty unless they were asked for.
     *
     * @param forecasts what was expected of each sample: a row of means and then one of variances, for each species
     */
    record Course(double[] times, double[] logLikelihoods, double[] tracked, double[][] forecasts) {}

    Precomputed(Course course, Quality quality, Supplier<Belief> otherwise) {
        this.course = course;
        this.quality = quality;
        this.otherwise = otherwise;
    }

    @Override
    public void advance(double time) {
        now = Math.max(now, time);
    }

    @Override
    public void sample(double[] readings) {
        taken++;
    }

    @Override
    public void jump(List<Double> change) {
        throw new Retry(otherwise);
    }

    @Override
    public void predict(double[] means, double[] variances) {
        if (taken + 1 == course.times.length || course.times[taken + 1] != now || course.forecasts.length == 0) {
            throw new Retry(otherwise);
        }

        for (int i = 0; i < means.length; i++) {
            means[i] = course.forecasts[2 * i][taken + 1];
            variances[i] = course.forecasts[2 * i + 1][taken + 1];
        }
    }

    @Override
    public double logLikelihood() {
        return course.logLikelihoods[taken];
    }

    @Override
    public double trackedMean() {
        if (course.times[taken] != now || course.tracked.length == 0) {
            throw new Retry(otherwise);
        }
        return course.tracked[taken];
    }

    @Override
    public double timeToFall(double drop) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Quality quality() {
        return quality;
    }
}
