package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.experiment.compile.Exposure;
import org.loopwright.inference.Ratio;
import org.loopwright.kinetics.Moments;

/** The statistics of many runs under one input: each run's end, the first run in full, and moments over time. */
final class Ensemble {
    final Exposure exposure;
    final List<double[]> runs = new ArrayList<>();

    private final int times;
    private final Moments moments;
    private double[] firstRun = {};

    /** What is followed over time. */
    enum Course {
        L,
        L_TILDE,
        L_HAT,
        TILDE_GAP_SQUARED,
        HAT_GAP_SQUARED,
        Z,
        TWINS_MEAN,
        TWINS_HALF_GAP_SQUARED
    }

    /** What is kept of each run. The last three are {@link Inquiry#quality}. */
    enum End {
        L,
        L_TILDE,
        L_HAT,
        Z,
        L_SIGN,
        L_TIME,
        L_HAT_TIME,
        Z_TIME,
        L_SE,
        SOLVER,
        ERROR,
        LOST
    }

    /** A statistic that can decide. */
    enum Statistic {
        L("L", Course.L, End.L, End.L_TIME, 0),
        L_TILDE("L_tilde", Course.L_TILDE, End.L_TILDE, End.L_TIME, 2),
        L_HAT("L_hat", Course.L_HAT, End.L_HAT, End.L_HAT_TIME, 1),
        Z("z", Course.Z, End.Z, End.Z_TIME, 3);

        final String label;
        final Course course;
        final End end;
        final End time;
        final int colour;

        Statistic(String label, Course course, End end, End time, int colour) {
            this.label = label;
            this.course = course;
            this.end = end;
            this.time = time;
            this.colour = colour;
        }
    }

    Ensemble(Exposure exposure, int times) {
        this.exposure = exposure;
        this.times = times;
        moments = new Moments(Course.values().length * times);
    }

    /** Returns a run's courses end to end, in the order of {@link Course}. */
    static double[] courses(Trial.Outcome pathway, Optional<CircuitTrial.Outcome> circuit) {
        double[] ratios = pathway.ratio().values();
        double[] all = new double[Course.values().length * ratios.length];
        for (int t = 0; t < ratios.length; t++) {
            double z = circuit.isPresent() ? circuit.get().output()[t] : Double.NaN;
            double twin = circuit.isPresent() ? circuit.get().twin()[t] : Double.NaN;
            double tildeGap = ratios[t] - pathway.tilde()[t];
            double hatGap = ratios[t] - pathway.hat()[t];
            double[] now = {
                ratios[t],
                pathway.tilde()[t],
                pathway.hat()[t],
                tildeGap * tildeGap,
                hatGap * hatGap,
                z,
                (z + twin) / 2,
                (z - twin) * (z - twin) / 2
            };
            for (int course = 0; course < now.length; course++) {
                all[course * ratios.length + t] = now[course];
            }
        }
        return all;
    }

    /** Returns what is kept of a run, in the order of {@link End}. */
    static double[] end(Trial.Outcome pathway, Optional<CircuitTrial.Outcome> circuit) {
        Ratio ratio = pathway.ratio();
        int last = ratio.values().length - 1;
        double[] own = {
            ratio.last(),
            pathway.tilde()[last],
            pathway.hat()[last],
            circuit.map(outcome -> outcome.output()[last]).orElse(Double.NaN),
            ratio.verdict().sign(),
            ratio.verdict().time(),
            pathway.hatTime(),
            circuit.map(CircuitTrial.Outcome::time).orElse(Double.NaN),
            ratio.standardError()[last]
        };
        return DoubleStream.concat(Arrays.stream(own), Arrays.stream(Inquiry.quality(ratio)))
                .toArray();
    }

    /** Takes in a block: its packed moments, its first run's courses, and then the end of each run. */
    void absorb(List<double[]> parts) {
        moments.merge(parts.get(0));
        firstRun = runs.isEmpty() ? parts.get(1) : firstRun;
        runs.addAll(parts.subList(2, parts.size()));
    }

    String name() {
        return exposure.name();
    }

    double[] mean(Course course) {
        return over(course, moments::mean);
    }

    double[] deviation(Course course) {
        return over(course, moments::deviation);
    }

    double[] rootMean(Course course) {
        return over(course, i -> Math.sqrt(moments.mean(i)));
    }

    double[] first(Course course) {
        return over(course, i -> firstRun[i]);
    }

    double[] ends(End end) {
        return runs.stream().mapToDouble(run -> run[end.ordinal()]).toArray();
    }

    private double[] over(Course course, IntToDoubleFunction value) {
        return IntStream.range(course.ordinal() * times, (course.ordinal() + 1) * times)
                .mapToDouble(value)
                .toArray();
    }
}
