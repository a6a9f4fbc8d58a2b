package org.loopwright.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.inference.Ratio.Verdict;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.History.Row;
import org.loopwright.kinetics.ReactionNetwork;

/** Takes both hypotheses through one history, side by side. */
final class Comparison {
    /** An excursion of L past a threshold by less than half of this, between observations, may go unseen. */
    private static final double RESOLUTION = 0.02;

    private final DetectionProblem problem;
    private final History history;
    private final Thresholds thresholds;
    private final Belief[] beliefs;
    private final boolean[] refuted = new boolean[2];
    private Verdict verdict = Verdict.OPEN;
    /** Up to this time L is exactly 0, whatever the solvers' errors. */
    private double sameUntil;

    private double now;
    private int nextRow;
    /** The hypothesis that was last worked on, to which a retry therefore applies. */
    private int current;

    /**
     * What the comparisons of one detector share.
     *
     * @param parting see {@link DetectionProblem#parting}
     * @param means whether J0 and J1 are wanted
     */
    record Terms(DetectionProblem problem, double parting, boolean means) {
        Terms(DetectionProblem problem) {
            this(problem, problem.parting(), true);
        }
    }

    private Comparison(Terms terms, History history, Thresholds thresholds, Belief[] beliefs) {
        problem = terms.problem;
        this.history = history;
        this.thresholds = thresholds;
        this.beliefs = beliefs;
        sameUntil = terms.parting;
    }

    /** Begins again, as often as needed, with the better solver that one which gives up has named. */
    static Ratio run(
            Terms terms, History history, double[] times, Thresholds thresholds, List<Supplier<Belief>> solvers) {
        List<Supplier<Belief>> best = new ArrayList<>(solvers);
        while (true) {
            var comparison = new Comparison(terms, history, thresholds, new Belief[] {
                best.get(0).get(), best.get(1).get()
            });
            try {
                return comparison.run(times, terms.means);
            } catch (Belief.Retry retry) {
                best.set(comparison.current, retry.better);
            }
        }
    }

    private Ratio run(double[] times, boolean means) {
        double[][] columns = new double[4][times.length];
        for (int i = 0; i < times.length; i++) {
            while (nextRow < history.rows().size()
                            && history.rows().get(nextRow).time() <= times[i]
                    || nextRow == 0 && isWatched()) {
                observe(history.rows().get(nextRow));
                nextRow++;
            }
            advance(times[i]);
            columns[0][i] = ratio();
            columns[1][i] = Math.hypot(beliefs[0].standardError(), beliefs[1].standardError());
            for (current = 0; current < 2; current++) {
                columns[2 + current][i] = refuted[current] || !means ? Double.NaN : beliefs[current].trackedMean();
            }
        }
        return new Ratio(
                columns[0],
                columns[1],
                columns[2],
                columns[3],
                verdict,
                Collections.max(List.of(beliefs[0].solver(), beliefs[1].solver())),
                beliefs[0].error() + beliefs[1].error(),
                Math.max(beliefs[0].lost(), beliefs[1].lost()));
    }

    private boolean isWatched() {
        return problem.measurement().isEmpty();
    }

    private void observe(Row row) {
        // What is seen at the very moment of parting may already tell the hypotheses apart.
        sameUntil = row.time() >= sameUntil ? Math.nextDown(sameUntil) : sameUntil;
        if (!isWatched()) {
            advance(row.time());
            each(belief -> belief.sample(row.values()));
        } else if (nextRow == 0) {
            for (int i = 0; i < 2; i++) {
                refuted[i] =
                        !Arrays.equals(row.values(), startOf(problem.models().get(i)));
            }
        } else if (!Arrays.equals(row.values(), previous())) {
            advance(row.time());
            List<Double> change = IntStream.range(0, row.values().length)
                    .mapToObj(i -> row.values()[i] - previous()[i])
                    .toList();
            each(belief -> belief.jump(change));
        }
        for (current = 0; current < 2; current++) {
            refuted[current] = refuted[current] || beliefs[current].logLikelihood() == Double.NEGATIVE_INFINITY;
        }
        if (refuted[0] && refuted[1]) {
            throw impossible(row);
        }
        if (isTesting()) {
            judge(ratio(), now);
        }
    }

    private double[] previous() {
        return history.rows().get(nextRow - 1).values();
    }

    private double[] startOf(ReactionNetwork model) {
        double[] initial = model.initialCounts();
        return problem.observed().stream().mapToDouble(slot -> initial[slot]).toArray();
    }

    private boolean isTesting() {
        return verdict == Verdict.OPEN && thresholds != Thresholds.NONE;
    }

    /** While a test is open, moves in steps within which L cannot pass a threshold unseen. */
    private void advance(double until) {
        while (now < until && isTesting() && isWatched()) {
            double from = now;
            double before = ratio();
            double room = Math.max(RESOLUTION, Math.min(thresholds.upper() - before, before - thresholds.lower()));
            double limit = Math.min(until, problem.nextInputChange(now));
            moveTo(Math.min(limit, Math.max(Math.nextUp(now), now + timeToMove(room))));
            double after = ratio();
            double passed = after > before ? thresholds.upper() : thresholds.lower();
            judge(after, from + (now - from) * (passed - before) / (after - before));
        }
        moveTo(until);
    }

    private double timeToMove(double room) {
        double[] time = {Double.POSITIVE_INFINITY};
        each(belief -> time[0] = Math.min(time[0], belief.timeToFall(room)));
        return time[0];
    }

    private void moveTo(double time) {
        if (time > now) {
            now = time;
            each(belief -> belief.advance(time));
        }
    }

    private void judge(double ratio, double time) {
        if (ratio >= thresholds.upper() || ratio <= thresholds.lower()) {
            verdict = new Verdict(ratio >= thresholds.upper() ? 1 : -1, time);
        }
    }

    private void each(Consumer<Belief> action) {
        for (current = 0; current < 2; current++) {
            if (!refuted[current]) {
                action.accept(beliefs[current]);
            }
        }
    }

    private double ratio() {
        double[] logs = new double[2];
        for (current = 0; current < 2; current++) {
            logs[current] = refuted[current] ? Double.NEGATIVE_INFINITY : beliefs[current].logLikelihood();
        }
        return now <= sameUntil ? 0 : logs[1] - logs[0];
    }

    private RuntimeException impossible(Row row) {
        String start = history.place(row) + ": the trace is impossible under both hypotheses: ";
        String when = " at time " + Numbers.brief(row.time());
        if (isWatched() && nextRow == 0) {
            return new InputException(start + "it starts with " + show(row.values()) + ", but the model with "
                    + show(startOf(problem.nullModel())) + ". Make them agree.");
        }
        if (beliefs[0].solver() == Ratio.Solver.PARTICLE) {
            return new AnalysisException(history.place(row) + ": no particle of either hypothesis could give "
                    + show(row.values()) + when + ". Check the trace, or use more --particles.");
        }
        if (!isWatched()) {
            return new InputException(start + "nothing can give the reading " + show(row.values()) + when
                    + ". Check it, and the sampling's gain and noise.");
        }
        return new InputException(
                start + "no single reaction can take " + show(previous()) + " to " + show(row.values()) + when
                        + ". Check the row; if the counts were taken only now and then, give the detection problem a sampling.");
    }

    private String show(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> problem.nullModel().name(problem.observed().get(i)) + " = " + Numbers.brief(values[i]))
                .collect(Collectors.joining(", "));
    }
}
