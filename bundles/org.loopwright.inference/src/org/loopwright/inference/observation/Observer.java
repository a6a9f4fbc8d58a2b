package org.loopwright.inference.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.observation.History.Row;
import org.loopwright.kinetics.ReactionNetwork;

/** Builds the history that a detector would see of one simulated run. */
public final class Observer {
    private final DetectionProblem problem;
    private final UniformRandomProvider noise;
    private final List<Row> rows = new ArrayList<>();

    public Observer(DetectionProblem problem, UniformRandomProvider noise) {
        this.problem = problem;
        this.noise = noise;
    }

    /** Returns the slots of which the simulator must report every change. */
    public static BitSet watchedSlots(DetectionProblem problem) {
        var slots = new BitSet();
        problem.watched().forEach(slots::set);
        return slots;
    }

    /** Takes a state after a change that may concern the watched slots. */
    public void changed(double[] state) {
        if (problem.measurement().isEmpty()) {
            double[] counts = counts(state);
            if (rows.isEmpty()
                    || !Arrays.equals(counts, rows.get(rows.size() - 1).values())) {
                add(state, counts);
            }
        }
    }

    /** Takes a sample of the state. */
    public void sample(double[] state) {
        Measurement measurement = problem.measurement().orElseThrow();
        add(
                state,
                Arrays.stream(counts(state))
                        .map(count -> measurement.draw(count, noise))
                        .toArray());
    }

    private double[] counts(double[] state) {
        double[] counts = new double[problem.observed().size()];
        Arrays.setAll(counts, i -> state[problem.observed().get(i)]);
        return counts;
    }

    private void add(double[] state, double[] values) {
        if (rows.size() == Limits.OBSERVATIONS) {
            throw new InputException(
                    "The observed species change more often than the limit of " + Numbers.count(Limits.OBSERVATIONS)
                            + " times by time " + Numbers.brief(state[ReactionNetwork.TIME])
                            + ". End sooner, or give the detection problem a sampling.");
        }
        rows.add(new Row(state[ReactionNetwork.TIME], values, 0));
    }

    public History history(String name) {
        return new History(name, rows);
    }
}
