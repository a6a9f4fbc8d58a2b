package org.loopwright.inference.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.inference.Belief;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Quality;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.statespace.Conservation;
import org.loopwright.kinetics.Channel;

/**
 * Weighs what a solver has dropped by what it could have explained. It supposes that the dropped probability may at any
 * moment be in any of the distant modes, and sums how much better each then explains the observations than the solver's
 * own distribution does (a CUSUM test; Page, 1954). Past a limit, the solver cannot be trusted.
 */
public final class ModeGuard implements Belief {
    /** About how much the counts in a mode scatter, as a multiple of Poisson's variance. */
    private static final double FANO = 2;

    private final Belief inner;
    private final Watch watch;
    private final CellModel cell;
    private final List<Channel> seen;
    private final double[][] modes;
    private final double[] sums;
    private double now;
    private double before;
    private double excess;

    /**
     * What is watched for, and what happens then.
     *
     * @param limit the sum at which a solver of the given quality cannot be trusted
     * @param alarm throws a {@link Retry}, or else warns; it is given the mode
     */
    public record Watch(
            CellModel cell,
            Conservation laws,
            DistantModes modes,
            ToDoubleFunction<Quality> limit,
            Consumer<double[]> alarm) {
        /** Returns the solver, watched from the given time and counts on. */
        public Supplier<Belief> over(Supplier<Belief> solver, double time, List<Double> watched) {
            return modes.states().isEmpty() ? solver : () -> new ModeGuard(this, solver, time, watched);
        }
    }

    private final UnaryOperator<Supplier<Belief>> again;

    private ModeGuard(Watch watch, Supplier<Belief> solver, double time, List<Double> watched) {
        this.watch = watch;
        again = better -> watch.over(better, time, watched);
        try {
            inner = solver.get();
        } catch (Retry retry) {
            throw new Retry(again.apply(retry.better()));
        }
        cell = watch.cell;
        seen = cell.network().channels().stream().filter(cell::isSeen).toList();
        modes = watch.modes.states().stream().map(double[]::clone).toArray(double[][]::new);
        sums = new double[modes.length];
        now = time;
        before = logLikelihood();
        for (double[] mode : modes) {
            IntStream.range(0, watched.size())
                    .forEach(i -> mode[cell.observed().get(i).slot()] = watched.get(i));
            watch.laws.completeMeans(mode);
        }
    }

    @Override
    public void advance(double time) {
        run(() -> inner.advance(time));
        for (double end; now < time && !seen.isEmpty(); now = end) {
            end = Math.min(time, cell.network().nextInputChange(now));
            for (int m = 0; m < modes.length; m++) {
                sums[m] -= (end - now) * rate(modes[m], channel -> true);
            }
        }
        now = Math.max(now, time);
        weigh(mode -> 0);
    }

    private double rate(double[] mode, Predicate<Channel> among) {
        cell.network().setInputs(mode, now);
        return seen.stream()
                .filter(among)
                .mapToDouble(channel -> Math.max(0, channel.rate().evaluate(mode)))
                .sum();
    }

    @Override
    public void jump(List<Double> change) {
        run(() -> inner.jump(change));
        weigh(mode -> Math.log(rate(mode, channel -> cell.seenChange(channel).equals(change))));
        for (double[] mode : modes) {
            IntStream.range(0, change.size())
                    .forEach(i -> mode[cell.observed().get(i).slot()] += change.get(i));
            watch.laws.completeMeans(mode);
        }
    }

    @Override
    public void sample(double[] readings) {
        run(() -> inner.sample(readings));
        Measurement measurement = cell.measurement().orElseThrow();
        weigh(mode -> {
            cell.network().setInputs(mode, now);
            double[] counts = cell.countsIn(mode);
            return IntStream.range(0, counts.length)
                    .filter(i -> !Double.isNaN(readings[i]))
                    .mapToDouble(i -> {
                        double mean = measurement.mean(counts[i]);
                        return measurement.logApproximateDensity(
                                readings[i],
                                mean,
                                Math.pow(measurement.deviation(mean, mode), 2)
                                        + Math.pow(measurement.gain(), 2) * (0.2 + FANO * Math.abs(counts[i])));
                    })
                    .sum();
        });
    }

    private void weigh(ToDoubleFunction<double[]> logDensity) {
        double after = logLikelihood();
        for (int m = 0; m < modes.length; m++) {
            double own = logDensity.applyAsDouble(modes[m]);
            sums[m] = own == Double.NEGATIVE_INFINITY ? 0 : Math.max(0, sums[m] + own - (after - before));
        }
        before = after;
        int best = Dense.indexOfMax(sums);
        if (sums[best] > watch.limit.applyAsDouble(inner.quality())) {
            watch.alarm.accept(modes[best]);
            excess = Math.max(excess, sums[best]);
        }
    }

    private void run(Runnable step) {
        ask(() -> {
            step.run();
            return 0;
        });
    }

    /** A solver that takes over from the inner one is watched too. */
    private double ask(DoubleSupplier question) {
        try {
            return question.getAsDouble();
        } catch (Retry retry) {
            throw new Retry(again.apply(retry.better()));
        }
    }

    @Override
    public void predict(double[] means, double[] variances) {
        run(() -> inner.predict(means, variances));
    }

    @Override
    public double logLikelihood() {
        return ask(inner::logLikelihood);
    }

    @Override
    public double trackedMean() {
        return ask(inner::trackedMean);
    }

    @Override
    public double timeToFall(double drop) {
        return ask(() -> inner.timeToFall(drop));
    }

    @Override
    public double standardError() {
        return inner.standardError() + excess;
    }

    @Override
    public Quality quality() {
        Quality own = inner.quality();
        return new Quality(own.solver(), own.error() + excess, own.lost());
    }

    /** Returns the start of a warning that a history favours the mode. */
    public static String favours(CellModel cell, double[] mode) {
        return "A history fits a state that the model reaches only rarely ("
                + Arrays.stream(new MeanField(cell.network()).slots)
                        .filter(slot -> !cell.watched().contains(slot))
                        .limit(4)
                        .mapToObj(slot ->
                                cell.network().name(slot) + " near " + Numbers.rounded(Math.rint(mode[slot]), 2))
                        .collect(Collectors.joining(", "))
                + ")";
    }
}
