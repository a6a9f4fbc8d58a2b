package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Term;
import org.loopwright.model.Circuit;
import org.loopwright.model.Method;
import org.loopwright.model.Node;
import org.loopwright.synthesis.stepping.Outcomes;

/** Runs a found circuit, with all that lies upstream of it, by the exact simulator, and counts the molecules made. */
final class ExactRuns {
    private static final int RUNS_A_TASK = 25;

    private final Setup setup;
    private final FoundStudy study;
    private final List<Node> counted;
    private final List<InputRuns<Counting>> inputs;

    private record Counting(Simulator simulator, int output, int made) {}

    /** @param counted the nodes whose molecules count */
    ExactRuns(FoundStudy study, List<Node> counted, Setup setup) {
        this.setup = setup;
        this.study = study;
        this.counted = counted;
        inputs = study.conditions().stream()
                .map(condition -> new InputRuns<>(condition, setup.seed, this::counting))
                .toList();
    }

    private Counting counting(Condition condition) {
        Circuit circuit = study.circuit;
        Compiled compiled = setup.compiler.compilePart(
                circuit, new Regulation(circuit).upstreamOf(List.of(circuit.getOutput())), condition);
        NetworkBuilder builder = compiled.network().withChannels(List.of()).extended();
        int made = builder.add("molecules made", ReactionNetwork.Kind.COUNT, 0);
        for (Channel channel : compiled.network().channels()) {
            int born = counted.stream()
                    .mapToInt(node -> Math.max(0, channel.change(compiled.slot(node))))
                    .sum();
            List<Term> changes = new ArrayList<>(channel.changes());
            changes.add(new Term(made, born));
            builder.add(new Channel(channel.name(), channel.propensity(), channel.rate(), channel.needs(), changes));
        }
        return new Counting(
                setup.simulator(circuit, builder.build(), Method.SSA, new BitSet()),
                compiled.slot(circuit.getOutput()),
                made);
    }

    /** @param purpose what sets these runs' random numbers apart from all others */
    Outcomes run(String purpose, int runs, Workers workers) {
        int[] outputs = new int[runs * inputs.size()];
        float[] made = new float[outputs.length];
        double[] end = {setup.until};
        // Each task fills its own part of the arrays.
        workers.map("Scoring by exact simulation", (runs + RUNS_A_TASK - 1) / RUNS_A_TASK, (task, monitor) -> {
            int last = Math.min(runs, (task + 1) * RUNS_A_TASK) * inputs.size();
            IntStream.range(task * RUNS_A_TASK * inputs.size(), last).forEach(column -> {
                InputRuns.Drawn<Counting> drawn =
                        inputs.get(column % inputs.size()).draw(purpose, column / inputs.size());
                Counting counting = drawn.made();
                counting.simulator.run(
                        end,
                        drawn.random(),
                        (index, state) -> {
                            outputs[column] = (int) state[counting.output];
                            made[column] = (float) state[counting.made];
                        },
                        monitor);
            });
            return task;
        });
        return new Outcomes(inputs.size(), outputs, new float[][] {made});
    }
}
