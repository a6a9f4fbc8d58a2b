package org.loopwright.experiment.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Observer;
import org.loopwright.inference.start.StartSampler;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.kinetics.stochastic.StochasticSimulator;
import org.loopwright.model.Sampling;

/** Simulates a pathway under one true input, observes it, and works out the likelihoods and the approximations. */
public final class PathwayTrial {
    public final Condition condition;

    private final Setup setup;
    private final DetectorSetup detecting;
    private final List<Condition.Variant> variants;
    private final List<Lazy<Population>> populations;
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
            History history,
            Likelihoods likelihoods,
            double[] tilde,
            double[] hat,
            List<double[]> counts,
            double hatTime) {}

    /** A circuit that reads the pathway, and so is simulated with it. */
    public interface Reader {
        /** Returns the network of both, in which the pathway's slots come first. */
        ReactionNetwork network(Condition variant);

        /** Returns the slots whose every change it must see. */
        BitSet watched();
    }

    /** What is needed to simulate one kind of cell. */
    private record Population(
            DetectionCompiler.CellKind kind,
            Optional<Approximation.Extended> extended,
            StochasticSimulator simulator,
            Optional<StartSampler> starts) {}

    public PathwayTrial(
            Condition condition, DetectorSetup detecting, Optional<Approximation> approximation, Setup setup) {
        this(
                condition,
                detecting,
                approximation,
                Optional.empty(),
                detecting.compiler.sampleTimes(detecting.detection, setup.values),
                setup);
    }

    /** @param samples the times of the samples, if the problem has a sampling */
    public PathwayTrial(
            Condition condition,
            DetectorSetup detecting,
            Optional<Approximation> approximation,
            Optional<Reader> reader,
            double[] samples,
            Setup setup) {
        this.condition = condition;
        this.detecting = detecting;
        this.setup = setup;
        this.samples = samples;
        List<DetectionCompiler.CellKind> kinds = detecting.kinds(condition);
        variants = kinds.stream().map(DetectionCompiler.CellKind::variant).toList();
        populations = kinds.stream()
                .map(kind -> new Lazy<>(() ->
                        Setup.blaming(detecting.detection.getPathway(), () -> population(kind, approximation, reader))))
                .toList();
        populations.get(0).get();
        stops = DoubleStream.concat(Arrays.stream(setup.times), Arrays.stream(samples))
                .sorted()
                .distinct()
                .toArray();
    }

    private Population population(
            DetectionCompiler.CellKind kind, Optional<Approximation> approximation, Optional<Reader> reader) {
        ReactionNetwork network = reader.map(
                        circuit -> circuit.network(kind.variant().condition()))
                .orElse(kind.compiled().network());
        Optional<Approximation.Extended> extended = approximation.map(known -> known.extend(network, 0));
        BitSet watched = Observer.watchedSlots(kind.model());
        extended.ifPresent(known -> watched.set(known.promoter()));
        reader.ifPresent(circuit -> watched.or(circuit.watched()));
        return new Population(
                kind,
                extended,
                Simulator.exact(extended.map(Approximation.Extended::network).orElse(network), watched),
                kind.model().resting().map(resting -> new StartSampler(kind.model(), setup.monitor())));
    }

    /** Returns the names of the species whose counts an outcome has. */
    public Set<String> species() {
        return populations.get(0).get().kind.compiled().amounts().keySet();
    }

    /** @param detailed whether to keep the counts, J0 and J1 */
    public Outcome run(int run, Thresholds thresholds, double hatLevel, boolean detailed, Workers workers) {
        return run(run, thresholds, hatLevel, detailed, (index, state) -> {}, workers);
    }

    /** @param reader sees the same run, at the output times and at its changes */
    public Outcome run(
            int run, Thresholds thresholds, double hatLevel, boolean detailed, Recorder reader, Workers workers) {
        return Setup.blaming(detecting.detection, () -> {
            Log log = simulate(run, hatLevel, detailed, reader, workers.monitor());
            History history = log.observer.history("run " + run + " of input '" + condition.name() + "'");
            Likelihoods found = (detailed
                            ? detecting.detector()
                            : detecting.detector().withoutMeans())
                    .likelihoods(
                            history,
                            setup.times,
                            thresholds,
                            RandomStreams.of(setup.seed, condition.name() + " filter", run)
                                    .nextLong(),
                            workers);
            return new Outcome(history, found, log.tilde, log.hat, log.counts, log.hatTime);
        });
    }

    /** Returns what is observed of one run, without filtering it. */
    public History observe(int run, Monitor monitor) {
        return simulate(run, Double.POSITIVE_INFINITY, false, (index, state) -> {}, monitor)
                .observer
                .history("");
    }

    private Log simulate(int run, double hatLevel, boolean detailed, Recorder reader, Monitor monitor) {
        String label = condition.name();
        Population population =
                populations.get(condition.draw(variants, setup.seed, run)).get();
        var log = new Log(
                population,
                new Observer(population.kind.model(), RandomStreams.of(setup.seed, label + " noise", run)),
                reader,
                hatLevel,
                detailed);
        double[] start = population.simulator.start();
        UniformRandomProvider random = RandomStreams.of(setup.seed, label + " start", run);
        population.starts.ifPresent(sampler -> sampler.draw(start, random, monitor));
        Sampling sampling = detecting.detection.getSampling();
        for (int frame = 0; sampling != null && frame < sampling.getBaseline(); frame++) {
            log.observer.sampleBaseline(start);
            population.starts.ifPresent(sampler ->
                    sampler.rest(start, samples.length > 1 ? samples[1] - samples[0] : setup.until, random, monitor));
        }
        population.simulator.runFrom(start, stops, RandomStreams.of(setup.seed, label, run), log, monitor);
        return log;
    }

    /** Returns L_hat along the rate equations, as the mean over the kinds of cell. */
    public double[] meanHat() {
        double[] mean = new double[setup.times.length];
        for (Lazy<Population> population :
                populations.get(0).get().extended.isPresent() ? populations : List.<Lazy<Population>>of()) {
            Approximation.Extended known = population.get().extended.orElseThrow();
            double[][] states = RateEquations.states(known.network(), setup.times, setup.monitor());
            Arrays.setAll(mean, t -> mean[t] + population.get().kind.variant().weight() * states[t][known.hat()]);
        }
        return populations.get(0).get().extended.isPresent() ? mean : setup.overTime(t -> Double.NaN);
    }

    /** Takes down one run. */
    private final class Log implements Recorder {
        private final Population population;
        private final Observer observer;
        private final Recorder reader;
        private final double hatLevel;
        private final boolean detailed;
        private final Optional<Approximation.Tilde> follower;
        private final double[] tilde = setup.overTime(t -> Double.NaN);
        private final double[] hat = tilde.clone();
        private final List<double[]> counts = new ArrayList<>();
        private double hatTime = Double.NaN;
        private int output;
        private int sample;

        Log(Population population, Observer observer, Recorder reader, double hatLevel, boolean detailed) {
            this.population = population;
            this.observer = observer;
            this.reader = reader;
            this.hatLevel = hatLevel;
            this.detailed = detailed;
            follower = population.extended.map(Approximation.Tilde::new);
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
                    hat[output] = state[population.extended.orElseThrow().hat()];
                }
                if (detailed) {
                    counts.add(population.kind.compiled().amountsIn(state));
                }
                reader.record(output++, state);
            }
        }

        @Override
        public void changed(double[] state) {
            observer.changed(state);
            reader.changed(state);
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
