package org.loopwright.experiment.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.GoodnessOfFit;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.fitting.likelihood.LogisticRegression;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Checks the estimated model against the cells, and scores its calls by cross-validation, beside logistic regression. */
final class Scoring {
    /** At how many times the calls are scored. */
    private static final int TIMES = 10;

    final DetectorSetup detecting;

    private final RecordedCells recorded;
    private final Setup setup;
    private final int[] truths;
    private final int[][] members;
    private final int[] cells;

    /** Fits the model to some of the cells. */
    interface Refit {
        /** @param share the share of all cells that are kept */
        DetectorSetup to(IntPredicate kept, double share);
    }

    /** @param detecting the detector with the values that were estimated from all cells */
    Scoring(RecordedCells recorded, int[] truths, int[][] members, DetectorSetup detecting) {
        this.recorded = recorded;
        this.truths = truths;
        this.members = members;
        this.detecting = detecting;
        setup = recorded.setup;
        cells = Stream.of(members).flatMapToInt(Arrays::stream).sorted().toArray();
    }

    private List<Likelihoods> filter(Detector detector, int[] some, double[] times) {
        List<int[]> batches = RecordedCells.inBatches(some);
        return setup
                .workers
                .quiet()
                .map("", batches.size(), (batch, monitor) -> {
                    Detector prepared = detector.preparedFor(recorded.histories(batches.get(batch)), monitor);
                    return Arrays.stream(batches.get(batch))
                            .mapToObj(cell -> prepared.likelihoods(
                                    recorded.histories.get(cell),
                                    Arrays.stream(times)
                                            .map(time -> Math.min(time, recorded.end(cell)))
                                            .toArray(),
                                    Thresholds.NONE,
                                    0,
                                    new Workers(1, monitor)))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Warns if the model could not have produced the cells, and returns their log-likelihood. */
    double checkModel() {
        var goodness = new GoodnessOfFit(detecting);
        List<Likelihoods> found =
                filter(detecting.detector().withoutMeans().withResiduals(), cells, new double[] {setup.until});
        double total = 0;
        for (int i = 0; i < cells.length; i++) {
            goodness.add(found.get(i), truths[cells[i]]);
            detecting.note(found.get(i).quality());
            total += found.get(i).logs()[truths[cells[i]]][0];
        }
        goodness.report(setup, "Its calls may still be useful: the held-out score says how far.");
        return total;
    }

    void crossValidate(int wanted, Refit refit) {
        int folds = Math.min(
                wanted, Stream.of(members).mapToInt(own -> own.length).min().orElseThrow());
        if (folds < wanted) {
            setup.monitor()
                    .warn("One condition has only " + folds
                            + (folds == 1
                                    ? " cell, so the detector cannot be scored on cells that it has not seen."
                                    : " cells, so there are only as many folds."));
        }
        if (folds < 2) {
            return;
        }
        int[] foldOf = deal(folds);
        var features = new CellFeatures(recorded);
        double[] times = features.scoredTimes(TIMES);
        var report = new ScoreReport(detecting, times, members, setup);
        for (int fold = 0; fold < folds; fold++) {
            setup.monitor().progress("Cross-validating", (double) fold / folds);
            int held = fold;
            int[] tested =
                    Arrays.stream(cells).filter(cell -> foldOf[cell] == held).toArray();
            int[] trained =
                    Arrays.stream(cells).filter(cell -> foldOf[cell] != held).toArray();
            List<Likelihoods> found = filter(
                    refit.to(cell -> foldOf[cell] != held, (double) trained.length / cells.length)
                            .detector()
                            .withoutMeans(),
                    tested,
                    times);
            List<LogisticRegression> baselines = setup.workers
                    .quiet()
                    .map(
                            "",
                            times.length,
                            (t, monitor) -> new LogisticRegression(
                                    Arrays.stream(trained)
                                            .mapToObj(cell -> features.of(cell, times[t]))
                                            .toList(),
                                    Arrays.stream(trained)
                                            .map(cell -> truths[cell])
                                            .toArray(),
                                    members.length));
            for (int i = 0; i < tested.length; i++) {
                int cell = tested[i];
                report.add(
                        recorded.cells.get(cell),
                        fold + 1,
                        truths[cell],
                        found.get(i),
                        IntStream.range(0, times.length)
                                .mapToObj(t -> baselines.get(t).call(features.of(cell, times[t])))
                                .toList());
            }
        }
        report.finish(folds);
    }

    /** Deals each condition's cells out to the folds, in a seeded order. */
    private int[] deal(int folds) {
        int[] foldOf = new int[truths.length];
        int dealt = 0;
        for (int h = 0; h < members.length; h++) {
            int[] order = members[h].clone();
            PermutationSampler.shuffle(RandomStreams.of(setup.seed, "folds", h), order);
            for (int cell : order) {
                foldOf[cell] = dealt++ % folds;
            }
        }
        return foldOf;
    }
}
