package org.loopwright.experiment.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Observer;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Method;
import org.loopwright.model.Pathway;

/** Simulates a pathway under one true input, observes it, and works out L and its approximations. */
public final class PathwayTrial {
    public final Condition condition;
    public final Compiled compiled;
    final Optional<Approximation.Extended> extended;

    private final Setup setup;
    private final DetectorSetup detecting;
    private final Simulator simulator;
    private final double[] samples;
    /** The output times and the times of the samples, together. */
    private final double[] stops;

    /**
     * One run at the output times. The approximations are NaN where the problem has none.
     *
     * @param counts for each time, the count of each species; empty unless asked for
     * @param hatTime when L_hat first reached the level asked for, or NaN
     */
    public record Outcome(
            History history, Ratio ratio, double[] tilde, double[] hat, List<double[]> counts, double hatTime) {}

    public PathwayTrial(
            Condition condition, DetectorSetup detecting, Optional<Approximation> approximation, Setup setup) {
        this.condition = condition;
        this.detecting = detecting;
        this.setup = setup;
        Pathway pathway = detecting.detection.getPathway();
        compiled = setup.compiler.compile(pathway, condition);
        extended = approximation.map(known -> known.extend(compiled.network(), 0));
        BitSet watched = Observer.watchedSlots(detecting.problem);
        extended.ifPresent(known -> watched.set(known.promoter()));
        simulator = setup.simulator(
                pathway, extended.map(Approximation.Extended::network).orElse(compiled.network()), Method.SSA, watched);
        samples = new DetectionCompiler(setup.compiler, setup.until).sampleTimes(detecting.detection, setup.values);
        stops = DoubleStream.concat(Arrays.stream(setup.times), Arrays.stream(samples))
                .sorted()
                .distinct()
                .toArray();
    }

    /** @param detailed whether to keep the counts, J0 and J1 */
    public Outcome run(int run, Thresholds thresholds, double hatLevel, boolean detailed, Workers workers) {
        String label = condition.name();
        var log = new Log(
                new Observer(detecting.problem, RandomStreams.of(setup.seed, label + " noise", run)),
                hatLevel,
                detailed);
        return Setup.blaming(detecting.detection, () -> {
            simulator.run(stops, RandomStreams.of(setup.seed, label, run), log, workers.monitor());
            History history = log.observer.history("run " + run + " of input '" + label + "'");
            Ratio ratio = (detailed
                            ? detecting.detector()
                            : detecting.detector().withoutMeans())
                    .filter(
                            history,
                            setup.times,
                            thresholds,
                            RandomStreams.of(setup.seed, label + " filter", run).nextLong(),
                            workers);
            return new Outcome(history, ratio, log.tilde, log.hat, log.counts, log.hatTime);
        });
    }

    /** Returns L_hat along the rate equations. */
    public double[] meanHat() {
        return extended.map(known -> Arrays.stream(RateEquations.states(known.network(), setup.times, setup.monitor()))
                        .mapToDouble(state -> state[known.hat()])
                        .toArray())
                .orElseGet(() -> setup.overTime(t -> Double.NaN));
    }

    /** Takes down one run. */
    private final class Log implements Recorder {
        private final Observer observer;
        private final double hatLevel;
        private final boolean detailed;
        private final Optional<Approximation.Tilde> follower = extended.map(Approximation.Tilde::new);
        private final double[] tilde = setup.overTime(t -> Double.NaN);
        private final double[] hat = tilde.clone();
        private final List<double[]> counts = new ArrayList<>();
        private double hatTime = Double.NaN;
        private int output;
        private int sample;

        Log(Observer observer, double hatLevel, boolean detailed) {
            this.observer = observer;
            this.hatLevel = hatLevel;
            this.detailed = detailed;
        }

        @Override
        public void record(int index, double[] state) {
            if (sample < samples.length && samples[sample] == stops[index]) {
                observer.sample(state);
                sample++;
            }
            if (setup.times[output] == stops[index]) {
                if (follower.isPresent()) {
                    tilde[output] = follower.get().at(stops[index]);
                    hat[output] = state[extended.get().hat()];
                }
                if (detailed) {
                    counts.add(compiled.amountsIn(state));
                }
                output++;
            }
        }

        @Override
        public void changed(double[] state) {
            observer.changed(state);
            if (follower.isPresent()) {
                follower.get().changed(state);
            }
        }

        @Override
        public double integralAlarm() {
            return follower.isPresent() ? hatLevel : Double.POSITIVE_INFINITY;
        }

        @Override
        public void reached(double time) {
            hatTime = time;
        }
    }
}
