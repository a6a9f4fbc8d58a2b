package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.kinetics.statistics.RandomStreams;

/** The hidden states that can be reached within a box, numbered so that a reaction leads to a nearby number. */
public final class StateSpace {
    /** In {@link #next}: the reaction would make a count negative. */
    public static final int NOWHERE = -1;

    private static final int SIZE_SAMPLES = 20_000;
    private static final long CACHED_NUMBERS = 12_000_000;

    public final HiddenChain chain;
    public final Box box;
    /** For each reaction and state: the state that it leads to, {@link #NOWHERE}, or -2 - the face that it passes. */
    public final int[][] next;

    public final int start;
    /** Each state from which a reaction leads out of the box, with the face that it passes. */
    public final List<Generator.Leak> rim = new ArrayList<>();

    /** The free slots, the one with the widest range first. */
    private final int[] axes;

    private final List<Point> points = new ArrayList<>();
    private final double[] scratch;
    private final Memo memo = new Memo();
    private final Map<List<List<Double>>, Generator> generators = new ConcurrentHashMap<>();

    /** The counts of the free slots. */
    private record Point(int[] counts) implements Comparable<Point> {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Point point && Arrays.equals(counts, point.counts);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int count : counts) {
                hash = (hash + count) * 0x9E3779B1;
            }
            return hash;
        }

        @Override
        public int compareTo(Point other) {
            return Arrays.compare(counts, other.counts);
        }
    }

    StateSpace(HiddenChain chain, Box box) {
        this.chain = chain;
        this.box = box;
        scratch = chain.model.initialCounts();
        int[] free = chain.conservation.free;
        chain.watched()
                .forEach(slot -> scratch[slot] =
                        Math.min(box.high().get(slot), Math.floor(chain.conservation.ceiling(slot) + 1e-6)));
        int[][] moves = chain.model.channels().stream()
                .map(channel -> Arrays.stream(free).map(channel::change).toArray())
                .toArray(int[][]::new);
        axes = free.clone();
        Point origin =
                new Point(Arrays.stream(free).map(slot -> (int) scratch[slot]).toArray());
        explore(origin, moves);
        int[] order = IntStream.range(0, free.length)
                .boxed()
                .sorted(Comparator.comparingInt((Integer axis) -> -extent(axis)))
                .mapToInt(Integer::intValue)
                .toArray();
        UnaryOperator<int[]> reorder =
                values -> Arrays.stream(order).map(axis -> values[axis]).toArray();
        System.arraycopy(reorder.apply(free), 0, axes, 0, axes.length);
        points.replaceAll(point -> new Point(reorder.apply(point.counts)));
        Collections.sort(points);
        start = Collections.binarySearch(points, new Point(reorder.apply(origin.counts)));
        next = Arrays.stream(moves).map(reorder).map(this::targets).toArray(int[][]::new);
    }

    private int extent(int axis) {
        var counts = points.stream().mapToInt(point -> point.counts[axis]).summaryStatistics();
        return counts.getMax() - counts.getMin();
    }

    private void explore(Point origin, int[][] moves) {
        Set<Point> found = new HashSet<>(Set.of(origin));
        points.add(origin);
        for (int i = 0; i < points.size(); i++) {
            for (int[] move : moves) {
                Point target = moved(points.get(i), move);
                if (!found.contains(target) && isPossible(target) && faceOf(target) < 0) {
                    found.add(target);
                    points.add(target);
                }
            }
            if (points.size() > Limits.HIDDEN_STATES) {
                String names = Arrays.stream(axes)
                        .limit(10)
                        .mapToObj(chain.model::name)
                        .collect(Collectors.joining(", "));
                throw pastTheLimit("about " + Numbers.count(estimatedSize()) + " hidden states (the counts of " + names
                        + (axes.length > 10 ? " and others" : "") + ")");
            }
        }
    }

    public static InputException pastTheLimit(String states) {
        return refusal(states + ", past its limit of " + Numbers.count(Limits.HIDDEN_STATES));
    }

    public static InputException refusal(String need) {
        return new InputException(
                "The exact filter would need " + need
                        + ". Use --filter particle or, for samples of large counts, --filter gaussian; or observe more species, or lower the counts.");
    }

    private double estimatedSize() {
        UniformRandomProvider random = RandomStreams.of(0, "size", 0);
        double volume = box.volume(axes);
        long possible = Stream.generate(() -> new Point(Arrays.stream(axes)
                        .map(slot -> (int)
                                random.nextLong(box.low().get(slot), box.high().get(slot) + 1L))
                        .toArray()))
                .limit(SIZE_SAMPLES)
                .filter(this::isPossible)
                .count();
        return Double.parseDouble(
                Numbers.rounded(Math.max(points.size(), Math.min(1e300, volume) * possible / SIZE_SAMPLES), 2));
    }

    private static Point moved(Point point, int[] move) {
        int[] counts = point.counts.clone();
        for (int axis = 0; axis < counts.length; axis++) {
            counts[axis] += move[axis];
        }
        return new Point(counts);
    }

    private boolean isPossible(Point point) {
        for (int axis = 0; axis < axes.length; axis++) {
            if (point.counts[axis] < 0) {
                return false;
            }
            scratch[axes[axis]] = point.counts[axis];
        }
        return chain.conservation.allows(scratch, chain.watched());
    }

    /** Returns a face beyond which the point lies, or -1. */
    private int faceOf(Point point) {
        for (int axis = 0; axis < axes.length; axis++) {
            boolean above = point.counts[axis] > box.high().get(axes[axis]);
            if (above || point.counts[axis] < box.low().get(axes[axis])) {
                return Box.face(axes[axis], above);
            }
        }
        return -1;
    }

    /** A move keeps the order of points, so one pass over them finds every target. */
    private int[] targets(int[] move) {
        int[] targets = new int[size()];
        int candidate = 0;
        for (int i = 0; i < targets.length; i++) {
            Point target = moved(points.get(i), move);
            while (candidate < targets.length - 1 && points.get(candidate).compareTo(target) < 0) {
                candidate++;
            }
            targets[i] = points.get(candidate).equals(target)
                    ? candidate
                    : isPossible(target) ? -2 - faceOf(target) : NOWHERE;
            if (targets[i] < NOWHERE) {
                rim.add(new Generator.Leak(i, -2 - targets[i], 1));
            }
        }
        return targets;
    }

    public int size() {
        return points.size();
    }

    /** Returns a state's count along one axis of the lattice. */
    public int count(int state, int axis) {
        return points.get(state).counts[axis];
    }

    /** Returns the furthest that an unseen reaction moves along each axis. */
    public int[] reach() {
        return Arrays.stream(axes)
                .map(slot -> Arrays.stream(chain.unseenChannels)
                        .map(j -> Math.abs(chain.model.channels().get(j).change(slot)))
                        .max()
                        .orElse(0))
                .toArray();
    }

    public int faces() {
        return 2 * chain.model.size();
    }

    /** Writes a hidden state's counts into a state that has the watched ones, and tells whether they go together. */
    public boolean fill(int index, double[] state) {
        int[] counts = points.get(index).counts;
        for (int axis = 0; axis < axes.length; axis++) {
            state[axes[axis]] = counts[axis];
        }
        return chain.conservation.complete(state);
    }

    /** Returns something that a solver works out once for this space. */
    public <T> T shared(Object key, Class<T> type, Supplier<T> maker) {
        return memo.get(key, type, maker);
    }

    /** Returns the number of the hidden state that a whole state has, or a negative one if it is not kept. */
    public int indexOf(double[] state) {
        return Collections.binarySearch(
                points,
                new Point(Arrays.stream(axes).map(slot -> (int) state[slot]).toArray()));
    }

    public int axes() {
        return axes.length;
    }

    public Generator generator(List<Double> levels, List<Double> watched) {
        List<List<Double>> key = List.of(levels, watched);
        if (!generators.containsKey(key)
                && (long) generators.size() * (size() + 100) * (2 * next.length + 4) > CACHED_NUMBERS) {
            generators.clear();
        }
        return generators.computeIfAbsent(key, absent -> new Generator(this, chain.stateWith(levels, watched)));
    }
}
