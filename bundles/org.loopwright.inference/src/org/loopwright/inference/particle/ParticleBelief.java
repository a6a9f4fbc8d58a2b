package org.loopwright.inference.particle;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * Averages the likelihoods of several independent particle filters, whose scatter gives the standard error. Both
 * hypotheses use the same random streams, so L is exactly 0 for as long as they agree.
 */
final class ParticleBelief implements Belief {
    private static final int GROUPS = 10;
    /** The weights have collapsed when the effective particles are fewer than this share of all. */
    private static final double COLLAPSED = 0.01;

    /** Past this standard error the groups' likelihoods are so skewed that ten of them do not show their own scatter. */
    private static final double UNRELIABLE = 0.35;

    /** Student's t for nine degrees of freedom over the normal quantile, so that two standard errors cover 95%. */
    private static final double FEW_GROUPS = 2.262 / 1.96;

    private final ParticleFilter model;
    private final int count;
    private final Workers workers;
    private final List<BootstrapFilter> groups;
    private double error;

    ParticleBelief(ParticleFilter model, int count, double time, List<Double> watched, long seed, Workers workers) {
        this.model = model;
        this.count = count;
        this.workers = workers.quiet();
        int parts = Math.min(GROUPS, count);
        groups = IntStream.range(0, parts)
                .mapToObj(i -> new BootstrapFilter(
                        model,
                        (count + i) / parts,
                        time,
                        watched,
                        RandomStreams.of(seed, "particles", i),
                        workers.monitor()))
                .toList();
    }

    @Override
    public void advance(double time) {
        workers.map("", groups.size(), (i, monitor) -> {
            groups.get(i).advance(time, monitor);
            return i;
        });
        checkHealth();
    }

    @Override
    public void jump(List<Double> change) {
        groups.forEach(group -> group.jump(change));
        checkHealth();
    }

    @Override
    public void sample(double[] readings) {
        groups.forEach(group -> group.sample(readings));
        checkHealth();
    }

    private void checkHealth() {
        error = Math.max(error, standardError());
        if (groups.stream().mapToDouble(BootstrapFilter::effectiveSize).sum()
                        < Math.max(COLLAPSED * count, 2 * groups.size())
                || error > UNRELIABLE) {
            workers.monitor()
                    .warn(
                            "The particle weights collapsed: a few particles carry nearly all the likelihood, so L and its standard error are unreliable. Use more --particles.");
        }
    }

    /** Returns each group's likelihood as a share of their sum. */
    private double[] shares() {
        double logSum = logLikelihood() + Math.log(groups.size());
        return groups.stream()
                .mapToDouble(group -> group.isAlive() ? Math.exp(group.logLikelihood() - logSum) : 0)
                .toArray();
    }

    @Override
    public double logLikelihood() {
        double peak = groups.stream()
                .mapToDouble(BootstrapFilter::logLikelihood)
                .max()
                .orElseThrow();
        return peak == Double.NEGATIVE_INFINITY
                ? peak
                : peak
                        + Math.log(groups.stream()
                                .mapToDouble(group -> Math.exp(group.logLikelihood() - peak))
                                .average()
                                .orElseThrow());
    }

    /**
     * The root mean square error of the logarithm of the mean likelihood. The groups' likelihoods are about log-normal, so
     * the scatter of their logarithms tells of large ones that none of them has met, and of the bias that this gives.
     */
    @Override
    public double standardError() {
        double[] shares = shares();
        double seen = Math.max(0, (shares.length * Dense.dot(shares, shares) - 1) / (shares.length - 1));
        var logs = new Moments(1);
        groups.stream()
                .filter(BootstrapFilter::isAlive)
                .forEach(group -> logs.add(new double[] {group.logLikelihood()}));
        double spread = logs.deviation(0);
        double variance = Math.max(seen, Math.expm1(spread * spread) / shares.length);
        return FEW_GROUPS
                * Math.min(
                        Math.sqrt(variance + variance * variance / 4), Math.sqrt(seen) + spread + spread * spread / 2);
    }

    @Override
    public double trackedMean() {
        return mean(model.tracked::evaluate);
    }

    private double mean(ToDoubleFunction<double[]> value) {
        return Dense.dot(
                shares(),
                groups.stream()
                        .mapToDouble(group -> group.isAlive() ? group.mean(value) : 0)
                        .toArray());
    }

    @Override
    public void predict(double[] means, double[] variances) {
        Measurement measurement = model.cell.measurement().orElseThrow();
        for (int i = 0; i < means.length; i++) {
            Expression count = model.cell.observed().get(i).count();
            double centre = mean(particle -> measurement.mean(count.evaluate(particle)));
            means[i] = centre;
            variances[i] = mean(particle -> {
                double own = measurement.mean(count.evaluate(particle));
                return Math.pow(own - centre, 2) + Math.pow(measurement.deviation(own, particle), 2);
            });
        }
    }

    @Override
    public double timeToFall(double drop) {
        // Particles that are all at rest say nothing of the rate soon after.
        return drop
                / Math.max(
                        100 / model.cell.horizon(),
                        groups.stream()
                                .mapToDouble(group -> group.highest(model.seenRate))
                                .max()
                                .orElse(0));
    }

    @Override
    public Quality quality() {
        return new Quality(Solver.PARTICLE, error, 0);
    }
}
