package org.loopwright.inference.reduced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.fullsize.Window;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.statistics.Counts;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * Collects distributions like those that the filter will meet, by taking several imagined histories through the
 * hypotheses' signals. They need only span the right space, so they move by long implicit steps, and see more changes
 * than real histories do. The seeds are fixed: what comes out depends on the model alone.
 */
final class SnapshotSampler {
    /** A faithful sampler makes a step again, exactly, if it moved more probability than this. */
    private static final double FAITHFUL = 0.15;

    private static final double NEGLIGIBLE = 1e-22;
    private static final double CHANGES_PER_STEP = 0.45;
    private static final int MOST_CHANGES_PER_STEP = 6;
    /** How often one change from a set of levels to another is sampled. */
    private static final int VISITS = 3;

    /** At how many watched counts a silence is sampled, and for how many steps at most. */
    private static final int SILENCES = 6;

    private static final int LONGEST_SILENCE = 32;

    private static final long CACHED_NUMBERS = 4 * NestedDissection.MOST_ENTRIES;

    private final StateSpace space;
    private final HiddenChain chain;
    private final NestedDissection elimination;
    private final int walkers;
    private final boolean faithful;
    private final Monitor monitor;
    private final UniformRandomProvider random;
    private final List<Double> startingCounts;
    private final Map<List<Double>, List<Snapshot>> snapshots = new LinkedHashMap<>();
    private final Map<List<Object>, Resolvent> resolvents = new LinkedHashMap<>(16, 0.75f, true);
    private final double[] leaks;
    private int stepsTaken;

    /** One imagined history. */
    private record Walker(List<Double> watched, double[] distribution) {}

    /** A walker just after a change that it could see, and the expected rate of that change. */
    private record Successor(Walker walker, double rate) {}

    /** A stretch of constant inputs. */
    record Leg(List<Double> levels, double length) {}

    /** What is left of a hypothesis's legs, and the walkers as they arrive at the first of them. */
    private record Plan(List<Leg> legs, List<Walker> arriving) {}

    /** @param faithful whether a step that moves far is made exactly, since an implicit one widens the distribution */
    SnapshotSampler(StateSpace space, int walkers, boolean faithful, Monitor monitor) {
        this.faithful = faithful;
        this.space = space;
        this.walkers = walkers;
        this.monitor = monitor;
        chain = space.chain;
        elimination = NestedDissection.of(space);
        random = RandomStreams.of(0, "rehearsal", walkers);
        startingCounts = chain.watchedIn(chain.model.initialCounts());
        leaks = new double[space.faces()];
    }

    /** Returns a hypothesis's legs, without the later repeats of a change from one set of levels to another. */
    static List<Leg> legs(HiddenChain chain, ReactionNetwork hypothesis) {
        List<Leg> legs = new ArrayList<>();
        Map<List<List<Double>>, Integer> visits = new HashMap<>();
        List<Double> before = List.of();
        for (double time = 0; time <= chain.cell.horizon(); time = hypothesis.nextInputChange(time)) {
            List<Double> levels = chain.levels(hypothesis, time);
            if (visits.merge(List.of(before, levels), 1, Integer::sum) <= VISITS) {
                legs.add(new Leg(levels, Math.min(hypothesis.nextInputChange(time), chain.cell.horizon()) - time));
            }
            before = levels;
        }
        return legs;
    }

    /** Returns the distributions met under each set of input levels. */
    Map<List<Double>, List<Snapshot>> run() {
        double[] start = new double[space.size()];
        start[space.start] = 1;
        List<Walker> starting = Collections.nCopies(walkers, new Walker(startingCounts, start));
        List<Plan> plans = chain.models.stream()
                .map(hypothesis -> new Plan(legs(chain, hypothesis), starting))
                .toList();
        while (!plans.isEmpty()) {
            plans = plans.stream()
                    .collect(Collectors.groupingBy(
                            plan -> plan.legs.get(0).levels, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .flatMap(alike -> walkAlike(alike).stream())
                    .filter(plan -> !plan.legs.isEmpty())
                    .toList();
        }
        return snapshots;
    }

    /** Returns how much probability would leave by each face over a whole history like these. */
    double[] lossByFace() {
        return Arrays.stream(leaks)
                .map(leak -> leak * chain.cell.horizon() / Math.max(1, stepsTaken))
                .toArray();
    }

    /** Walks the next legs of plans that have the same levels there, only once, and returns the rest of each. */
    private List<Plan> walkAlike(List<Plan> alike) {
        List<Leg> legs = alike.stream().map(plan -> plan.legs.get(0)).toList();
        List<Plan> rest = alike.stream()
                .map(plan -> new Plan(plan.legs.subList(1, plan.legs.size()), new ArrayList<>()))
                .toList();
        for (int w = 0; w < walkers; w++) {
            Walker[] ends = walk(alike.get(w % alike.size()).arriving.get(w), legs, w);
            for (int i = 0; i < ends.length; i++) {
                rest.get(i).arriving.add(ends[i]);
            }
        }
        resolvents.clear();
        return rest;
    }

    /** Walks for as long as the longest of the legs, and returns the walker as it was at the end of each. */
    private Walker[] walk(Walker starting, List<Leg> legs, int index) {
        List<Double> levels = legs.get(0).levels;
        double length = legs.stream().mapToDouble(Leg::length).max().orElse(0);
        List<Snapshot> seen = snapshots.computeIfAbsent(levels, key -> new ArrayList<>());
        var steps = new StepSizeController(space.generator(levels, startingCounts).uniformRate, length, random);
        Walker[] ends = new Walker[legs.size()];
        seen.add(Snapshot.of(starting.distribution));
        Walker walker = ease(starting, steps.first, levels, index);
        int changes = 0;
        double longest = 0;
        for (double time = 0, step; steps.goesOn(time); time += step) {
            Generator generator = space.generator(levels, walker.watched);
            step = steps.next(changes > 0);
            longest = Math.max(longest, step);
            double expectedChanges = expectedRate(walker, levels) * step;
            double[] moved = step(generator, step, List.of(levels, walker.watched, step), walker.distribution);
            seen.add(Snapshot.of(moved));
            if (faithful && steps.isShort() && distance(walker.distribution, moved) > FAITHFUL) {
                moved = exactStep(generator, step * (0.5 + random.nextDouble()), walker.distribution);
                seen.add(Snapshot.of(moved));
            }
            steps.shift(distance(walker.distribution, moved), expectedChanges);
            changes = changes(expectedChanges, index);
            walker = change(new Walker(walker.watched, moved), changes, levels);
            for (int i = 0; i < ends.length; i++) {
                ends[i] = time <= legs.get(i).length ? walker : ends[i];
            }
        }
        if (index == 0) {
            keepSilent(walker, levels, longest, length);
        }
        return ends;
    }

    /**
     * A history that the hypothesis does not favour has long silences where it expects many changes. This heads for the
     * counts at which it expects the most, and sees nothing for a long while at each.
     */
    private void keepSilent(Walker starting, List<Double> levels, double step, double length) {
        Walker walker = starting;
        for (int visit = 0; visit < SILENCES; visit++) {
            Generator generator = space.generator(levels, walker.watched);
            double[] moved = walker.distribution;
            for (int taken = 1; taken <= LONGEST_SILENCE && taken * step <= length; taken++) {
                moved = step(generator, step, List.of(levels, walker.watched, step), moved);
                if (Integer.bitCount(taken) == 1 || taken % 8 == 0) {
                    snapshots.get(levels).add(Snapshot.of(moved));
                }
            }
            Walker before = walker;
            for (Successor next : successors(before, generator)) {
                walker = expectedRate(next.walker, levels) > expectedRate(walker, levels) ? next.walker : walker;
            }
            if (walker == before) {
                return;
            }
        }
    }

    private double expectedRate(Walker walker, List<Double> levels) {
        return Dense.dot(space.generator(levels, walker.watched).seen, walker.distribution);
    }

    /** Takes the first moments of a leg, which one implicit step would blur, by short exact steps. */
    private Walker ease(Walker starting, double first, List<Double> levels, int index) {
        Walker walker = starting;
        for (double share : new double[] {0.25, 1, 2}) {
            double[] moved = exactStep(
                    space.generator(levels, walker.watched), first * share * random.nextDouble(), walker.distribution);
            snapshots.get(levels).add(Snapshot.of(moved));
            walker = new Walker(walker.watched, moved);
            // One change is tried out at each step, and kept by some walkers only.
            Walker other = change(walker, 1, levels);
            walker = index % 3 == 2 ? other : walker;
        }
        return walker;
    }

    private Walker change(Walker starting, int changes, List<Double> levels) {
        Walker walker = starting;
        for (int i = 0; i < changes; i++) {
            walker = change(walker, levels);
            snapshots.get(levels).add(Snapshot.of(walker.distribution));
        }
        return walker;
    }

    /** Returns how many changes follow a step. Some walkers see few, and some see bursts. */
    private int changes(double expected, int walker) {
        return (int) Math.min(
                MOST_CHANGES_PER_STEP,
                Counts.poisson(
                        random, Math.max(CHANGES_PER_STEP * (0.4 + 0.6 * (walker % 3)), Math.min(expected, 2) / 2)));
    }

    private static double distance(double[] before, double[] after) {
        double sum = 0;
        for (int i = 0; i < before.length; i++) {
            sum += Math.abs(after[i] - before[i]);
        }
        return sum;
    }

    /** Takes an implicit step where the factors fit in memory, and an exact one where they do not. */
    private double[] step(Generator generator, double length, List<Object> key, double[] distribution) {
        monitor.check();
        stepsTaken++;
        generator.leaks.forEach(leak -> leaks[leak.face()] += leak.rate() * distribution[leak.state()]);
        if (Double.isInfinite(elimination.work)) {
            return exactStep(generator, length, distribution);
        }
        if (!resolvents.containsKey(key)) {
            while (resolvents.size() > 1 && (resolvents.size() + 1) * 2 * elimination.entries > CACHED_NUMBERS) {
                resolvents.remove(resolvents.keySet().iterator().next());
            }
            resolvents.put(key, new Resolvent(generator, length, elimination, monitor));
        }
        return normalised(resolvents.get(key).apply(distribution));
    }

    private double[] exactStep(Generator generator, double length, double[] distribution) {
        double[] moved = distribution.clone();
        new Window(space, NEGLIGIBLE).advance(generator, moved, length, new double[space.faces()], monitor);
        return moved;
    }

    /** Makes one of the changes that can be seen, picked by its expected rate. */
    private Walker change(Walker walker, List<Double> levels) {
        double point = random.nextDouble() * expectedRate(walker, levels);
        for (Successor next : successors(walker, space.generator(levels, walker.watched))) {
            point -= next.rate;
            if (point <= 0) {
                return next.walker;
            }
        }
        return walker;
    }

    private List<Successor> successors(Walker walker, Generator generator) {
        List<Successor> found = new ArrayList<>();
        for (List<Double> change : generator.changes()) {
            double[] after = generator.jump(walker.distribution, change, new double[space.faces()]);
            double rate = Dense.sum(after);
            if (rate > Double.MIN_NORMAL) {
                found.add(
                        new Successor(new Walker(HiddenChain.after(walker.watched, change), normalised(after)), rate));
            }
        }
        return found;
    }

    private static double[] normalised(double[] distribution) {
        Dense.scale(distribution, 1 / Math.max(Double.MIN_NORMAL, Dense.sum(distribution)));
        return distribution;
    }
}
