package org.loopwright.experiment.likelihood;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Circuit;
import org.loopwright.model.Likelihood;
import org.loopwright.model.Parameter;

/**
 * Runs a circuit under one true input. Two copies of its genes share the input and its inducers, so that what the two
 * outputs have in common is the input's noise and what sets them apart is their own (Elowitz and others, 2002). A
 * circuit that follows the pathway is simulated with it, so that z and L come from one history.
 */
final class CircuitTrial implements PathwayTrial.Reader {
    private final Setup setup;
    private final Likelihood experiment;
    private final Condition condition;
    private final Map<Parameter, Double> fitted;
    private final List<Condition.Variant> variants;
    private final List<Lazy<Simulator>> simulators;
    private final int output;
    private final Expression twin;

    /**
     * One run at the output times.
     *
     * @param time when the first copy's output reached the level asked for, or NaN
     */
    record Outcome(double[] output, double[] twin, double time) {}

    /** @param fitted the values that a fit gave the circuit's parameters */
    CircuitTrial(Likelihood experiment, Condition condition, Map<Parameter, Double> fitted, Setup setup) {
        this.setup = setup;
        this.experiment = experiment;
        this.condition = condition;
        this.fitted = fitted;
        Circuit circuit = experiment.getCircuit();
        variants = condition.variants();
        Compiled compiled = compile(variants.get(0).condition());
        output = compiled.slot(circuit.getOutput());
        twin = compiled.amounts().get(ModelCompiler.twinOf(circuit.getOutput()));
        simulators = variants.stream()
                .map(variant -> new Lazy<>(() -> setup.simulator(
                        circuit, network(variant.condition()), experiment.getCircuitMethod(), watched())))
                .toList();
    }

    private Compiled compile(Condition variant) {
        Condition own = variant;
        for (var value : fitted.entrySet()) {
            own = own.with(value.getKey(), value.getValue());
        }
        return setup.compiler.compileTwins(
                experiment.getCircuit(), experiment.getDetection().getPathway(), own);
    }

    @Override
    public ReactionNetwork network(Condition variant) {
        return compile(variant).network();
    }

    @Override
    public BitSet watched() {
        var watched = new BitSet();
        watched.set(output);
        return watched;
    }

    /** Runs the circuit by itself. */
    void run(int run, Log log, Monitor monitor) {
        simulators
                .get(condition.draw(variants, setup.seed, run))
                .get()
                .run(setup.times, RandomStreams.of(setup.seed, condition.name() + " circuit", run), log, monitor);
    }

    /** Takes down one run. */
    final class Log implements Recorder {
        private final double level;
        private final double[] first = new double[setup.times.length];
        private final double[] second = new double[first.length];
        private double crossing = Double.NaN;
        private double timeBefore;
        private double before;

        Log(double level) {
            this.level = level;
        }

        @Override
        public void record(int index, double[] state) {
            first[index] = state[output];
            second[index] = twin.evaluate(state);
        }

        @Override
        public void changed(double[] state) {
            double now = state[ReactionNetwork.TIME];
            if (Double.isNaN(crossing) && state[output] >= level) {
                // A count jumps, but the rate equations glide between two steps.
                boolean jumped = state[output] == Math.rint(state[output]);
                crossing = jumped ? now : timeBefore + (now - timeBefore) * (level - before) / (state[output] - before);
            }
            timeBefore = now;
            before = state[output];
        }

        Outcome outcome() {
            return new Outcome(first, second, crossing);
        }
    }
}
