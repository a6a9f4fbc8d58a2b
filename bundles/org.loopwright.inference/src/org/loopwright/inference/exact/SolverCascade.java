package org.loopwright.inference.exact;

import java.nio.DoubleBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.inference.Belief;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.Workload;
import org.loopwright.inference.fullsize.Attempt;
import org.loopwright.inference.fullsize.LogarithmicBelief;
import org.loopwright.inference.fullsize.PlainBelief;
import org.loopwright.inference.fullsize.WindowedBelief;
import org.loopwright.inference.matrix.CellBatch;
import org.loopwright.inference.matrix.MatrixMethod;
import org.loopwright.inference.matrix.SampledBelief;
import org.loopwright.inference.modes.ModeGuard;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.reduced.ReducedBelief;
import org.loopwright.inference.reduced.Reduction;
import org.loopwright.inference.reduced.Reduction.Cost;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;

/** The exact solvers of one chain, from the quickest to the surest. Each history goes on until one can be trusted with it. */
final class SolverCascade {
    /** State updates of the plain solver that one history may take: something like half an hour. */
    private static final double MOST_WORK = 1e12;

    /** About how many of them take a second, and the seconds from which a wait is announced. */
    private static final double WORK_A_SECOND = 6e8;

    private static final double LONG_WAIT = 5;

    /** In a box with fewer states than this, a window is most of the box, and so costs this many times more. */
    private static final int SMALL_BOX = 4_000;

    private static final double SMALL_BOX_COST = 6;

    /** Samples are always followed by matrices in a box this small. */
    private static final int FEW_STATES = 200;

    /** About how much dearer the thorough basis is to prepare than the quick one, in time and in memory. */
    private static final double THOROUGH_COST = 10;

    private static final double THOROUGH_MEMORY = 3;

    /** A fast solver is taken to have dropped at least this much, and may be off by this much for it. */
    private static final double DROPPED = 1e-12;

    private static final double TOLERANCE = 1e-6;

    /** The logarithm of the weight that a distant mode can gain before what the plain solver drops would matter. */
    private static final double PLAIN_DEPTH = 280;

    final FirstBox first;

    private final HiddenChain chain;
    private final Optional<HiddenChain> resting;
    private final Workload workload;
    private final boolean matrices;
    private final Lazy<Boolean> reachesModes = new Lazy<>(this::canReachModes);
    private final Map<Integer, Reduction> reductions = new ConcurrentHashMap<>();
    private int tiers;
    private boolean windows;

    SolverCascade(FirstBox first, Workload workload, Workers workers) {
        this.first = first;
        this.workload = workload;
        chain = first.chain();
        resting = ExactFilter.resting(chain);
        int states = chain.space(chain.box).size();
        double plainWork = chain.plainWork();
        boolean fast = workload.histories() > 0;
        matrices = fast && suitsMatrices(states, plainWork);
        if (!matrices) {
            double work = fast && !first.holdsModes() ? chooseFastSolvers(states, plainWork) : plainWork;
            announce(work, states, workers.monitor());
        }
        if (tiers > 0) {
            reductions.put(0, new Reduction(chain, Reduction.TIERS.get(0), workers));
        }
    }

    private boolean suitsMatrices(int states, double plainWork) {
        if (!chain.cell.isSampled()) {
            return states <= MatrixMethod.MOST_STATES;
        }
        return states <= FEW_STATES
                || states <= SampledBelief.MOST_STATES
                        && !workload.gaps().isEmpty()
                        && SampledBelief.work(chain, workload) < plainWork;
    }

    /** Returns the work of the first that is chosen. */
    private double chooseFastSolvers(int states, double plainWork) {
        Cost reduced = Reduction.cost(chain, first.countsMet());
        double windowedWork = WindowedBelief.work(chain) * (states < SMALL_BOX ? SMALL_BOX_COST : 1);
        windows = windowedWork < plainWork;
        double fullWork = Math.min(windowedWork, plainWork);
        boolean quick = reduced.work() < workload.histories() * fullWork;
        boolean thorough = reduced.work() * THOROUGH_COST < workload.histories() * fullWork
                && reduced.memory() * THOROUGH_MEMORY < 1;
        tiers = thorough ? Reduction.TIERS.size() : quick ? 1 : 0;
        return tiers > 0 ? reduced.work() : fullWork;
    }

    private void announce(double work, int states, Monitor monitor) {
        if (work > MOST_WORK) {
            throw StateSpace.refusal(
                    Numbers.count(states) + " hidden states whose reactions are too fast to follow up to time "
                            + Numbers.brief(chain.cell.horizon()));
        }
        double seconds = work / WORK_A_SECOND;
        if (seconds > LONG_WAIT) {
            monitor.note("The exact filter has " + Numbers.count(states) + " hidden states, and may take roughly "
                    + (seconds < 100 ? Numbers.rounded(seconds, 1) + " s" : Numbers.rounded(seconds / 60, 1) + " min")
                    + (tiers > 0 ? " to prepare." : " for each history and hypothesis.")
                    + (chain.cell.isSampled() ? " --filter gaussian is quick, and approximate." : ""));
        }
    }

    Supplier<Belief> start(CellModel cell, History history, Monitor monitor) {
        var start = new StartingPoint(chain, resting, cell.network(), history, monitor);
        var attempt = new Attempt(start, chain.covering(history), 0, monitor);
        if (first.holdsModes()) {
            return wide(cell, attempt);
        }
        boolean reducible = tiers > 0 && start.isCertain() && attempt.box().equals(chain.box);
        Supplier<Belief> solver = from(reducible ? 0 : tiers, attempt);
        return watched(
                cell, attempt, solver, quality -> Math.log(TOLERANCE / Math.max(DROPPED, quality.lost())), mode -> {
                    if (reachesModes.get()) {
                        throw new Belief.Retry(wide(
                                cell,
                                attempt.on(attempt.box().union(first.modes().box()))));
                    }
                    monitor.warn(
                            ModeGuard.favours(cell, mode)
                                    + ", and the exact filter would need too many states to take that in. Its likelihoods may be far off.");
                });
    }

    private Supplier<Belief> from(int tier, Attempt attempt) {
        if (tier == tiers) {
            return () -> windows ? WindowedBelief.start(attempt) : fullSize(attempt, true);
        }
        return () -> new ReducedBelief(
                reductions.computeIfAbsent(
                        tier,
                        key -> new Reduction(chain, Reduction.TIERS.get(tier), new Workers(1, attempt.monitor()))),
                attempt.start().signals,
                from(tier + 1, attempt),
                attempt.monitor());
    }

    private Belief fullSize(Attempt attempt, boolean mayBand) {
        if (!matrices || attempt.space().size() > SampledBelief.MOST_STATES) {
            return new PlainBelief(attempt);
        }
        return chain.cell.isSampled() ? new SampledBelief(attempt, workload, mayBand) : MatrixMethod.start(attempt);
    }

    /** Returns a solver that neglects next to nothing, on a box that holds the distant modes. */
    private Supplier<Belief> wide(CellModel cell, Attempt attempt) {
        return watched(
                cell,
                attempt,
                () -> fullSize(attempt, false),
                quality -> quality.solver() == Solver.LOGARITHMIC ? Double.POSITIVE_INFINITY : PLAIN_DEPTH,
                mode -> {
                    if (LogarithmicBelief.isAffordable(attempt)) {
                        throw new Belief.Retry(() -> new LogarithmicBelief(attempt));
                    }
                    attempt.monitor()
                            .warn(
                                    ModeGuard.favours(cell, mode)
                                            + ", by more than the exact filter can weigh in so many states. Its likelihoods may be far off.");
                });
    }

    private Supplier<Belief> watched(
            CellModel cell,
            Attempt attempt,
            Supplier<Belief> solver,
            ToDoubleFunction<Quality> limit,
            Consumer<double[]> alarm) {
        return new ModeGuard.Watch(cell, chain.conservation, first.modes(), limit, alarm)
                .over(solver, attempt.start().time, attempt.start().watched);
    }

    private boolean canReachModes() {
        try {
            return chain.within(chain.box.union(first.modes().box())).plainWork() < MOST_WORK / 100;
        } catch (InputException tooLarge) {
            return false;
        }
    }

    /** Works out at once those of the histories that share their sample times, where the model allows. See {@link CellBatch#run}. */
    Map<History, UnaryOperator<Supplier<Belief>>> together(
            CellModel cell, List<History> histories, boolean detailed, Monitor monitor) {
        Map<History, UnaryOperator<Supplier<Belief>>> done = new IdentityHashMap<>();
        boolean modes = first.holdsModes() || !first.modes().states().isEmpty();
        // Where the box holds every possible state, no mode lies outside it.
        if (!matrices
                || modes && !chain.space(chain.box).rim.isEmpty()
                || chain.space(chain.box).size() > CellBatch.MOST_STATES
                || cell.measurement()
                        .filter(readout -> readout.scatter() == Measurement.Scatter.GAUSSIAN)
                        .isEmpty()) {
            return done;
        }
        Map<DoubleBuffer, List<History>> alike = histories.stream()
                .filter(history -> history.baseline().length == 0)
                .collect(Collectors.groupingBy(history -> DoubleBuffer.wrap(history.times())));
        for (List<History> group : alike.values()) {
            if (group.size() >= CellBatch.FEWEST_CELLS
                    && CellBatch.suits(group.get(0).times(), workload)) {
                var attempt = new Attempt(
                        new StartingPoint(chain, resting, cell.network(), group.get(0), monitor),
                        chain.box,
                        0,
                        monitor);
                int parts = (group.size() + CellBatch.MOST_CELLS - 1) / CellBatch.MOST_CELLS;
                IntStream.range(0, parts)
                        .forEach(part -> done.putAll(new CellBatch(
                                        attempt,
                                        workload,
                                        group.subList(group.size() * part / parts, group.size() * (part + 1) / parts),
                                        detailed)
                                .run()));
            }
        }
        return done;
    }
}
