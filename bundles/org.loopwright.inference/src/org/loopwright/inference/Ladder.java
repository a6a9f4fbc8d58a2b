package org.loopwright.inference;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.kinetics.ReactionNetwork;

/** The exact solvers of one chain, from the quickest to the surest. Each history climbs until one vouches for it. */
final class Ladder {
    /** State updates of the plain solver that one history may take: something like half an hour. */
    private static final double MOST_WORK = 1e12;

    private final Chain chain;
    private final int rungs;
    private final Map<Integer, Reduction> reductions = new ConcurrentHashMap<>();

    /** @param histories how many plain solutions the preparation of a reduced solver may cost */
    Ladder(Chain chain, double histories, Workers workers) {
        this.chain = chain;
        double plainWork = chain.plainWork();
        double reducedWork = Reduction.work(chain);
        boolean reduces = reducedWork < histories * plainWork;
        if ((reduces ? reducedWork : plainWork) > MOST_WORK) {
            throw Space.refusal(Numbers.count(chain.space(chain.box).size())
                    + " hidden states whose reactions are too fast to follow up to time "
                    + Numbers.brief(chain.question.horizon()));
        }
        rungs = reduces ? Reduction.RUNGS : 0;
        if (reduces) {
            reductions.put(0, new Reduction(chain, 0, workers));
        }
    }

    Supplier<Belief> start(ReactionNetwork model, History history, Monitor monitor) {
        Box box = chain.covering(history);
        return climb(box.equals(chain.box) ? 0 : rungs, model, box, monitor);
    }

    private Supplier<Belief> climb(int rung, ReactionNetwork model, Box box, Monitor monitor) {
        if (rung == rungs) {
            return () -> new PlainBelief(chain, model, box, 0, monitor);
        }
        return () -> new ReducedBelief(
                reductions.computeIfAbsent(rung, key -> new Reduction(chain, rung, new Workers(1, monitor))),
                model,
                climb(rung + 1, model, box, monitor),
                monitor);
    }
}
