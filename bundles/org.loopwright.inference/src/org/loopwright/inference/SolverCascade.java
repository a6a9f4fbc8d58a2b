package org.loopwright.inference;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.inference.fullsize.PlainBelief;
import org.loopwright.inference.fullsize.WindowedBelief;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.reduced.ReducedBelief;
import org.loopwright.inference.reduced.Reduction;
import org.loopwright.inference.reduced.Reduction.Cost;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.kinetics.ReactionNetwork;

/** The exact solvers of one chain, from the quickest to the surest. Each history climbs until one vouches for it. */
final class SolverCascade {
    static final double PLAIN_ONLY = 0;

    /** State updates of the plain solver that one history may take: something like half an hour. */
    private static final double MOST_WORK = 1e12;
    /** In a box with fewer states than this, a window is most of the box, and so costs this many times more. */
    private static final int SMALL_BOX = 4_000;

    private static final double SMALL_BOX_COST = 6;
    /** About how much dearer the thorough basis is to prepare than the quick one, in time and in memory. */
    private static final double THOROUGH_COST = 10;

    private static final double THOROUGH_MEMORY = 3;

    private final HiddenChain chain;
    private final int tiers;
    private final boolean windows;
    private final Map<Integer, Reduction> reductions = new ConcurrentHashMap<>();

    /** @param histories how many full-size solutions the preparation of a reduced solver may cost */
    SolverCascade(HiddenChain chain, double histories, Workers workers) {
        this.chain = chain;
        int states = chain.space(chain.box).size();
        double plainWork = chain.plainWork();
        Cost reduced = histories == PLAIN_ONLY ? Cost.PROHIBITIVE : Reduction.cost(chain);
        double windowedWork = WindowedBelief.work(chain) * (states < SMALL_BOX ? SMALL_BOX_COST : 1);
        windows = histories != PLAIN_ONLY && windowedWork < plainWork;
        double fullWork = windows ? windowedWork : plainWork;
        boolean quick = reduced.work() < histories * fullWork;
        boolean thorough =
                reduced.work() * THOROUGH_COST < histories * fullWork && reduced.memory() * THOROUGH_MEMORY < 1;
        tiers = thorough ? Reduction.TIERS.size() : quick ? 1 : 0;
        if ((tiers > 0 ? reduced.work() : fullWork) > MOST_WORK) {
            throw StateSpace.refusal(
                    Numbers.count(states) + " hidden states whose reactions are too fast to follow up to time "
                            + Numbers.brief(chain.problem.horizon()));
        }
        if (tiers > 0) {
            reductions.put(0, new Reduction(chain, Reduction.TIERS.get(0), workers));
        }
    }

    Supplier<Belief> start(ReactionNetwork model, History history, Monitor monitor) {
        Box box = chain.covering(history);
        return from(box.equals(chain.box) ? 0 : tiers, model, box, monitor);
    }

    private Supplier<Belief> from(int tier, ReactionNetwork model, Box box, Monitor monitor) {
        if (tier == tiers) {
            return () -> windows
                    ? new WindowedBelief(chain, model, box, monitor)
                    : new PlainBelief(chain, model, box, 0, 0, monitor);
        }
        return () -> new ReducedBelief(
                reductions.computeIfAbsent(
                        tier, key -> new Reduction(chain, Reduction.TIERS.get(tier), new Workers(1, monitor))),
                model,
                from(tier + 1, model, box, monitor),
                monitor);
    }
}
