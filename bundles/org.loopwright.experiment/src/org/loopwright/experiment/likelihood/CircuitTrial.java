package org.loopwright.experiment.likelihood;

import java.util.BitSet;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Circuit;
import org.loopwright.model.Method;

/**
 * Runs a circuit under one true input. Two copies of its genes share the input and its inducers, so that what the two
 * outputs have in common is the input's noise and what sets them apart is their own (Elowitz and others, 2002).
 */
final class CircuitTrial {
    private final Setup setup;
    private final String label;
    private final Simulator simulator;
    private final int output;
    private final Expression twin;

    /**
     * One run at the output times.
     *
     * @param time when the first copy's output reached the level asked for, or NaN
     */
    record Outcome(double[] output, double[] twin, double time) {}

    CircuitTrial(Circuit circuit, Method method, Condition condition, Setup setup) {
        this.setup = setup;
        label = condition.name() + " circuit";
        Compiled compiled = setup.compiler.compileTwins(circuit, condition);
        output = compiled.slot(circuit.getOutput());
        twin = compiled.amounts().get(ModelCompiler.twinOf(circuit.getOutput()));
        var watched = new BitSet();
        watched.set(output);
        simulator = setup.simulator(circuit, compiled.network(), method, watched);
    }

    Outcome run(int run, double level, Monitor monitor) {
        double[] first = new double[setup.times.length];
        double[] second = new double[first.length];
        double[] crossing = {Double.NaN};
        simulator.run(
                setup.times,
                RandomStreams.of(setup.seed, label, run),
                new Recorder() {
                    private double timeBefore;
                    private double before;

                    @Override
                    public void record(int index, double[] state) {
                        first[index] = state[output];
                        second[index] = twin.evaluate(state);
                    }

                    @Override
                    public void changed(double[] state) {
                        double now = state[ReactionNetwork.TIME];
                        if (Double.isNaN(crossing[0]) && state[output] >= level) {
                            // A count jumps, but the rate equations glide between two steps.
                            boolean jumped = state[output] == Math.rint(state[output]);
                            crossing[0] = jumped
                                    ? now
                                    : timeBefore + (now - timeBefore) * (level - before) / (state[output] - before);
                        }
                        timeBefore = now;
                        before = state[output];
                    }
                },
                monitor);
        return new Outcome(first, second, crossing[0]);
    }
}
