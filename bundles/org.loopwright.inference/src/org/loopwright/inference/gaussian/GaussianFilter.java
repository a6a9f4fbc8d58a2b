package org.loopwright.inference.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.inference.Belief;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Filter;
import org.loopwright.inference.modes.DistantModes;
import org.loopwright.inference.modes.MeanField;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.start.BurnIn;
import org.loopwright.inference.statespace.Box;
import org.loopwright.kinetics.ReactionNetwork;

/**
 * A Kalman filter on the linear-noise approximation, restarted at each sample (Fearnhead, Giagos and Sherlock, 2014).
 * Its cost does not grow with the counts, and it comes closer to the exact filter as they do.
 */
public final class GaussianFilter implements Filter {
    private static final int DOUBLINGS = 30;
    private static final double SETTLED = 1e-5;

    final CellModel cell;
    final LinearNoise equations;

    /** The slope of each observed count along each of the equations' slots. */
    final Expression[][] slopes;

    private final Lazy<double[]> first = new Lazy<>(this::firstMoments);
    private final Lazy<Boolean> hasModes;

    /** @param careful whether to look for several attractors, and warn of them */
    public GaussianFilter(CellModel model, boolean careful) {
        if (!model.isSampled()) {
            throw new InputException(
                    "The Gaussian filter is for samples, and this detection problem has no sampling. Use the exact filter or --filter particle.");
        }
        cell = model.prepared();
        for (ReactionNetwork.Switch event : cell.network().switches()) {
            throw new InputException("Event '" + event.name()
                    + "' reads or sets counts, which the Gaussian filter cannot follow. Use --filter particle.");
        }
        BitSet wanted = cell.observedSlots();
        cell.tracked().ifPresent(wanted::set);
        int[] slots = new MeanField(cell.network(), wanted).slots;
        equations = new LinearNoise(cell.network(), slots);
        slopes = cell.observed().stream()
                .map(observed -> Arrays.stream(slots)
                        .mapToObj(slot -> LinearNoise.slope(observed.count(), slot))
                        .toArray(Expression[]::new))
                .toArray(Expression[][]::new);
        double[] initial = cell.network().initialAmounts();
        hasModes = new Lazy<>(() -> careful
                && !DistantModes.ofAttractors(
                                cell,
                                Box.around(initial, new MeanField(cell.network()).settle(initial, -1, Monitor.NONE)),
                                Monitor.NONE)
                        .states()
                        .isEmpty());
    }

    private double[] firstMoments() {
        double[] state = cell.network().initialAmounts();
        double[] moments = equations.certain(state);
        if (cell.resting().isEmpty()) {
            return moments;
        }
        var resting = new LinearNoise(BurnIn.restingNetwork(cell), equations.slots);
        for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
            double[] before = moments.clone();
            resting.new Integration(Monitor.NONE).advance(moments, state, 0, Math.scalb(cell.horizon(), doubling - 2));
            if (IntStream.range(0, moments.length)
                    .allMatch(i -> Math.abs(moments[i] - before[i]) <= SETTLED * (1 + Math.abs(moments[i])))) {
                return moments;
            }
        }
        throw new InputException(
                "The rate equations do not settle, so the Gaussian filter has no stationary start. Start from the initial counts.");
    }

    @Override
    public CellModel model() {
        return cell;
    }

    @Override
    public Supplier<Belief> start(History history, long seed, Workers workers) {
        if (hasModes.get()) {
            workers.monitor()
                    .warn(
                            "The rate equations have more than one stable state, and the Gaussian filter follows only one at a time. Its likelihoods may be far off.");
        }
        return () -> new KalmanBelief(this, first.get().clone(), workers.monitor());
    }
}
