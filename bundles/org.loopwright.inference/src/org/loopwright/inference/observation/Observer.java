package org.loopwright.inference.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.inference.CellModel;
import org.loopwright.kinetics.ReactionNetwork;

/** Builds the history that a detector would see of one simulated run. */
public final class Observer {
    private final CellModel model;
    private final UniformRandomProvider noise;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final List<double[]> rows = new ArrayList<>();
    private final List<double[]> before = new ArrayList<>();

    public Observer(CellModel model, UniformRandomProvider noise) {
        this.model = model;
        this.noise = noise;
    }

    /** Returns the slots of which the simulator must report every change. */
    public static BitSet watchedSlots(CellModel model) {
        return model.isSampled() ? new BitSet() : model.observedSlots();
    }

    /** Takes a state after a change that may concern the watched slots. */
    public void changed(double[] state) {
        if (!model.isSampled()) {
            double[] counts = model.countsIn(state);
            if (rows.isEmpty() || !Arrays.equals(counts, rows.get(rows.size() - 1))) {
                add(state, counts);
            }
        }
    }

    public void sample(double[] state) {
        add(state, read(state));
    }

    /** Takes one of the frames before time 0 that give the cell's baseline. */
    public void sampleBaseline(double[] state) {
        before.add(read(state));
    }

    private double[] read(double[] state) {
        Measurement measurement = model.measurement().orElseThrow();
        return Arrays.stream(model.countsIn(state))
                .map(count -> measurement.draw(count, state, noise))
                .toArray();
    }

    private void add(double[] state, double[] values) {
        if (rows.size() == Limits.OBSERVATIONS) {
            throw new InputException(
                    "The observed species change more often than the limit of " + Numbers.count(Limits.OBSERVATIONS)
                            + " times by time " + Numbers.brief(state[ReactionNetwork.TIME])
                            + ". End sooner, or give the detection problem a sampling.");
        }
        times.add(state[ReactionNetwork.TIME]);
        rows.add(values);
    }

    public History history(String name) {
        int width = model.observed().size();
        return new History(
                name,
                times.build().toArray(),
                IntStream.range(0, width)
                        .mapToObj(i -> rows.stream().mapToDouble(row -> row[i]).toArray())
                        .toArray(double[][]::new),
                new int[0],
                IntStream.range(0, before.isEmpty() ? 0 : width)
                        .mapToDouble(i -> before.stream()
                                .mapToDouble(row -> row[i])
                                .average()
                                .orElseThrow())
                        .toArray());
    }
}
