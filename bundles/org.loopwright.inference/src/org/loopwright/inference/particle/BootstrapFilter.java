package org.loopwright.inference.particle;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.expression.Expression;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/** A bootstrap particle filter with systematic resampling. Its estimate of the likelihood is unbiased. */
final class BootstrapFilter {
    private final ParticleFilter model;
    private final UniformRandomProvider random;
    private final double[] weights;
    private final double[] logFactors;
    private double[][] particles;
    private double logLikelihood;
    private double effectiveSize;

    BootstrapFilter(
            ParticleFilter model,
            int size,
            double time,
            List<Double> watched,
            UniformRandomProvider random,
            Monitor monitor) {
        this.model = model;
        this.random = random;
        particles = Stream.generate(() -> model.draw(time, random, monitor))
                .limit(size)
                .toArray(double[][]::new);
        weights = new double[size];
        Arrays.fill(weights, 1.0 / size);
        logFactors = new double[size];
        effectiveSize = size;
        if (!watched.isEmpty()) {
            weigh(particle -> Arrays.stream(model.cell.countsIn(particle))
                            .boxed()
                            .toList()
                            .equals(watched)
                    ? 0
                    : Double.NEGATIVE_INFINITY);
        }
    }

    boolean isAlive() {
        return logLikelihood > Double.NEGATIVE_INFINITY;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** Returns Kish's effective number of particles just after the last weighing. */
    double effectiveSize() {
        return isAlive() ? effectiveSize : 0;
    }

    /** Moves on in pieces short enough that the weights stay close within each. */
    void advance(double time, Monitor monitor) {
        while (isAlive() && particles[0][ReactionNetwork.TIME] < time) {
            double now = particles[0][ReactionNetwork.TIME];
            double rate = mean(model.seenRate::evaluate);
            double end = Math.min(
                    time, Math.max(Math.nextUp(now), now + (rate > 0 ? 1 / rate : model.cell.horizon() / 100)));
            weigh(particle -> {
                particle[model.hazard] = 0;
                model.simulator.carryOn(particle, end, random, monitor);
                return -particle[model.hazard];
            });
        }
    }

    void jump(List<Double> change) {
        List<Channel> explaining = model.seen.stream()
                .filter(channel -> model.cell.seenChange(channel).equals(change))
                .toList();
        weigh(particle -> {
            double total = 0;
            Channel chosen = null;
            for (Channel channel : explaining) {
                double propensity = model.network.checkedPropensity(channel, particle);
                total += propensity;
                chosen = random.nextDouble() * total < propensity ? channel : chosen;
            }
            if (chosen != null) {
                chosen.fire(particle, 1);
            }
            return Math.log(total);
        });
    }

    void sample(double[] readings) {
        Measurement measurement = model.cell.measurement().orElseThrow();
        weigh(particle -> measurement.logDensity(readings, model.cell.countsIn(particle), particle));
    }

    double mean(ToDoubleFunction<double[]> value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(particles[i]);
        }
        return sum;
    }

    double highest(Expression expression) {
        return Arrays.stream(particles).mapToDouble(expression::evaluate).max().orElse(0);
    }

    private void weigh(ToDoubleFunction<double[]> logFactor) {
        if (!isAlive()) {
            return;
        }
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < weights.length; i++) {
            logFactors[i] = Math.log(weights[i]) + logFactor.applyAsDouble(particles[i]);
            peak = Math.max(peak, logFactors[i]);
        }
        logLikelihood += peak;
        if (isAlive()) {
            for (int i = 0; i < weights.length; i++) {
                weights[i] = Math.exp(logFactors[i] - peak);
            }
            double mass = Dense.sum(weights);
            Dense.scale(weights, 1 / mass);
            logLikelihood += Math.log(mass);
            effectiveSize = 1 / Dense.dot(weights, weights);
            if (effectiveSize < 0.8 * weights.length || Arrays.stream(weights).anyMatch(weight -> weight == 0)) {
                resample();
            }
        }
    }

    private void resample() {
        double[][] drawn = new double[weights.length][];
        double point = (1 - random.nextDouble()) / weights.length;
        int source = 0;
        int lastWeighed = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .max()
                .orElseThrow();
        double reached = weights[0];
        for (int i = 0; i < drawn.length; i++) {
            while (reached < point && source < lastWeighed) {
                reached += weights[++source];
            }
            drawn[i] = particles[source].clone();
            point += 1.0 / weights.length;
        }
        particles = drawn;
        Arrays.fill(weights, 1.0 / weights.length);
    }
}
