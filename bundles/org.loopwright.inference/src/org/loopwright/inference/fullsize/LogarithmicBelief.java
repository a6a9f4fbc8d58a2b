package org.loopwright.inference.fullsize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.inference.Belief;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.Emissions;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;

/**
 * The plain solver with every probability held as its logarithm, and its series summed until every state's own sum has
 * converged. Nothing can underflow, however unlikely the history, and it is some fifty times as slow.
 */
public final class LogarithmicBelief implements Belief {
    /** The most state updates that one history may take: something like half a minute. */
    private static final double MOST_WORK = 3e8;

    private static final double MOST_STEPS = 2_000;
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    private final Attempt attempt;
    private final StateSpace space;
    private final int size;
    private final double[] loss;

    /** The logarithm of each state's probability, and then of what has left by each face since the last observation. */
    private double[] logs;

    private List<Double> watched;
    private Generator generator;
    private double now;
    private double logLikelihood;

    /** The matrix of uniformisation, entry by entry, in logarithms. */
    private record Steps(int[] from, int[] to, double[] logs) {
        static Steps of(Generator generator) {
            IntStream.Builder from = IntStream.builder();
            IntStream.Builder to = IntStream.builder();
            DoubleStream.Builder logs = DoubleStream.builder();
            Generator.Move entry = (source, target, rate) -> {
                from.add(source);
                to.add(target);
                logs.add(Math.log(Math.max(0, rate) / generator.uniformRate));
            };
            int size = generator.size();
            generator.forEachMove(
                    generator.space.chain.unseenChannels,
                    IntStream.range(0, size).toArray(),
                    entry);
            generator.leaks.forEach(leak -> entry.accept(leak.state(), size + leak.face(), leak.rate()));
            for (int i = 0; i < size + generator.space.faces(); i++) {
                entry.accept(
                        i,
                        i,
                        generator.uniformRate
                                - (i < size ? Math.max(0, generator.outflow[i] - generator.lowestSeen) : 0));
            }
            return new Steps(
                    from.build().toArray(), to.build().toArray(), logs.build().toArray());
        }
    }

    public LogarithmicBelief(Attempt attempt) {
        this.attempt = attempt;
        space = attempt.space();
        size = space.size();
        StartingPoint.Distribution first = attempt.start().on(space);
        logs = DoubleStream.concat(
                        Arrays.stream(first.logs()), Arrays.stream(first.loss()).map(Math::log))
                .toArray();
        loss = new double[space.faces()];
        logLikelihood = first.logChance();
        watched = attempt.start().watched;
        now = attempt.start().time;
        generator = attempt.generator(space, now, watched);
    }

    public static boolean isAffordable(Attempt attempt) {
        StateSpace space = attempt.space();
        double horizon = space.chain.cell.horizon();
        return space.size()
                        * (MOST_STEPS
                                + horizon * attempt.generator(space, horizon / 2, attempt.start().watched).uniformRate)
                < MOST_WORK;
    }

    @Override
    public void advance(double time) {
        while (now < time) {
            double end = Math.min(
                    Math.min(time, attempt.start().signals.nextInputChange(now)),
                    now + MOST_STEPS / generator.uniformRate);
            if (generator.uniformRate > 0) {
                logs = mix(generator.shared(Steps.class, Steps::of), generator.uniformRate * (end - now));
            }
            logLikelihood -= generator.lowestSeen * (end - now);
            now = end;
            generator = attempt.generator(space, now, watched);
            normalise();
        }
    }

    private double[] mix(Steps steps, double mean) {
        double[] term = Arrays.stream(logs).map(log -> log - mean).toArray();
        double[] sum = term.clone();
        boolean growing = true;
        for (int k = 1; growing || k < mean; k++) {
            attempt.monitor().check();
            double[] next = nothing();
            double weight = Math.log(mean / k);
            for (int e = 0; e < steps.from.length; e++) {
                next[steps.to[e]] = Logs.add(next[steps.to[e]], term[steps.from[e]] + steps.logs[e] + weight);
            }
            term = next;
            growing = false;
            for (int i = 0; i < sum.length; i++) {
                growing |= term[i] > sum[i] - Logs.NEGLIGIBLE;
                sum[i] = Logs.add(sum[i], term[i]);
            }
        }
        return sum;
    }

    private double[] nothing() {
        double[] none = new double[logs.length];
        Arrays.fill(none, NEVER);
        return none;
    }

    @Override
    public void jump(List<Double> change) {
        double[] after = nothing();
        for (int j : generator.explaining(change)) {
            for (int i = 0; i < size; i++) {
                int next = space.next[j][i];
                if (next != StateSpace.NOWHERE) {
                    int target = next >= 0 ? next : size - 2 - next;
                    after[target] = Logs.add(after[target], logs[i] + Math.log(generator.rates[j][i]));
                }
            }
        }
        for (int i = size; i < after.length; i++) {
            after[i] = Logs.add(after[i], logs[i] + Math.log(generator.rateBound.highest()));
        }
        watched = HiddenChain.after(watched, change);
        if (take(after)) {
            generator = attempt.generator(space, now, watched);
        }
    }

    @Override
    public void sample(double[] readings) {
        Emissions emissions = generator.emissions();
        double[] densities = new double[emissions.classes()];
        double[] beyond = emissions.beyondFaces(readings, densities, emissions.logDensities(readings, densities));
        Arrays.setAll(loss, face -> loss[face] + Math.exp(logs[size + face]));
        take(IntStream.range(0, logs.length)
                .mapToDouble(i -> logs[i] + (i < size ? densities[emissions.classOf[i]] : beyond[i - size]))
                .toArray());
    }

    private boolean take(double[] weighted) {
        logs = weighted;
        if (!normalise()) {
            return false;
        }
        Arrays.setAll(loss, face -> loss[face] + Math.exp(logs[size + face]));
        Arrays.fill(logs, size, logs.length, NEVER);
        space.rim.forEach(
                edge -> loss[edge.face()] += generator.outflow[edge.state()] > 0 ? Math.exp(logs[edge.state()]) : 0);
        return normalise();
    }

    /** Tells whether any probability is left, and asks for a larger box if too much of it is outside. */
    private boolean normalise() {
        double total = Logs.sum(Arrays.copyOf(logs, size));
        logLikelihood += total;
        if (total == NEVER) {
            return false;
        }
        Arrays.setAll(logs, i -> logs[i] - total);
        double[] lost = lostByFace();
        if (Dense.sum(lost) > Attempt.TOLERATED_LOSS) {
            throw new Retry(() -> new LogarithmicBelief(attempt.on(space.box.grown(lost))));
        }
        return true;
    }

    private double[] lostByFace() {
        return IntStream.range(0, loss.length)
                .mapToDouble(face -> Math.min(1, loss[face] + Math.exp(logs[size + face])))
                .toArray();
    }

    private double mean(double[] values) {
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.exp(logs[i]) * values[i])
                .sum();
    }

    @Override
    public void predict(double[] means, double[] variances) {
        generator.emissions().predict(moment -> mean(generator.emissions().moments[moment]), means, variances);
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double trackedMean() {
        return mean(generator.tracked);
    }

    @Override
    public double timeToFall(double drop) {
        return generator.rateBound.timeToFall(drop, mean(generator.seen));
    }

    @Override
    public Quality quality() {
        double lost = Dense.sum(logLikelihood == NEVER ? loss : lostByFace());
        return new Quality(Solver.LOGARITHMIC, lost, lost);
    }
}
