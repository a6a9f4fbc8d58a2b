package org.loopwright.inference.particle;

import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Workers;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * Averages the likelihoods of several independent particle filters, whose scatter gives the standard error. Both
 * hypotheses use the same random streams, so L is exactly 0 for as long as they agree.
 */
public final class ParticleBelief implements Belief {
    private static final int GROUPS = 10;
    /** The weights have collapsed when the effective particles are fewer than this share of all. */
    private static final double COLLAPSED = 0.01;

    private static final double UNRELIABLE = 0.5;

    private final ParticleModel model;
    private final int count;
    private final Workers workers;
    private final List<BootstrapFilter> groups;
    private double error;

    public ParticleBelief(ParticleModel model, int count, long seed, Workers workers) {
        this.model = model;
        this.count = count;
        this.workers = workers.quiet();
        int parts = Math.min(GROUPS, count);
        groups = IntStream.range(0, parts)
                .mapToObj(i -> new BootstrapFilter(model, (count + i) / parts, RandomStreams.of(seed, "particles", i)))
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

    /** The relative standard error of the mean likelihood, which is that of its logarithm. */
    @Override
    public double standardError() {
        double[] shares = shares();
        return Math.sqrt(Math.max(0, (shares.length * Dense.dot(shares, shares) - 1) / (shares.length - 1)));
    }

    @Override
    public double trackedMean() {
        return Dense.dot(
                shares(),
                groups.stream()
                        .mapToDouble(group -> group.isAlive() ? group.mean(model.tracked) : 0)
                        .toArray());
    }

    @Override
    public double timeToFall(double drop) {
        // Particles that are all at rest say nothing of the rate soon after.
        return drop
                / Math.max(
                        100 / model.problem.horizon(),
                        groups.stream()
                                .mapToDouble(group -> group.highest(model.seenRate))
                                .max()
                                .orElse(0));
    }

    @Override
    public Ratio.Solver solver() {
        return Ratio.Solver.PARTICLE;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double lost() {
        return 0;
    }
}
