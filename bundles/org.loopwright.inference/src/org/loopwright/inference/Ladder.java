package org.loopwright.inference;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.inference.Reduction.Cost;
import org.loopwright.kinetics.ReactionNetwork;

/** The exact solvers of one chain, from the quickest to the surest. Each history climbs until one vouches for it. */
final class Ladder {
    static final double PLAIN_ONLY = 0;

    /** State updates of the plain solver that one history may take: something like half an hour. */
    private static final double MOST_WORK = 1e12;
    /** In a box with fewer states than this, a window is most of the box, and so costs this many times more. */
    private static final int SMALL_BOX = 4_000;

    private static final double SMALL_BOX_COST = 6;
    /** About how much dearer the thorough basis is to prepare than the quick one, in time and in memory. */
    private static final double THOROUGH_COST = 10;

    private static final double THOROUGH_MEMORY = 3;

    private final Chain chain;
    private final int rungs;
    private final boolean windows;
    private final Map<Integer, Reduction> reductions = new ConcurrentHashMap<>();

    /** @param histories how many full-size solutions the preparation of a reduced solver may cost */
    Ladder(Chain chain, double histories, Workers workers) {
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
        rungs = thorough ? Reduction.RUNGS.size() : quick ? 1 : 0;
        if ((rungs > 0 ? reduced.work() : fullWork) > MOST_WORK) {
            throw Space.refusal(
                    Numbers.count(states) + " hidden states whose reactions are too fast to follow up to time "
                            + Numbers.brief(chain.question.horizon()));
        }
        if (rungs > 0) {
            reductions.put(0, new Reduction(chain, Reduction.RUNGS.get(0), workers));
        }
    }

    Supplier<Belief> start(ReactionNetwork model, History history, Monitor monitor) {
        Box box = chain.covering(history);
        return climb(box.equals(chain.box) ? 0 : rungs, model, box, monitor);
    }

    private Supplier<Belief> climb(int rung, ReactionNetwork model, Box box, Monitor monitor) {
        if (rung == rungs) {
            return () -> windows
                    ? new WindowedBelief(chain, model, box, monitor)
                    : new PlainBelief(chain, model, box, 0, 0, monitor);
        }
        return () -> new ReducedBelief(
                reductions.computeIfAbsent(
                        rung, key -> new Reduction(chain, Reduction.RUNGS.get(rung), new Workers(1, monitor))),
                model,
                climb(rung + 1, model, box, monitor),
                monitor);
    }
}
