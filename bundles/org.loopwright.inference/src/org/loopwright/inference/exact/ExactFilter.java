package org.loopwright.inference.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.inference.Belief;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Filter;
import org.loopwright.inference.Workload;
import org.loopwright.inference.fullsize.WindowedBelief;
import org.loopwright.inference.modes.DistantModes;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.start.Stationary;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.ReactionNetwork;

/** The exact filter of one model. Models that differ only in their signals share all that it prepares. */
public final class ExactFilter implements Filter {
    private final CellModel model;
    private final SolverCascade solvers;
    private final Map<History, UnaryOperator<Supplier<Belief>>> done;

    private ExactFilter(CellModel model, SolverCascade solvers, Map<History, UnaryOperator<Supplier<Belief>>> done) {
        this.done = done;
        this.model = model;
        this.solvers = solvers;
    }

    /** Returns a filter for each model. */
    public static List<ExactFilter> of(List<CellModel> models, Workload workload, Workers workers) {
        return grouped(
                models,
                (first, cell, signals) ->
                        new SolverCascade(FirstBox.of(cell, signals, workload, workers.monitor()), workload, workers));
    }

    /**
     * Returns filters for models that are much like those of some earlier filters, as in a search for parameter values.
     * They begin on the earlier boxes, so they are quick to make, and their results change smoothly with the values.
     *
     * @param covered the histories for which a box that has become too small grows now, once and for all; it may be none
     */
    public static List<ExactFilter> like(
            List<ExactFilter> earlier,
            List<CellModel> models,
            List<History> covered,
            Workload workload,
            Workers workers) {
        return grouped(models, (first, cell, signals) -> {
            FirstBox known = earlier.get(Math.min(first, earlier.size() - 1)).solvers.first;
            if (known.chain().model.size() != cell.network().size()) {
                return new SolverCascade(FirstBox.of(cell, signals, workload, workers.monitor()), workload, workers);
            }
            var chain = new HiddenChain(cell, signals, known.chain().box);
            HiddenChain grown = covered.isEmpty()
                    ? chain
                    : FirstBox.settled(
                            chain.within(covered.stream()
                                    .map(chain::covering)
                                    .distinct()
                                    .reduce(chain.box, Box::union)),
                            workers.monitor());
            return new SolverCascade(
                    new FirstBox(grown, new DistantModes(List.of(), chain.box), known.holdsModes(), known.countsMet()),
                    workload,
                    workers);
        });
    }

    /** Prepares for a group of models, the first of which has the given place. */
    private interface Preparation {
        SolverCascade of(int first, CellModel cell, List<ReactionNetwork> signals);
    }

    private static List<ExactFilter> grouped(List<CellModel> given, Preparation preparation) {
        List<CellModel> models = given.stream().map(CellModel::prepared).toList();
        Map<Integer, ExactFilter> filters = new TreeMap<>();
        for (int first = 0; first < models.size(); first++) {
            if (!filters.containsKey(first)) {
                CellModel cell = models.get(first);
                int[] group = IntStream.range(first, models.size())
                        .filter(i -> cell.differsOnlyInSignals(models.get(i)))
                        .toArray();
                SolverCascade solvers = preparation.of(
                        first,
                        cell,
                        Arrays.stream(group)
                                .mapToObj(i -> models.get(i).network())
                                .toList());
                Arrays.stream(group).forEach(i -> filters.put(i, new ExactFilter(models.get(i), solvers, Map.of())));
            }
        }
        return List.copyOf(filters.values());
    }

    static Optional<HiddenChain> resting(HiddenChain chain) {
        return chain.cell.resting().map(channels -> Stationary.restingChain(chain));
    }

    @Override
    public CellModel model() {
        return model;
    }

    @Override
    public Supplier<Belief> start(History history, long seed, Workers workers) {
        Supplier<Belief> alone =
                () -> solvers.start(model, history, workers.monitor()).get();
        return done.getOrDefault(history, UnaryOperator.identity()).apply(alone);
    }

    /** Returns about how many state updates the full-size solver takes for one history under all the models. Nothing costly is prepared. */
    public static double work(List<CellModel> models, Monitor monitor) {
        var workload = new Workload(Double.MIN_NORMAL, List.of());
        return of(models, workload, new Workers(1, monitor::isCancelled)).stream()
                .map(filter -> filter.solvers.first.chain())
                .distinct()
                .mapToDouble(chain -> Math.min(chain.plainWork(), WindowedBelief.work(chain)))
                .sum();
    }

    @Override
    public Filter preparedFor(List<History> histories, boolean detailed, Monitor monitor) {
        return new ExactFilter(model, solvers, solvers.together(model, histories, detailed, monitor));
    }
}
