package org.loopwright.inference.exact;

import java.util.Arrays;
import java.util.List;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Workload;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.fullsize.Uniformisation;
import org.loopwright.inference.matrix.SampledBelief;
import org.loopwright.inference.modes.DistantModes;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.start.Stationary;
import org.loopwright.inference.statespace.Conservation;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.StateSpace;
import org.loopwright.inference.statespace.TrialRuns;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * The box of states that every history of some models begins on, and the modes that lie far from it.
 *
 * @param holdsModes whether the box takes in the distant modes too, as it does where that costs little
 * @param countsMet how many different watched counts the trial runs had
 */
record FirstBox(HiddenChain chain, DistantModes modes, boolean holdsModes, long countsMet) {
    /** What may leave the first box of a sampled model over a usual history, and lie on the faces of a stationary start. */
    private static final double USUAL_LOSS = 1e-10;

    private static final double RIM = 1e-12;

    /** State updates that are little for one history of an ensemble; a single history may take thirty times as many. */
    private static final double LITTLE_WORK = 3e7;

    private static final double SMALL_VOLUME = 1e5;

    static FirstBox of(CellModel cell, List<ReactionNetwork> signals, Workload workload, Monitor monitor) {
        refuseWhatVaries(cell);
        int[] free = new Conservation(cell).free;
        var trials = new TrialRuns(cell, signals, runs -> refuseIfTooWide(cell, free, runs), monitor);
        var usual = new HiddenChain(cell, signals, trials.box());
        usual.space(usual.box);
        DistantModes modes = DistantModes.of(cell, signals, trials, monitor);
        HiddenChain outer = usual.within(modes.box());
        int[] unbounded = Arrays.stream(free)
                .filter(slot -> !usual.conservation.isBounded(slot))
                .toArray();
        boolean holds =
                !modes.states().isEmpty() && modes.box().volume(unbounded) < SMALL_VOLUME && isCheap(outer, workload);
        return new FirstBox(
                settled(holds ? outer : usual, monitor),
                modes,
                holds,
                trials.states.stream().map(usual::watchedIn).distinct().count());
    }

    private static boolean isCheap(HiddenChain chain, Workload workload) {
        try {
            return chain.plainWork() < LITTLE_WORK * (workload.histories() <= 1 ? 30 : 1);
        } catch (InputException tooLarge) {
            return false;
        }
    }

    /** Returns the chain with a box that holds its stationary start and, if that is quick to see, all that it leads to. */
    static HiddenChain settled(HiddenChain first, Monitor monitor) {
        HiddenChain chain = first.cell.resting().isEmpty()
                ? first
                : first.within(Stationary.within(Stationary.restingChain(first), first.box, RIM).space.box);
        while (chain.cell.isSampled() && chain.space(chain.box).size() <= SampledBelief.MOST_STATES) {
            double[] loss = usualLoss(chain, monitor);
            if (Dense.sum(loss) < USUAL_LOSS) {
                break;
            }
            chain = chain.within(chain.box.nudged(loss));
        }
        return chain;
    }

    /** Returns what leaves by each face with nothing observed. A long run is cut short, and its loss scaled up. */
    private static double[] usualLoss(HiddenChain chain, Monitor monitor) {
        StateSpace space = chain.space(chain.box);
        double[] loss = new double[space.faces()];
        double share = Math.min(1, LITTLE_WORK / 5 / chain.plainWork());
        var nothing = new History("", new double[0], new double[0][], new int[0], new double[0]);
        for (ReactionNetwork signals : space.rim.isEmpty() ? List.<ReactionNetwork>of() : chain.models) {
            double[] distribution = new StartingPoint(chain, ExactFilter.resting(chain), signals, nothing, monitor)
                    .on(space)
                    .probabilities()
                    .clone();
            for (double time = 0, end; time < chain.cell.horizon(); time = end) {
                end = Math.min(chain.cell.horizon(), signals.nextInputChange(time));
                Uniformisation.of(space.generator(chain.levels(signals, time), List.of()))
                        .advance(distribution, share * (end - time), false, loss, monitor);
            }
        }
        Dense.scale(loss, 1 / share / chain.models.size());
        return loss;
    }

    private static void refuseWhatVaries(CellModel cell) {
        for (ReactionNetwork.Switch event : cell.network().switches()) {
            throw new InputException(
                    "Event '" + event.name()
                            + "' is in a pathway whose events read or set counts, which the exact filter cannot follow. Use --filter particle.");
        }
        for (Channel channel : cell.network().channels()) {
            if (channel.dependsOnTime()) {
                throw new InputException("The rate of reaction '" + channel.name()
                        + "' changes smoothly with time, which the exact filter cannot follow."
                        + " Drive it by an input with a table of steps"
                        + (cell.isSeen(channel) ? "." : ", or use --filter particle."));
            }
        }
    }

    /** Ends the trials early, since they are slow when a count is that large. */
    private static void refuseIfTooWide(CellModel cell, int[] free, TrialRuns runs) {
        for (int slot : free) {
            double range = runs.most[slot] - runs.least[slot];
            if (range > Limits.HIDDEN_STATES) {
                throw StateSpace.pastTheLimit("over " + Numbers.count(range) + " hidden states for the count of "
                        + cell.network().name(slot) + " alone");
            }
        }
    }
}
