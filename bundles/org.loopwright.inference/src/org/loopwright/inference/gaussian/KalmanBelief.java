package org.loopwright.inference.gaussian;

import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.ReactionNetwork;

/** A normal distribution over the hidden counts. */
final class KalmanBelief implements Belief {
    /** A count is too low for a normal distribution if its mean is less than so many of its deviations. */
    private static final double DEVIATIONS = 2.5;

    /** The variance of rounding to whole molecules, which stands in for the noise of an exact count. */
    private static final double ROUNDING = 1.0 / 12;

    private final GaussianFilter filter;
    private final LinearNoise equations;
    private final LinearNoise.Integration integration;
    private final ReactionNetwork network;
    private final Measurement measurement;
    private final Monitor monitor;
    private final double[] moments;
    private final double[] state;
    private final int[] lowSamples;
    private int samples;
    private double solvedUntil;
    private double now;
    private double logLikelihood;

    KalmanBelief(GaussianFilter filter, double[] moments, Monitor monitor) {
        this.filter = filter;
        this.moments = moments;
        this.monitor = monitor;
        equations = filter.equations;
        integration = equations.new Integration(monitor);
        network = filter.cell.network();
        measurement = filter.cell.measurement().orElseThrow();
        state = network.initialAmounts();
        lowSamples = new int[equations.slots.length];
    }

    @Override
    public void advance(double time) {
        now = Math.max(now, time);
    }

    /** Solves the given moments from the last sample up to now, and puts their means into the state. */
    private void solve(double[] solved) {
        for (double time = solvedUntil, end; time < now; time = end) {
            end = Math.min(now, network.nextInputChange(time));
            network.setInputs(state, time);
            integration.advance(solved, state, time, end);
        }
        network.setInputs(state, now);
        equations.fill(solved, state);
    }

    private void catchUp() {
        solve(moments);
        solvedUntil = now;
    }

    /** What is expected of one reading: its mean and variance, and its covariance with each count. */
    private record Forecast(double mean, double variance, double[] covariances) {}

    private Forecast forecast(int observed) {
        int size = equations.slots.length;
        equations.fill(moments, state);
        double count = filter.cell.observed().get(observed).count().evaluate(state);
        double mean = measurement.mean(count);
        double variance = Math.max(
                Math.pow(measurement.deviation(mean, state), 2), ROUNDING * Math.pow(measurement.resolution(), 2));
        double[] slopes = Stream.of(filter.slopes[observed])
                .mapToDouble(slope -> measurement.gain() * slope.evaluate(state))
                .toArray();
        double[] covariances = new double[size];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size && slopes[j] != 0; i++) {
                covariances[i] += moments[equations.index(i, j)] * slopes[j];
            }
            mean += slopes[j] * Math.min(0, moments[j]);
        }
        return new Forecast(mean, variance + Math.max(0, Dense.dot(slopes, covariances)), covariances);
    }

    @Override
    public void sample(double[] readings) {
        catchUp();
        checkCounts();
        for (int observed = 0; observed < readings.length; observed++) {
            if (!Double.isNaN(readings[observed])) {
                Forecast forecast = forecast(observed);
                logLikelihood +=
                        measurement.logApproximateDensity(readings[observed], forecast.mean, forecast.variance);
                for (int i = 0; i < lowSamples.length; i++) {
                    double gain = forecast.covariances[i] / forecast.variance;
                    moments[i] += gain * (readings[observed] - forecast.mean);
                    for (int j = 0; j <= i; j++) {
                        moments[equations.index(i, j)] -= gain * forecast.covariances[j];
                    }
                }
            }
        }
    }

    /** Warns of a count that has been too low at half of the samples, as one that only starts from 0 is not. */
    private void checkCounts() {
        samples++;
        for (int i = 0; i < lowSamples.length; i++) {
            double variance = moments[equations.index(i, i)];
            if (variance > 1e-9
                    && (moments[i] < DEVIATIONS * Math.sqrt(variance) || moments[i] < 2 * DEVIATIONS * DEVIATIONS)) {
                lowSamples[i]++;
                if (2 * lowSamples[i] > samples && (samples > 2 || now > filter.cell.horizon() / 4)) {
                    monitor.warn(
                            "The count of " + network.name(equations.slots[i])
                                    + " is too low for the Gaussian filter, so its likelihoods may be far off. The exact filter and --filter particle have no such limit.");
                }
            }
        }
    }

    @Override
    public void predict(double[] means, double[] variances) {
        catchUp();
        for (int observed = 0; observed < means.length; observed++) {
            Forecast forecast = forecast(observed);
            means[observed] = forecast.mean;
            variances[observed] = forecast.variance;
        }
    }

    /** Between samples it works on a copy, so that asking changes no later result. */
    @Override
    public double trackedMean() {
        solve(moments.clone());
        return filter.cell.trackedIn().evaluate(state);
    }

    @Override
    public void jump(List<Double> change) {
        throw new IllegalStateException("Nothing is watched.");
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double timeToFall(double drop) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Quality quality() {
        return new Quality(Solver.GAUSSIAN, Double.NaN, 0);
    }
}
