package org.loopwright.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Counts;
import org.loopwright.kinetics.RandomStreams;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * Collects distributions like those that the filter will meet, by taking several imagined histories through the
 * hypotheses' signals. They need only span the right space, so they move by long implicit steps, and see more changes
 * than real histories do. The seeds are fixed: what comes out depends on the model alone.
 */
final class Rehearsal {
    /** The ratio between one length of step and the next. */
    private static final double GEAR_RATIO = Double.parseDouble(System.getProperty("gear", "8"));
    /** A step that moves less probability than this is followed by a longer one, and the converse. */
    private static final double SLOW = Double.parseDouble(System.getProperty("slow", "0.15"));

    private static final double FAST = Double.parseDouble(System.getProperty("fast", "0.9"));
    private static final double CHANGES_PER_STEP = Double.parseDouble(System.getProperty("cps", "0.45"));
    private static final int MOST_CHANGES_PER_STEP = 6;
    private static final int GEARS = Integer.getInteger("gears", 12);
    private static final int VISITS = 3;
    private static final long CACHED_NUMBERS = 2 * Elimination.MOST_ENTRIES;

    private final Space space;
    private final Chain chain;
    private final Elimination elimination;
    private final int walkers;
    private final int steps;
    private final Monitor monitor;
    private final UniformRandomProvider random;
    private final Map<List<Double>, List<double[]>> snapshots = new LinkedHashMap<>();
    private final Map<List<Object>, Resolvent> resolvents = new LinkedHashMap<>(16, 0.75f, true);
    private final double[] lossByFace;

    /** One imagined history. */
    private record Walker(List<Double> watched, double[] distribution) {}

    /** A stretch of constant inputs. */
    record Leg(List<Double> levels, double length) {}

    Rehearsal(Space space, int walkers, int steps, Monitor monitor) {
        this.space = space;
        this.walkers = walkers;
        this.steps = steps;
        this.monitor = monitor;
        chain = space.chain;
        elimination = space.elimination();
        random = RandomStreams.of(0, "rehearsal", walkers);
        lossByFace = new double[space.faces()];
    }

    /** Returns a hypothesis's legs, without the later repeats of a change from one set of levels to another. */
    static List<Leg> legs(Chain chain, ReactionNetwork hypothesis) {
        List<Leg> legs = new ArrayList<>();
        Map<List<List<Double>>, Integer> visits = new HashMap<>();
        List<Double> before = List.of();
        for (double time = 0; time <= chain.question.horizon(); time = hypothesis.nextInputChange(time)) {
            List<Double> levels = chain.levels(hypothesis, time);
            if (visits.merge(List.of(before, levels), 1, Integer::sum) <= VISITS) {
                legs.add(new Leg(levels, Math.min(hypothesis.nextInputChange(time), chain.question.horizon()) - time));
            }
            before = levels;
        }
        return legs;
    }

    /** Returns the distributions met under each set of input levels. */
    Map<List<Double>, List<double[]>> run() {
        double[] start = new double[space.size()];
        start[space.start] = 1;
        rehearse(
                chain.models.stream().map(hypothesis -> legs(chain, hypothesis)).toList(),
                Collections.nCopies(walkers, new Walker(chain.watchedIn(chain.model.initialCounts()), start)));
        resolvents.clear();
        return snapshots;
    }

    /** Returns how much probability would leave by each face over a whole history like these. */
    double[] lossByFace() {
        return lossByFace;
    }

    /** Takes the walkers through the hypotheses' legs, and through legs that they share only once. */
    private void rehearse(List<List<Leg>> plans, List<Walker> starting) {
        Map<List<Double>, List<List<Leg>>> byLevels = plans.stream()
                .filter(plan -> !plan.isEmpty())
                .collect(Collectors.groupingBy(plan -> plan.get(0).levels, LinkedHashMap::new, Collectors.toList()));
        byLevels.forEach((levels, alike) -> {
            List<Leg> firsts = alike.stream().map(plan -> plan.get(0)).toList();
            List<List<Walker>> ends =
                    alike.stream().<List<Walker>>map(plan -> new ArrayList<>()).toList();
            starting.forEach(walker -> walk(walker, firsts, ends));
            for (int i = 0; i < alike.size(); i++) {
                rehearse(List.of(alike.get(i).subList(1, alike.get(i).size())), ends.get(i));
            }
        });
    }

    /** Walks for as long as the longest of the legs, and adds the walker as it was at the end of each to its list. */
    private void walk(Walker starting, List<Leg> legs, List<List<Walker>> ends) {
        List<Double> levels = legs.get(0).levels;
        double length = legs.stream().mapToDouble(Leg::length).max().orElse(0);
        List<double[]> seen = snapshots.computeIfAbsent(levels, key -> new ArrayList<>());
        double shortest = Double.parseDouble(System.getProperty("h0", "96"))
                / Math.max(space.generator(levels, chain.watchedIn(chain.model.initialCounts())).uniformRate, 1e-300);
        Walker[] last = new Walker[legs.size()];
        Walker walker = starting;
        seen.add(walker.distribution);
        double time = 0;
        int gear = 0;
        for (int taken = 0; taken < steps && (time < length || taken < steps / 4); taken++) {
            Generator generator = space.generator(levels, walker.watched);
            double rate = Dense.dot(generator.seen, walker.distribution);
            while (gear > -GEARS && shortest * Math.pow(GEAR_RATIO, gear) > length / 4) {
                gear--;
            }
            double step = shortest * Math.pow(GEAR_RATIO, gear);
            double[] moved =
                    normalised(step(generator, step, List.of(levels, walker.watched, gear), walker.distribution));
            gear = nextGear(gear, walker.distribution, moved, rate * step);
            generator.leaks.forEach(leak -> lossByFace[leak.face()] +=
                    leak.rate() * moved[leak.state()] * chain.question.horizon() / (walkers * steps));
            seen.add(moved);
            walker = new Walker(walker.watched, moved);
            for (double changes = Math.min(
                            MOST_CHANGES_PER_STEP, Counts.poisson(random, Math.max(CHANGES_PER_STEP, rate * step / 2)));
                    changes > 0;
                    changes--) {
                walker = change(walker, levels);
                seen.add(walker.distribution);
                gear = Math.min(gear, random.nextInt(gear > 0 ? gear + 1 : 1));
            }
            for (int i = 0; i < last.length; i++) {
                last[i] = time <= legs.get(i).length ? walker : last[i];
            }
            time += step;
        }
        for (int i = 0; i < last.length; i++) {
            ends.get(i).add(last[i]);
        }
    }

    private static int nextGear(int gear, double[] before, double[] after, double expectedChanges) {
        double moved = 0;
        for (int i = 0; i < before.length; i++) {
            moved += Math.abs(after[i] - before[i]);
        }
        return moved > FAST
                ? Math.max(0, gear - 1)
                : moved < SLOW && gear < GEARS && expectedChanges < 1 ? gear + 1 : gear;
    }

    /** Takes an implicit step where the factors fit in memory, and an exact one where they do not. */
    private double[] step(Generator generator, double length, List<Object> key, double[] distribution) {
        monitor.check();
        double needed = 2 * elimination.entries;
        if (Double.isInfinite(elimination.work)) {
            double[] moved = distribution.clone();
            generator.uniformisation().advance(moved, length, new double[space.faces()], monitor);
            return moved;
        }
        if (!resolvents.containsKey(key)) {
            while (!resolvents.isEmpty() && (resolvents.size() + 1) * needed > CACHED_NUMBERS) {
                resolvents.remove(resolvents.keySet().iterator().next());
            }
            resolvents.put(key, new Resolvent(generator, length, elimination, monitor));
        }
        return resolvents.get(key).apply(distribution);
    }

    /** Makes one of the changes that can be seen, picked by its expected rate. */
    private Walker change(Walker walker, List<Double> levels) {
        Generator generator = space.generator(levels, walker.watched);
        double point = random.nextDouble() * Dense.dot(generator.seen, walker.distribution);
        for (List<Double> change : generator.changes()) {
            double[] after = generator.jump(walker.distribution, change, new double[space.faces()]);
            double mass = Dense.sum(after);
            point -= mass;
            if (point <= 0 && mass > Double.MIN_NORMAL) {
                return new Walker(Chain.after(walker.watched, change), normalised(after));
            }
        }
        return walker;
    }

    private static double[] normalised(double[] distribution) {
        Dense.scale(distribution, 1 / Math.max(Double.MIN_NORMAL, Dense.sum(distribution)));
        return distribution;
    }
}
