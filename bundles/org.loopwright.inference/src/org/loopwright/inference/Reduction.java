package org.loopwright.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.loopwright.base.Workers;

/**
 * The filter projected onto a small basis for each set of input levels, at two sizes whose difference estimates the
 * error. Its parts are made when first needed, each from the model alone, and are shared by all histories.
 */
final class Reduction {
    static final int RUNGS = 2;
    static final int MASS = 0;
    static final int TRACKED = 1;
    static final int LEAK = 2;

    private static final int[] WALKERS = {Integer.getInteger("w", 10), 24};
    private static final int[] STEPS = {Integer.getInteger("s", 32), 40};
    private static final double[] ROUGH_TOLERANCE = {Double.parseDouble(System.getProperty("rt", "1e-5")), 1e-7};
    private static final double[] TOLERANCE = {Double.parseDouble(System.getProperty("ft", "1e-7")), 1e-9};
    private static final int MOST_GROWTHS = 4;
    /** Snapshots times states that may be held at once. */
    private static final double MOST_NUMBERS = 1e8;

    /** With fewer states than this the plain solver is about as quick. */
    private static final int FEWEST_STATES = 100;

    private static final int USUAL_SIZE = 100;

    final Chain chain;

    private final Space space;
    private final Map<List<Double>, Basis> bases = new HashMap<>();
    private final Map<List<List<Double>>, Stage> stages = new ConcurrentHashMap<>();
    private final Map<List<List<Double>>, double[][]> handovers = new ConcurrentHashMap<>();

    /** The filter while the inputs and the watched counts stand still: rough modes first, then fine ones. */
    final class Stage {
        final List<Double> levels;
        final List<Double> watched;
        final double highestRate;
        final Modes[] modes;

        private final Basis basis;
        private final Map<List<Double>, Passage> jumps = new ConcurrentHashMap<>();
        private final Map<List<Double>, Passage> switches = new ConcurrentHashMap<>();

        private Stage(List<Double> levels, List<Double> watched) {
            this.levels = levels;
            this.watched = watched;
            basis = bases.get(levels);
            Generator generator = space.generator(levels, watched);
            highestRate = generator.highestSeen;
            double[][] flow = basis.flow(generator);
            double[][] functionals = {
                basis.functional(state -> 1),
                basis.functional(state -> generator.tracked[state]),
                basis.functional(state -> basis.leak(generator, state))
            };
            modes = new Modes[] {
                new Modes(flow, basis.roughSize, functionals), new Modes(flow, basis.size(), functionals)
            };
        }

        /** Tells whether any hidden state could make the change. */
        boolean allows(List<Double> change) {
            if (jumps.containsKey(change)) {
                return true;
            }
            Generator generator = space.generator(levels, watched);
            return Arrays.stream(generator.explaining(change)).anyMatch(j -> Dense.sum(generator.rates[j]) > 0);
        }

        Passage jump(List<Double> change) {
            return jumps.computeIfAbsent(
                    change,
                    key -> passage(
                            basis.jump(space.generator(levels, watched), change),
                            stage(levels, Chain.after(watched, change))));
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
            return modes[size].amplitudes(basis.certain(space.start));
        }

        private Passage passage(double[][] matrix, Stage target) {
            return new Passage(target, new double[][][] {
                modes[0].through(matrix, target.modes[0]), modes[1].through(matrix, target.modes[1])
            });
        }
    }

    /** A way from one stage to another, with the matrix between their modes at each size. */
    record Passage(Stage target, double[][][] matrices) {}

    Reduction(Chain chain, int rung, Workers workers) {
        this.chain = chain;
        Box box = chain.box;
        Map<List<Double>, List<double[]>> snapshots;
        long t0 = System.nanoTime();
        for (int growths = 0; ; growths++) {
            var rehearsal = new Rehearsal(chain.space(box), WALKERS[rung], STEPS[rung], workers.monitor());
            snapshots = rehearsal.run();
            if (Boolean.getBoolean("trace")) {
                System.err.println(box + " loss " + Dense.sum(rehearsal.lossByFace()) + " n "
                        + chain.space(box).size() + " " + (System.nanoTime() - t0) / 1e9);
            }
            if (Dense.sum(rehearsal.lossByFace()) < 5 * PlainBelief.TOLERATED_LOSS || growths == MOST_GROWTHS) {
                break;
            }
            box = box.grown(rehearsal.lossByFace());
        }
        space = chain.space(box);
        var entries = List.copyOf(snapshots.entrySet());
        List<Basis> made = workers.map(
                "Preparing the filter",
                entries.size(),
                (i, monitor) -> new Basis(entries.get(i).getValue(), ROUGH_TOLERANCE[rung], TOLERANCE[rung], monitor));
        for (int i = 0; i < made.size(); i++) {
            bases.put(entries.get(i).getKey(), made.get(i));
            if (Boolean.getBoolean("trace")) {
                System.err.println("rung " + rung + " m "
                        + entries.get(i).getValue().size() + " n " + made.get(i).kept.length + " r "
                        + made.get(i).roughSize + " " + made.get(i).size() + " " + (System.nanoTime() - t0) / 1e9);
            }
        }
    }

    /** Returns about what the first rung costs to prepare, in state updates of the plain solver. */
    static double work(Chain chain) {
        Space space = chain.space(chain.box);
        List<Rehearsal.Leg> legs = chain.models.stream()
                .flatMap(hypothesis -> Rehearsal.legs(chain, hypothesis).stream())
                .toList();
        double snapshots = 1.5 * WALKERS[0] * STEPS[0] * legs.size();
        if (chain.question.measurement().isPresent()
                || space.size() < FEWEST_STATES
                || snapshots * space.size() > MOST_NUMBERS) {
            return Double.POSITIVE_INFINITY;
        }
        double regimes = legs.stream().map(Rehearsal.Leg::levels).distinct().count();
        double stages = regimes * chain.countsMet.size();
        double size = Math.min(space.size(), USUAL_SIZE);
        Elimination elimination = space.elimination();
        double rehearsal = Double.isFinite(elimination.work)
                ? Math.min(4 * stages, snapshots) * elimination.work + snapshots * elimination.entries
                : WALKERS[0] * chain.plainWork();
        return rehearsal
                + 0.3 * snapshots * space.size() * size
                + stages * size * size * (0.5 * space.size() + 25 * size);
    }

    Stage stage(List<Double> levels, List<Double> watched) {
        return stages.computeIfAbsent(List.of(levels, watched), key -> new Stage(levels, watched));
    }
}
