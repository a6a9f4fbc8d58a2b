package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.inference.Quality;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.kinetics.statistics.Moments;

/** The statistics of many runs under one input: each run's end, the first run in full, and moments over time. */
final class Ensemble {
    final Condition condition;
    final List<End> runs = new ArrayList<>();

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

    /**
     * What is kept of each run.
     *
     * @param hatTime when L_hat reached its threshold, and {@code outputTime} when z did; NaN for never
     * @param likelihoods the numbers under {@link DetectorSetup#columns}
     */
    record End(
            double ratio,
            double tilde,
            double hat,
            double output,
            Ratio.Verdict verdict,
            double hatTime,
            double outputTime,
            double standardError,
            Quality quality,
            double[] likelihoods,
            String likeliest) {}

    /**
     * Some runs of one input.
     *
     * @param firstRun the {@link #courses} of run 1, if it is among them
     */
    record Runs(Moments.Summary moments, Optional<double[]> firstRun, List<End> ends, Decoding.Summary decoding) {}

    /** A statistic that can decide. */
    enum Statistic {
        L("L", Course.L, End::ratio, end -> end.verdict().time(), 0),
        L_TILDE("L_tilde", Course.L_TILDE, End::tilde, end -> Double.NaN, 2),
        L_HAT("L_hat", Course.L_HAT, End::hat, End::hatTime, 1),
        Z("z", Course.Z, End::output, End::outputTime, 3);

        final String label;
        final Course course;
        final ToDoubleFunction<End> end;
        final ToDoubleFunction<End> time;
        final int colour;

        Statistic(String label, Course course, ToDoubleFunction<End> end, ToDoubleFunction<End> time, int colour) {
            this.label = label;
            this.course = course;
            this.end = end;
            this.time = time;
            this.colour = colour;
        }

        static List<Statistic> available(boolean approximated, boolean circuit) {
            return Stream.of(values())
                    .filter(statistic -> statistic == L || (statistic == Z ? circuit : approximated))
                    .toList();
        }

        /** Returns those that are scored as decision rules. */
        static List<Statistic> deciding(List<Statistic> statistics) {
            return statistics.stream().filter(statistic -> statistic != L_TILDE).toList();
        }
    }

    Ensemble(Condition condition, int times) {
        this.condition = condition;
        this.times = times;
        moments = new Moments(Course.values().length * times);
    }

    /** Returns a run's courses end to end, in the order of {@link Course}. */
    static double[] courses(PathwayTrial.Outcome pathway, Optional<CircuitTrial.Outcome> circuit) {
        double[] ratios = pathway.likelihoods().ratio().values();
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

    static End end(PathwayTrial.Outcome pathway, Optional<CircuitTrial.Outcome> circuit, DetectorSetup detecting) {
        Ratio ratio = pathway.likelihoods().ratio();
        int last = ratio.values().length - 1;
        return new End(
                ratio.last(),
                pathway.tilde()[last],
                pathway.hat()[last],
                circuit.map(outcome -> outcome.output()[last]).orElse(Double.NaN),
                ratio.verdict(),
                pathway.hatTime(),
                circuit.map(CircuitTrial.Outcome::time).orElse(Double.NaN),
                ratio.standardError()[last],
                pathway.likelihoods().quality(),
                detecting.numbers(pathway.likelihoods(), last),
                detecting.verdict(pathway.likelihoods(), last));
    }

    void absorb(Runs more) {
        moments.merge(more.moments());
        firstRun = more.firstRun().orElse(firstRun);
        runs.addAll(more.ends());
    }

    String name() {
        return condition.name();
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

    double[] ends(ToDoubleFunction<End> value) {
        return runs.stream().mapToDouble(value).toArray();
    }

    private double[] over(Course course, IntToDoubleFunction value) {
        return IntStream.range(course.ordinal() * times, (course.ordinal() + 1) * times)
                .mapToDouble(value)
                .toArray();
    }
}
