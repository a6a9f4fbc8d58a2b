package org.loopwright.experiment.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.fitting.likelihood.CellLikelihoods;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Filter;
import org.loopwright.inference.Workload;
import org.loopwright.inference.exact.ExactFilter;
import org.loopwright.inference.gaussian.GaussianFilter;
import org.loopwright.inference.hypotheses.Mixture;
import org.loopwright.inference.hypotheses.MixtureLikelihood;
import org.loopwright.model.FilterKind;

/** The likelihood of some of the recorded cells, each under the hypothesis that its label names. */
final class LabelledCells implements CellLikelihoods {
    private final RecordedCells recorded;
    private final FreeValues free;
    private final FilterKind kind;
    private final Workload workload;

    /** For each hypothesis, the places of its cells. */
    private final int[][] members;

    /** For each hypothesis, the filters whose boxes the next ones begin on; empty until there are any. */
    private List<List<ExactFilter>> templates = List.of();

    LabelledCells(RecordedCells recorded, int[][] members, FreeValues free, FilterKind kind) {
        this.recorded = recorded;
        this.members = members;
        this.free = free;
        this.kind = kind;
        // The reduced solver is costly to prepare anew for each set of values, and its results do not change smoothly
        // with them.
        double histories = recorded.isSampled()
                ? Stream.of(members).mapToInt(cells -> cells.length).average().orElseThrow()
                : Double.MIN_NORMAL;
        workload = kind == FilterKind.PLAIN
                ? Workload.REFERENCE
                : new Workload(histories, recorded.workload().gaps());
    }

    /** Returns the likelihood of those of the cells that pass the test. */
    LabelledCells only(IntPredicate kept) {
        var some = new LabelledCells(
                recorded,
                Stream.of(members)
                        .map(cells -> Arrays.stream(cells).filter(kept).toArray())
                        .toArray(int[][]::new),
                free,
                kind);
        some.templates = templates;
        return some;
    }

    @Override
    public int groups() {
        return members.length;
    }

    @Override
    public boolean affects(int unknown, int group) {
        return free.affects(unknown, group);
    }

    @Override
    public void recentre(double[] values, Workers workers) {
        if (kind == FilterKind.GAUSSIAN) {
            return;
        }
        List<List<ExactFilter>> earlier = templates;
        templates = workers.map("", members.length, (group, monitor) -> {
            List<CellModel> models = free.mixture(group, values).models();
            return ExactFilter.like(
                    earlier.isEmpty() ? ExactFilter.of(models, workload, new Workers(1, monitor)) : earlier.get(group),
                    models,
                    recorded.histories(members[group]),
                    workload,
                    silent(monitor));
        });
    }

    /** Values that are only being tried are nothing to warn about. */
    private static Workers silent(Monitor monitor) {
        return new Workers(1, monitor::isCancelled);
    }

    @Override
    public double[] logs(int group, double[] values, Monitor monitor) {
        Mixture mixture = free.mixture(group, values);
        Workers workers = silent(monitor);
        List<? extends Filter> filters = kind == FilterKind.GAUSSIAN
                ? mixture.models().stream()
                        .map(model -> new GaussianFilter(model, false))
                        .toList()
                : ExactFilter.like(templates.get(group), mixture.models(), List.of(), workload, workers);
        return RecordedCells.inBatches(members[group]).stream()
                .flatMapToDouble(cells -> {
                    List<Filter> prepared = filters.stream()
                            .map(filter -> filter.preparedFor(recorded.histories(cells), false, monitor))
                            .toList();
                    return Arrays.stream(cells).mapToDouble(cell -> {
                        monitor.check();
                        return MixtureLikelihood.of(
                                prepared, mixture.weights(), recorded.histories.get(cell), recorded.end(cell), workers);
                    });
                })
                .toArray();
    }
}
