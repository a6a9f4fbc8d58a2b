package org.loopwright.inference.reduced;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.loopwright.base.Workers;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.fullsize.Attempt;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.inference.statespace.ObservedRateBound;
import org.loopwright.inference.statespace.StateSpace;

/**
 * The filter projected onto a small basis for each set of input levels, at two sizes whose difference estimates the
 * error. Its parts are made when first needed, each from the model alone, and are shared by all histories.
 */
public final class Reduction {
    /** The quick reduction, and the thorough one for the histories that it cannot vouch for. */
    public static final List<Tier> TIERS = List.of(new Tier(6, 1e-5, 1e-7, false), new Tier(8, 1e-6, 1e-8, true));

    static final int MASS = 0;
    static final int TRACKED = 1;
    static final int LEAK = 2;
    static final int EDGE = 3;
    static final int SEEN = 4;

    private static final int MOST_GROWTHS = 4;
    /** The bytes that preparing the first tier takes for each state of each snapshot. */
    private static final double BYTES = 12;

    private static final double MOST_BYTES = 3e9;
    /** With fewer states than this the plain solver is about as quick. */
    private static final int FEWEST_STATES = 100;

    private static final int USUAL_SNAPSHOTS = 40;
    private static final int USUAL_SIZE = 100;

    final HiddenChain chain;

    private final Tier tier;
    private final StateSpace space;
    private final Map<List<Double>, Basis> bases = new HashMap<>();
    private final Map<List<List<Double>>, Stage> stages = new ConcurrentHashMap<>();
    private final Map<List<List<Double>>, double[][]> handovers = new ConcurrentHashMap<>();

    /**
     * How much effort goes into a reduction.
     *
     * @param rough how far a snapshot may lie from the rough basis, and {@code fine} from the fine one
     * @param thorough whether it samples by exact steps too, and solves without diagonalising
     */
    public record Tier(int walkers, double rough, double fine, boolean thorough) {}

    /**
     * About what the first tier takes to prepare.
     *
     * @param work in state updates of the plain solver
     * @param memory as a share of what may be used
     */
    public record Cost(double work, double memory) {
        public static final Cost PROHIBITIVE = new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A way from one stage to another, with the matrix between their coordinates at each size. */
    record Passage(Stage target, double[][][] matrices) {}

    /** The filter while the inputs and the watched counts stand still. Its arrays have the rough size first. */
    final class Stage {
        final List<Double> levels;
        final ObservedRateBound rateBound;
        final Propagator[] propagators;
        final double[][][] functionals;

        private final List<Double> watched;
        private final Basis basis;
        private final Map<List<Double>, Passage> jumps = new ConcurrentHashMap<>();
        private final Map<List<Double>, Passage> switches = new ConcurrentHashMap<>();

        private Stage(List<Double> levels, List<Double> watched) {
            this.levels = levels;
            this.watched = watched;
            basis = bases.get(levels);
            Generator generator = space.generator(levels, watched);
            rateBound = generator.rateBound;
            double[][] flow = basis.flow(generator);
            double[][] ofBasis = {
                basis.functional(state -> 1),
                basis.functional(state -> generator.tracked[state]),
                basis.functional(state -> basis.leak(generator, state)),
                basis.functional(state -> basis.isAtEdge(space, state) ? 1 : 0),
                basis.functional(state -> generator.seen[state])
            };
            propagators = IntStream.of(basis.roughSize, basis.size())
                    .mapToObj(size -> Dense.leading(flow, size, size))
                    .map(part -> tier.thorough ? new SquaringPropagator(part) : EigenPropagator.of(part))
                    .toArray(Propagator[]::new);
            functionals = Arrays.stream(propagators)
                    .map(propagator -> propagator.functionals(ofBasis))
                    .toArray(double[][][]::new);
        }

        /** Tells whether any hidden state could make the change. */
        boolean allows(List<Double> change) {
            return jumps.containsKey(change) || space.generator(levels, watched).allows(change);
        }

        Passage jump(List<Double> change) {
            return jumps.computeIfAbsent(
                    change,
                    key -> passage(
                            basis.jump(space.generator(levels, watched), change),
                            stage(levels, HiddenChain.after(watched, change))));
        }

        Passage switchTo(List<Double> others) {
            return switches.computeIfAbsent(
                    others,
                    key -> passage(
                            handovers.computeIfAbsent(
                                    List.of(levels, others),
                                    pair -> bases.get(others).from(basis)),
                            stage(others, watched)));
        }

        double[] start(int size) {
            return propagators[size].own(basis.certain(space.start));
        }

        private Passage passage(double[][] matrix, Stage target) {
            return new Passage(target, new double[][][] {
                propagators[0].through(matrix, target.propagators[0]),
                propagators[1].through(matrix, target.propagators[1])
            });
        }
    }

    public Reduction(HiddenChain chain, Tier tier, Workers workers) {
        this.chain = chain;
        this.tier = tier;
        workers.monitor().progress("Preparing the filter", 0);
        Box box = chain.box;
        Map<List<Double>, List<Snapshot>> snapshots;
        for (int growths = 0; ; growths++) {
            var sampling = new SnapshotSampler(chain.space(box), tier.walkers, tier.thorough, workers.monitor());
            snapshots = sampling.run();
            if (Dense.sum(sampling.lossByFace()) < Attempt.TOLERATED_LOSS || growths == MOST_GROWTHS) {
                break;
            }
            box = box.grown(sampling.lossByFace());
        }
        space = chain.space(box);
        var entries = List.copyOf(snapshots.entrySet());
        List<Basis> made = workers.map(
                "Preparing the filter",
                entries.size(),
                (i, monitor) -> new Basis(entries.get(i).getValue(), space.size(), tier.rough, tier.fine, monitor));
        for (int i = 0; i < made.size(); i++) {
            bases.put(entries.get(i).getKey(), made.get(i));
        }
    }

    /** @param countsMet how many different watched counts a usual history has */
    public static Cost cost(HiddenChain chain, long countsMet) {
        StateSpace space = chain.space(chain.box);
        List<SnapshotSampler.Leg> legs = chain.models.stream()
                .flatMap(hypothesis -> SnapshotSampler.legs(chain, hypothesis).stream())
                .toList();
        int walkers = TIERS.get(0).walkers;
        double snapshots = (double) walkers * USUAL_SNAPSHOTS * legs.size() / chain.models.size();
        double memory = BYTES
                * snapshots
                * space.size()
                / Math.min(MOST_BYTES, 0.75 * Runtime.getRuntime().maxMemory());
        if (chain.cell.isSampled() || chain.cell.resting().isPresent() || space.size() < FEWEST_STATES || memory >= 1) {
            return Cost.PROHIBITIVE;
        }
        double stages = (double) legs.stream()
                        .map(SnapshotSampler.Leg::levels)
                        .distinct()
                        .count()
                * countsMet;
        double size = Math.min(space.size(), USUAL_SIZE);
        NestedDissection elimination = NestedDissection.of(space);
        double sampling = Double.isFinite(elimination.work)
                ? Math.min(3 * stages, snapshots) * elimination.work + snapshots * elimination.entries
                : walkers * chain.plainWork();
        double work = sampling
                + 0.3 * snapshots * space.size() * size
                + stages * size * size * (0.3 * space.size() + 25 * size);
        return new Cost(work, memory);
    }

    Stage stage(List<Double> levels, List<Double> watched) {
        return stages.computeIfAbsent(List.of(levels, watched), key -> new Stage(levels, watched));
    }
}
