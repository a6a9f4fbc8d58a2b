package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.start.BurnIn;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.kinetics.stochastic.StochasticSimulator;

/** A few simulated runs of a model, which show its usual states. Their seeds are their own, so they depend on the model alone. */
public final class TrialRuns {
    private static final int TRIALS = 3;
    private static final int LOOKS = 1_000;
    private static final int KEPT_EVERY = 10;

    public final double[] least;
    public final double[] most;

    /** Some of the states that the runs were in, in order. */
    public final List<double[]> states = new ArrayList<>();

    private final double[] times;
    private final Consumer<TrialRuns> check;
    private final Monitor monitor;
    private int runs;

    /** @param check sees the runs as they go, and may end them by an exception */
    public TrialRuns(CellModel cell, List<ReactionNetwork> signals, Consumer<TrialRuns> check, Monitor monitor) {
        this.check = check;
        this.monitor = monitor;
        least = cell.network().initialCounts();
        most = least.clone();
        times = IntStream.rangeClosed(1, LOOKS)
                .mapToDouble(i -> cell.horizon() * i / LOOKS)
                .toArray();
        // Models that differ only in their signals can be many, so a few stand for all; a box grows if it must.
        int stride = (signals.size() + 7) / 8;
        for (int i = 0; i < signals.size(); i += stride) {
            StochasticSimulator simulator = Simulator.exact(signals.get(i), new BitSet());
            for (int trial = 0; trial < TRIALS; trial++) {
                double[] start = simulator.start();
                if (cell.resting().isPresent()) {
                    new BurnIn(cell, monitor).apply(start, RandomStreams.of(0, "trial start", trial), monitor);
                }
                run(simulator, start, trial);
            }
        }
    }

    private void run(StochasticSimulator simulator, double[] start, int trial) {
        runs++;
        look(0, start);
        simulator.runFrom(start, times, RandomStreams.of(0, "trial", trial), this::look, monitor);
    }

    private void look(int index, double[] state) {
        for (int slot = 0; slot < least.length; slot++) {
            least[slot] = Math.min(least[slot], state[slot]);
            most[slot] = Math.max(most[slot], state[slot]);
        }
        if (index % KEPT_EVERY == 0) {
            states.add(state.clone());
            check.accept(this);
        }
    }

    public int runs() {
        return runs;
    }

    public Box box() {
        return Box.around(least, most);
    }
}
