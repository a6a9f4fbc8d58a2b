package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.ReactionNetwork;

/** The hidden Markov chain of some models that differ at most in their signals, and the first box of its states. */
public final class HiddenChain {
    private static final int CACHED_STATES = 600_000;

    /** The first of the models, {@link CellModel#prepared}. */
    public final CellModel cell;

    public final List<ReactionNetwork> models;
    public final ReactionNetwork model;
    public final Conservation conservation;
    public final Box box;
    public final int[] unseenChannels;

    private final List<Integer> watched;
    private final int[] inputs;
    private final Map<Box, StateSpace> spaces = new ConcurrentHashMap<>();

    public HiddenChain(CellModel cell, List<ReactionNetwork> models, Box box) {
        this.cell = cell;
        this.models = models;
        this.box = box;
        model = cell.network();
        watched = cell.watched();
        conservation = new Conservation(cell);
        unseenChannels = IntStream.range(0, model.channels().size())
                .filter(j -> !cell.isSeen(model.channels().get(j)))
                .toArray();
        BitSet read = cell.observedSlots();
        model.channels().forEach(channel -> read.or(channel.reads()));
        inputs = model.inputs().keySet().stream()
                .filter(read::get)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the same chain with another first box. */
    public HiddenChain within(Box other) {
        return other.equals(box) ? this : new HiddenChain(cell, models, other);
    }

    /** Returns the chain of the same species under other reactions, with nothing watched. */
    public HiddenChain unwatched(ReactionNetwork network) {
        var unread = new Measurement(Measurement.Scatter.NONE, 1, 0);
        return new HiddenChain(
                new CellModel(
                        network,
                        cell.observed(),
                        Optional.of(unread),
                        OptionalInt.empty(),
                        Optional.empty(),
                        cell.horizon()),
                List.of(network),
                box);
    }

    /** Returns the first box, grown to take in the history's counts where they bear on the hidden states. */
    public Box covering(History history) {
        Box grown = box;
        double gain = cell.measurement().map(Measurement::gain).orElse(1.0);
        double offset = cell.measurement().map(Measurement::offset).orElse(0.0);
        for (int i = 0; i < history.width() && history.size() > 0 && history.baseline().length == 0; i++) {
            int slot = cell.observed().get(i).slot();
            int rows = slot < 0 ? 0 : Math.min(history.size(), rowsBearingOn(slot));
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int row = 0; row < rows && history.time(row) <= cell.horizon(); row++) {
                double count = (history.value(row, i) - offset) / gain;
                low = count < low ? count : low;
                high = count > high ? count : high;
            }
            grown = low <= high ? grown.holding(slot, low).holding(slot, high) : grown;
        }
        return grown;
    }

    private int rowsBearingOn(int slot) {
        if (cell.isSampled()) {
            return conservation.isBounded(slot) ? 0 : Integer.MAX_VALUE;
        }
        return conservation.isOpenedBy(slot) ? Integer.MAX_VALUE : 1;
    }

    public StateSpace space(Box bounds) {
        if (!spaces.containsKey(bounds)
                && spaces.values().stream().mapToInt(StateSpace::size).sum() > CACHED_STATES) {
            spaces.clear();
        }
        return spaces.computeIfAbsent(bounds, key -> new StateSpace(this, key));
    }

    public List<Double> watchedIn(double[] state) {
        return watched.stream().map(slot -> state[slot]).toList();
    }

    public List<Integer> watched() {
        return watched;
    }

    /** Returns the levels, at a time, of the inputs that the chain reads. */
    public List<Double> levels(ReactionNetwork hypothesis, double time) {
        return inputs.length == 0
                ? List.of()
                : Arrays.stream(inputs)
                        .mapToObj(slot -> hypothesis.inputs().get(slot).at(time))
                        .toList();
    }

    /** Returns a state with the given inputs and watched counts, and the rest as at the start. */
    public double[] stateWith(List<Double> levels, List<Double> counts) {
        double[] state = model.initialCounts();
        for (int i = 0; i < inputs.length; i++) {
            state[inputs[i]] = levels.get(i);
        }
        for (int i = 0; i < counts.size(); i++) {
            state[watched.get(i)] = counts.get(i);
        }
        return state;
    }

    public static List<Double> after(List<Double> counts, List<Double> change) {
        List<Double> after = new ArrayList<>(counts.size());
        for (int i = 0; i < counts.size(); i++) {
            after.add(counts.get(i) + change.get(i));
        }
        return after;
    }

    /** Returns about how many state updates the plain solver needs for one history. */
    public double plainWork() {
        return work(generator -> generator.uniformRate * cell.horizon());
    }

    /** Returns about how many state updates one history takes, given the steps that each hypothesis takes. */
    public double work(ToDoubleFunction<Generator> steps) {
        StateSpace space = space(box);
        return space.size()
                * models.stream()
                        .map(hypothesis -> space.generator(
                                levels(hypothesis, cell.horizon() / 2), watchedIn(model.initialCounts())))
                        .mapToDouble(steps)
                        .sum();
    }
}
