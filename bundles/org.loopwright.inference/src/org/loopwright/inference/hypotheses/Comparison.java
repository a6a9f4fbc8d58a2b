package org.loopwright.inference.hypotheses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Solver;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Ratio.Verdict;
import org.loopwright.inference.observation.History;

/** Takes all the hypotheses through one history, side by side. */
final class Comparison {
    /** An excursion of L past a threshold by less than half of this, between observations, may go unseen. */
    private static final double RESOLUTION = 0.02;

    private final Detector detector;
    private final CellModel cell;
    private final History history;
    private final Thresholds thresholds;
    private final MixtureLikelihood[] hypotheses;
    private final List<Residuals.Tally> tallies;

    /** Each log-likelihood just after the last change. */
    private final double[] atChange;

    private Verdict verdict = Verdict.OPEN;
    private double now;
    private int nextRow;
    private boolean informed;

    Comparison(Detector detector, History history, Thresholds thresholds, MixtureLikelihood[] hypotheses) {
        this.detector = detector;
        this.history = history;
        this.thresholds = thresholds;
        this.hypotheses = hypotheses;
        cell = detector.problem().first();
        tallies = detector.wants(Detector.Extra.RESIDUALS)
                ? Stream.of(hypotheses)
                        .map(hypothesis -> new Residuals.Tally(history))
                        .toList()
                : List.of();
        atChange = Stream.of(hypotheses)
                .mapToDouble(MixtureLikelihood::logLikelihood)
                .toArray();
    }

    Likelihoods run(double[] times) {
        double[][] logs = new double[hypotheses.length][times.length];
        double[][] errors = new double[hypotheses.length][times.length];
        double[][] means = new double[hypotheses.length][times.length];
        List<Quality> qualities = new ArrayList<>(
                Stream.of(hypotheses).map(MixtureLikelihood::quality).toList());
        for (int t = 0; t < times.length; t++) {
            while (nextRow < history.size() && history.time(nextRow) <= times[t]) {
                observe();
            }
            boolean begun = cell.isSampled() || nextRow > 0;
            advance(begun ? times[t] : 0);
            for (int h = 0; h < hypotheses.length; h++) {
                means[h][t] = detector.wants(Detector.Extra.MEANS) && begun ? hypotheses[h].trackedMean() : Double.NaN;
                logs[h][t] = logLikelihood(h);
                errors[h][t] = hypotheses[h].standardError();
                qualities.set(h, qualities.get(h).worst(hypotheses[h].quality()));
            }
        }
        scoreWait(false, Math.max(0, nextRow - 1));
        qualities.sort(Comparator.comparingDouble(quality -> -quality.error()));
        return new Likelihoods(
                logs,
                errors,
                means,
                verdict,
                qualities.stream().reduce(qualities.get(0).over(qualities.get(1)), Quality::worst),
                tallies.stream().map(Residuals.Tally::total).toList());
    }

    /** Hypotheses that have been one and the same so far have the very same likelihood, whatever the solvers' errors. */
    private double logLikelihood(int hypothesis) {
        // What is seen at the very moment of parting may already tell them apart.
        boolean seenNow = nextRow > 0 && history.time(nextRow - 1) == now;
        for (int earlier = 0; earlier < hypothesis; earlier++) {
            double parting = detector.parting(hypothesis, earlier);
            if (now < parting || now == parting && !(seenNow && (cell.isSampled() || nextRow > 1))) {
                return logLikelihood(earlier);
            }
        }
        return informed ? hypotheses[hypothesis].logLikelihood() : 0;
    }

    private void observe() {
        if (cell.isSampled() || nextRow > 0) {
            advance(history.time(nextRow));
        }
        now = history.time(nextRow);
        boolean changes = !cell.isSampled() && history.changesAt(nextRow);
        if (changes) {
            scoreWait(true, nextRow);
        }
        boolean possible = false;
        for (int h = 0; h < hypotheses.length; h++) {
            take(h);
            atChange[h] = changes ? hypotheses[h].logLikelihood() : atChange[h];
            possible |= hypotheses[h].isPossible();
        }
        if (!possible) {
            throw impossible(nextRow);
        }
        informed = informed || Arrays.stream(history.row(nextRow)).anyMatch(Double::isFinite);
        nextRow++;
        if (isTesting()) {
            judge(ratio(), now);
        }
    }

    private void take(int hypothesis) {
        if (cell.isSampled() && !tallies.isEmpty() && hypotheses[hypothesis].isPossible()) {
            tallies.get(hypothesis)
                    .sample(
                            hypotheses[hypothesis],
                            nextRow,
                            cell.measurement().orElseThrow().resolution());
        } else {
            hypotheses[hypothesis].observe();
        }
    }

    private void scoreWait(boolean changed, int row) {
        for (int h = 0; h < tallies.size() && !cell.isSampled(); h++) {
            if (hypotheses[h].isPossible()) {
                tallies.get(h).waited(atChange[h] - hypotheses[h].logLikelihood(), changed, row);
            }
        }
    }

    private boolean isTesting() {
        return verdict == Verdict.OPEN && thresholds != Thresholds.NONE;
    }

    /** While a test is open, moves in steps within which L cannot pass a threshold unseen. */
    private void advance(double until) {
        while (now < until && isTesting() && !cell.isSampled()) {
            double from = now;
            double before = ratio();
            double room = Math.max(RESOLUTION, Math.min(thresholds.upper() - before, before - thresholds.lower()));
            double limit = Math.min(until, detector.nextInputChange(now));
            moveTo(Math.min(
                    limit,
                    Math.max(
                            Math.nextUp(now),
                            now + Math.min(hypotheses[0].timeToFall(room), hypotheses[1].timeToFall(room)))));
            double after = ratio();
            double passed = after > before ? thresholds.upper() : thresholds.lower();
            judge(after, from + (now - from) * (passed - before) / (after - before));
        }
        moveTo(until);
    }

    private void moveTo(double time) {
        if (time > now) {
            now = time;
            for (MixtureLikelihood hypothesis : hypotheses) {
                hypothesis.advance(time);
            }
        }
    }

    private void judge(double ratio, double time) {
        if (ratio >= thresholds.upper() || ratio <= thresholds.lower()) {
            verdict = new Verdict(ratio >= thresholds.upper() ? 1 : -1, time);
        }
    }

    private double ratio() {
        return logLikelihood(1) - logLikelihood(0);
    }

    private RuntimeException impossible(int row) {
        String all = hypotheses.length == 2 ? "both hypotheses" : "all hypotheses";
        String start = history.place(row) + ": the trace is impossible under " + all + ": ";
        String when = " at time " + Numbers.brief(history.time(row));
        if (!cell.isSampled()
                && history.time(row) == 0
                && row == 0
                && cell.resting().isEmpty()) {
            return new InputException(start + "it starts with " + show(history.row(row)) + ", but the model with "
                    + show(cell.countsIn(cell.network().initialCounts()))
                    + ". Make them agree, or give the detection problem a stationary start.");
        }
        if (hypotheses[0].quality().solver() == Solver.PARTICLE) {
            return new AnalysisException(history.place(row) + ": no particle of any hypothesis could give "
                    + show(history.row(row)) + when + ". Check the trace, or use more --particles.");
        }
        if (cell.isSampled() || row == 0) {
            return new InputException(start + "nothing can give the reading " + show(history.row(row)) + when
                    + (cell.isSampled() ? ". Check it, and the sampling's gain and noise." : ". Check it."));
        }
        return new InputException(
                start + "no single reaction can take " + show(history.row(row - 1)) + " to " + show(history.row(row))
                        + when
                        + ". Check the row; if the counts were taken only now and then, give the detection problem a sampling.");
    }

    private String show(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> cell.observed().get(i).name() + " = " + Numbers.brief(values[i]))
                .collect(Collectors.joining(", "));
    }
}
