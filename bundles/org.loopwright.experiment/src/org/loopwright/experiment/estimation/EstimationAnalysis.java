package org.loopwright.experiment.estimation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.RecordedCells;
import org.loopwright.experiment.recorded.Cell;
import org.loopwright.experiment.recorded.Recordings;
import org.loopwright.fitting.likelihood.Estimate;
import org.loopwright.fitting.likelihood.MaximumLikelihood;
import org.loopwright.model.Estimation;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;

/** Estimates the free parameters from labelled cells, and scores the detector on cells that a fit did not see. */
final class EstimationAnalysis implements Analysis.Undivided {
    /** A difference in log-likelihood that is worth a warning. */
    private static final double NOTABLE = 0.1;

    private final Estimation estimation;
    private final RecordedCells recorded;
    private final Setup setup;
    private final List<Hypothesis> hypotheses;
    private final DetectorSetup.Choice filter;
    private final int[] truths;

    /** For each hypothesis, the places of its cells that have anything to go on. */
    private final int[][] members;

    private final FreeValues free;

    EstimationAnalysis(Estimation estimation, Context context) {
        this.estimation = estimation;
        if (!Recordings.exist(estimation, context.request())) {
            throw new ModelException(
                    estimation, "It has no cells to learn from. Name a table in its 'trace', or with --trace FILE.");
        }
        filter = DetectorSetup.Choice.of(estimation, context.request());
        if (filter.kind() == FilterKind.PARTICLE) {
            throw new ModelException(
                    estimation,
                    "The particle filter is too noisy to estimate by. Use the exact filter or the Gaussian one.");
        }
        recorded = new RecordedCells(estimation, context);
        setup = recorded.setup;
        hypotheses = Names.hypotheses(estimation.getDetection());
        truths = recorded.truths();
        members = IntStream.range(0, hypotheses.size())
                .mapToObj(h -> IntStream.range(0, truths.length)
                        .filter(cell -> truths[cell] == h && !recorded.isEmpty(recorded.histories.get(cell)))
                        .toArray())
                .toArray(int[][]::new);
        checkLabels();
        free = new FreeValues(estimation, setup);
    }

    private void checkLabels() {
        List<String> labels = hypotheses.stream().map(Names::label).toList();
        String file = recorded.cells.get(0).file();
        if (!recorded.isLabelled()) {
            throw new InputException(file
                    + ": no column says which condition each cell is from. Name one with --label COLUMN, or give a file for each condition, as in --trace "
                    + labels.get(0) + "=FILE.");
        }
        for (int index = 0; index < truths.length; index++) {
            Cell cell = recorded.cells.get(index);
            if (truths[index] < 0) {
                throw new InputException(cell.file() + ":" + cell.lines()[0] + ": " + RecordedCells.describe(cell)
                        + (cell.label().isEmpty()
                                ? " has no label. "
                                : " has the label '" + cell.label() + "', which matches no hypothesis. ")
                        + Suggestions.among(cell.label(), labels)
                        + " A hypothesis's 'label' says what the table calls it.");
            }
        }
        for (int h = 0; h < members.length; h++) {
            if (members[h].length == 0) {
                throw new InputException(
                        file + ": the condition '" + labels.get(h) + "' has no cells. Add them, or take hypothesis '"
                                + hypotheses.get(h).getName() + "' out of the detection problem.");
            }
        }
    }

    @Override
    public void finish() {
        var cells = new LabelledCells(recorded, members, free, filter.kind());
        requirePossible(cells);
        free.keepEffective(cells);
        var search = new MaximumLikelihood(
                cells,
                free.unknowns(),
                IntStream.range(0, estimation.getStarts()).mapToObj(free::start).toList(),
                setup.workers);
        Estimate estimate = search.estimate(estimation.isProfiles());
        var scoring = new Scoring(recorded, truths, members, detecting(estimate.values()));
        double checked = scoring.checkModel();
        if (Math.abs(checked - estimate.logLikelihood()) > NOTABLE) {
            setup.monitor()
                    .warn("At the estimate, the filter with all its checks gives a log-likelihood of "
                            + Numbers.rounded(checked, 8) + ", and the search had "
                            + Numbers.rounded(estimate.logLikelihood(), 8)
                            + ". Write the values into the study with --apply, and estimate again.");
        }
        new EstimateReport(
                        estimate,
                        free.unknowns(),
                        free.start(0),
                        Stream.of(members).mapToInt(own -> own.length).sum(),
                        setup)
                .add(estimation.isProfiles());
        if (estimate.leftToGain() > NOTABLE) {
            setup.monitor()
                    .warn(
                            "The search ended short of the optimum, so the values and intervals are rough. Write them into the study with --apply and estimate again, or free fewer parameters.");
        }
        new BandPlots(recorded, members, scoring.detecting, free.conditions(estimate.values())).add();
        scoring.crossValidate(estimation.getFolds(), (kept, share) -> detecting(search.refit(cells.only(kept), share)));
        scoring.detecting.reportQuality();
    }

    private DetectorSetup detecting(double[] values) {
        return new DetectorSetup(
                estimation.getDetection(), filter, recorded.workload(), setup, free.conditions(values));
    }

    private void requirePossible(LabelledCells cells) {
        double[] start = free.start(0);
        Setup.blaming(estimation.getDetection(), () -> {
            cells.recentre(start, setup.workers.quiet());
            return start;
        });
        for (int h = 0; h < members.length; h++) {
            int group = h;
            double[] logs = Setup.blaming(estimation.getDetection(), () -> cells.logs(group, start, setup.monitor()));
            for (int k = 0; k < logs.length; k++) {
                Cell cell = recorded.cells.get(members[h][k]);
                if (!Double.isFinite(logs[k])) {
                    throw new InputException(
                            cell.file() + ":" + cell.lines()[0] + ": " + RecordedCells.describe(cell)
                                    + " is impossible under hypothesis '"
                                    + hypotheses.get(h).getName()
                                    + "' with the study's own values, so the search has nowhere to start. Check the cell, the start and the sampling.");
                }
            }
        }
    }
}
