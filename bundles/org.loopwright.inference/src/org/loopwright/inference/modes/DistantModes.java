package org.loopwright.inference.modes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.start.BurnIn;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Conservation;
import org.loopwright.inference.statespace.TrialRuns;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * States that a model hardly ever visits, and whose observations would be unlike any that its usual states hint at. A
 * filter that drops what is improbable would never learn that a history favours them. There are three kinds: further
 * attractors of the rate equations, what follows a rare reaction, and the far side of a threshold in a rate law.
 *
 * @param states one typical state for each
 * @param box holds them and the usual states
 */
public record DistantModes(List<double[]> states, Box box) {
    /** How far each reaction is pushed in search of attractors, in widths of the box. */
    private static final double[] PUSHES = {4, 1_000};

    private static final int MOST_LEVELS = 6;
    private static final int MOST_STATES = 24;

    /** A reaction is rare if all the trial runs together expect fewer firings of it. */
    private static final double RARE = 3;

    private static final int LOOKS = 50;
    private static final double FURTHEST = 1_000;
    private static final double SCAN_RATIO = 1.2;

    /** Past a threshold, a law changes by this share of its highest usual value, and so many times as steeply. */
    private static final double MARKED = 0.25;

    private static final double STEEPER = 1.5;

    public static DistantModes of(CellModel cell, List<ReactionNetwork> signals, TrialRuns trials, Monitor monitor) {
        var search = new Search(cell, trials.box(), monitor);
        Map<List<Double>, double[]> byLevels = new LinkedHashMap<>();
        trials.states.forEach(state -> byLevels.put(
                cell.network().inputs().keySet().stream()
                        .map(slot -> state[slot])
                        .toList(),
                state));
        List<double[]> usual = List.copyOf(byLevels.values());
        for (int i = 0; i < usual.size(); i += (usual.size() + MOST_LEVELS - 1) / MOST_LEVELS) {
            search.attractors(usual.get(i));
            search.thresholds(usual.get(i));
        }
        search.rareReactions(signals.get(0), trials);
        if (cell.resting().isPresent()) {
            var before = new Search(cell.with(BurnIn.restingNetwork(cell)), search.box, monitor);
            before.attractors(cell.network().initialCounts());
            before.found.forEach(search::keep);
        }
        return new DistantModes(search.found, search.box);
    }

    /** Returns the attractors alone, if there are several. */
    public static DistantModes ofAttractors(CellModel cell, Box usual, Monitor monitor) {
        var search = new Search(cell, usual, monitor);
        search.attractors(cell.network().initialAmounts());
        return new DistantModes(search.found, search.box);
    }

    /** The search through one model. */
    private static final class Search {
        private final CellModel cell;
        private final Box usual;
        private final MeanField meanField;
        private final Monitor monitor;
        private final List<double[]> found = new ArrayList<>();
        private Box box;

        Search(CellModel cell, Box usual, Monitor monitor) {
            this.cell = cell;
            this.usual = usual;
            this.monitor = monitor;
            box = usual;
            meanField = new MeanField(cell.network(), cell.isSampled() ? cell.observedSlots() : new BitSet());
        }

        void keep(double[] state) {
            if (found.size() < MOST_STATES && found.stream().noneMatch(known -> isNear(known, state))) {
                found.add(state);
            }
            box = box.union(Box.around(state, state));
        }

        private boolean isNear(double[] a, double[] b) {
            return Arrays.stream(meanField.slots)
                    .allMatch(slot -> Math.abs(a[slot] - b[slot]) <= 0.3 + 0.1 * Math.max(a[slot], b[slot]));
        }

        void attractors(double[] start) {
            double[] home = meanField.settle(start, -1, monitor);
            double width =
                    Arrays.stream(meanField.slots).map(usual.high()::get).max().orElse(0);
            // A count that never settles, such as that of a product which piles up, tells no attractors apart.
            double[] later = meanField.settle(home, -1, monitor);
            int[] settling = Arrays.stream(meanField.slots)
                    .filter(slot ->
                            Math.abs(later[slot] - home[slot]) < 0.01 * (1 + home[slot]) && changesBothWays(slot))
                    .toArray();
            for (Channel channel : cell.network().channels()) {
                double possible = channel.changes().stream()
                        .filter(change -> change.count() < 0)
                        .mapToDouble(change -> start[change.slot()] / -change.count())
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
                Arrays.stream(PUSHES)
                        .map(push -> Math.min(possible, push * width))
                        .filter(firings -> firings > 0)
                        .distinct()
                        .forEach(firings -> {
                            double[] pushed = start.clone();
                            channel.fire(pushed, firings);
                            double[] rest = meanField.settle(pushed, -1, monitor);
                            if (isAttractor(rest, home, settling)) {
                                keep(restricted(home, start, settling));
                                keep(restricted(rest, start, settling));
                            }
                        });
            }
        }

        private boolean changesBothWays(int slot) {
            return cell.network().channels().stream()
                            .mapToInt(channel -> Integer.signum(channel.change(slot)))
                            .filter(sign -> sign != 0)
                            .distinct()
                            .count()
                    == 2;
        }

        /** A state that the equations merely stall in, since nothing uses up what was pushed, is none. */
        private boolean isAttractor(double[] rest, double[] home, int[] settling) {
            if (isNear(restricted(rest, home, settling), home)) {
                return false;
            }
            double[] again = meanField.settle(rest, -1, monitor);
            return isNear(restricted(again, rest, settling), rest)
                    && cell.network().channels().stream()
                            .anyMatch(channel -> channel.rate().evaluate(rest) > 1e-6 / cell.horizon()
                                    && Arrays.stream(settling)
                                            .anyMatch(slot -> channel.change(slot) != 0
                                                    && Math.abs(rest[slot] - home[slot]) > 0.3));
        }

        private static double[] restricted(double[] state, double[] otherwise, int[] slots) {
            double[] mixed = otherwise.clone();
            Arrays.stream(slots).forEach(slot -> mixed[slot] = state[slot]);
            return mixed;
        }

        void thresholds(double[] state) {
            for (Channel channel : cell.network().channels()) {
                for (int slot : meanField.slots) {
                    if (channel.reads().get(slot)
                            && !cell.watched().contains(slot)
                            && Monomial.of(channel, cell.network()).isEmpty()) {
                        DoubleUnaryOperator law = count -> {
                            double[] moved = state.clone();
                            moved[slot] = count;
                            return channel.rate().evaluate(moved);
                        };
                        double ceiling = new Conservation(cell).ceiling(slot);
                        Stream.of(SCAN_RATIO, 1 / SCAN_RATIO)
                                .forEach(ratio -> pastThreshold(
                                                law,
                                                usual.low().get(slot),
                                                usual.high().get(slot),
                                                ratio,
                                                ceiling)
                                        .ifPresent(count -> hold(state, slot, count)));
                    }
                }
            }
        }

        private void hold(double[] state, int slot, double count) {
            double[] moved = state.clone();
            moved[slot] = count;
            int[] settling =
                    Arrays.stream(meanField.slots).filter(this::changesBothWays).toArray();
            keep(restricted(meanField.settle(moved, slot, monitor), moved, settling));
        }

        /** Returns the count beyond a face to which the chord of a law is steepest, if that is much steeper than within the box. */
        private static OptionalDouble pastThreshold(
                DoubleUnaryOperator law, double low, double high, double ratio, double ceiling) {
            double face = ratio > 1 ? high : low;
            var inside = IntStream.rangeClosed(0, LOOKS)
                    .mapToDouble(i -> law.applyAsDouble(low + (high - low) * i / LOOKS))
                    .summaryStatistics();
            double steepest = STEEPER * (inside.getMax() - inside.getMin()) / (high - low);
            OptionalDouble best = OptionalDouble.empty();
            for (double count = face * ratio;
                    count > 0.5 && count < Math.min(FURTHEST * high, ceiling * SCAN_RATIO);
                    count *= ratio) {
                double change = Math.abs(law.applyAsDouble(count) - law.applyAsDouble(face));
                if (change > MARKED * inside.getMax() && change / Math.abs(count - face) > steepest) {
                    steepest = change / Math.abs(count - face);
                    // A law that steepens without end has no threshold.
                    best = count * ratio < FURTHEST * high
                            ? OptionalDouble.of(Math.min(count, ceiling))
                            : OptionalDouble.empty();
                }
            }
            return best;
        }

        /** Fires each rare reaction once by force, and sees where the cell goes; that may make further ones possible. */
        void rareReactions(ReactionNetwork network, TrialRuns trials) {
            List<Channel> untried = new ArrayList<>(network.channels());
            Deque<List<double[]>> runs = new ArrayDeque<>(List.of(trials.states));
            double[] times = IntStream.rangeClosed(1, LOOKS)
                    .mapToDouble(i -> cell.horizon() * i / LOOKS)
                    .toArray();
            for (double length = cell.horizon() * trials.runs(); !runs.isEmpty(); length = cell.horizon()) {
                List<double[]> run = runs.remove();
                for (Channel channel : List.copyOf(untried)) {
                    double expected = length
                            * run.stream()
                                    .mapToDouble(channel::propensityIn)
                                    .average()
                                    .orElse(0);
                    if (expected > 0) {
                        untried.remove(channel);
                    }
                    if (expected > 0 && expected < RARE) {
                        double[] start = run.stream()
                                .filter(state -> channel.propensityIn(state) > 0)
                                .findFirst()
                                .orElseThrow()
                                .clone();
                        channel.fire(start, 1);
                        start[ReactionNetwork.TIME] = 0;
                        network.setInputs(start, 0);
                        List<double[]> states = new ArrayList<>(List.of(start));
                        Simulator.exact(network, new BitSet())
                                .runFrom(
                                        start,
                                        times,
                                        RandomStreams.of(0, "rare", untried.size()),
                                        (index, state) -> states.add(state.clone()),
                                        monitor);
                        runs.add(states);
                        examine(states, expected);
                    }
                }
            }
        }

        private void examine(List<double[]> run, double expected) {
            ToDoubleFunction<double[]> distance = state -> Arrays.stream(meanField.slots)
                    .filter(slot -> !cell.watched().contains(slot))
                    .mapToDouble(slot -> Math.max(
                            state[slot] - usual.high().get(slot), usual.low().get(slot) - state[slot]))
                    .max()
                    .orElse(0);
            double[] furthest = Collections.max(run, Comparator.comparingDouble(distance));
            if (distance.applyAsDouble(furthest) > 0) {
                keep(furthest);
                run.forEach(state -> box = box.union(Box.around(state, state)));
            }
            // One that is only unlucky not to have fired is within the reach of every solver.
            if (expected < 1e-4 * RARE) {
                keep(run.get(0));
                keep(run.get(1));
            }
        }
    }
}
