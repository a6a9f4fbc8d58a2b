package org.loopwright.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.synthesis.stepping.Outcomes;
import org.loopwright.synthesis.stepping.Sample;
import org.loopwright.synthesis.stepping.SteppingSimulator;
import org.loopwright.synthesis.stepping.Upstream;

/**
 * Tunes circuits by CMA-ES. The circuits of one generation share a small sample, so that luck does not rank them. Each
 * generation has another sample, so that the optimiser cannot learn one by heart. One thread may use a tuner.
 */
public final class Tuner {
    /** Errors far below this share of a guess's cannot be measured, so they no longer set circuits apart. */
    private static final double ERROR_FLOOR = 1e-3;

    private static final double LEAD_FLOOR = 0.05;

    private static final double FORBIDDEN = 100;
    private static final double OUT_OF_BOUNDS = 2;
    private static final int SCATTER_RUNS = 60;

    private final Task task;
    private final UniformRandomProvider random;
    private final Monitor monitor;
    private final SteppingSimulator simulator = new SteppingSimulator();

    /**
     * What is asked of a circuit.
     *
     * @param patience multiplies the generations of every stage
     */
    public record Task(Upstream upstream, Criterion criterion, double budget, double patience) {
        public Task withBudget(double other) {
            return new Task(upstream, criterion, other, patience);
        }
    }

    /**
     * One spell of tuning.
     *
     * @param runs the runs of all inputs together on which a circuit is tried
     * @param step the first standard deviation of each coordinate
     * @param fine whether to take the fine time steps
     */
    public record Stage(int generations, int population, int runs, double step, boolean fine) {
        /** The rungs of successive halving. */
        public static final List<Stage> RUNGS = List.of(
                new Stage(16, 10, 60, 0.14, false),
                new Stage(28, 12, 100, 0.09, false),
                new Stage(40, 12, 200, 0.06, false),
                new Stage(50, 14, 360, 0.04, false));

        /** Takes a circuit from the coarse time steps to the fine ones. */
        public static final Stage REFINE = new Stage(28, 12, 300, 0.035, true);

        public static final Stage POLISH = new Stage(50, 14, 500, 0.025, true);
    }

    public Tuner(Task task, UniformRandomProvider random, Monitor monitor) {
        this.task = task;
        this.random = random;
        this.monitor = monitor;
    }

    public Task task() {
        return task;
    }

    /** Returns the best of some points that differ from the given one, at random, in the given coordinates. */
    public <F extends CircuitFamily> Candidate<F> scatter(F family, double[] point, int[] coordinates, int tries) {
        Sample sample = Sample.random(task.upstream, SCATTER_RUNS, false, random);
        List<Candidate<F>> tried = new ArrayList<>();
        for (int i = 0; i < tries; i++) {
            double[] other = point.clone();
            for (int coordinate : coordinates) {
                other[coordinate] = random.nextDouble();
            }
            tried.add(new Candidate<>(family, other, objective(family, other, sample)));
        }
        return Candidate.best(tried, 1).get(0);
    }

    /**
     * Successive halving: tunes all of the candidates a little, and at each further rung the best third for longer.
     * Returns each as it was when it was dropped, the best first.
     */
    public <F extends CircuitFamily> List<Candidate<F>> race(List<Candidate<F>> starts, List<Stage> rungs) {
        List<Candidate<F>> done = new ArrayList<>();
        List<Candidate<F>> running = starts;
        for (Stage rung : rungs) {
            List<Candidate<F>> ranked = Candidate.best(
                    running.stream().map(candidate -> tune(candidate, rung)).toList(), running.size());
            int kept = (ranked.size() + 2) / 3;
            done.addAll(ranked.subList(kept, ranked.size()));
            running = ranked.subList(0, kept);
        }
        done.addAll(running);
        return Candidate.best(done, done.size());
    }

    /** Tunes one candidate, and returns the better of the old and the new, on the budget. */
    public <F extends CircuitFamily> Candidate<F> tune(Candidate<F> start, Stage stage) {
        Candidate<F> before = judge(start.family(), start.point(), stage);
        Candidate<F> after = judge(start.family(), optimise(start.family(), before.point(), stage), stage);
        return after.score() <= before.score() ? after : before;
    }

    /** Scores a point on runs that are the same in every tuner of the task, and many more than the stage's. */
    private <F extends CircuitFamily> Candidate<F> judge(F family, double[] point, Stage stage) {
        Sample sample = Sample.first(task.upstream, 10 * stage.runs, stage.fine);
        double[] moved = onBudget(family, point, task.budget, sample);
        return new Candidate<>(family, moved, objective(family, moved, sample) + family.complexity());
    }

    public double[] onBudget(CircuitFamily family, double[] point, double budget, Sample sample) {
        return family.onBudget(
                point,
                budget,
                trial -> run(family, trial, sample).map(Outcomes::cost).orElse(Double.POSITIVE_INFINITY));
    }

    private Optional<Outcomes> run(CircuitFamily family, double[] point, Sample sample) {
        monitor.check();
        return family.circuit(point, simulator).map(circuit -> simulator.run(circuit, sample));
    }

    private double objective(CircuitFamily family, double[] point, Sample sample) {
        return run(family, point, sample)
                .map(outcomes -> logOdds(measurable(sample), outcomes)
                        + family.penalty(point, FastMath.log(outcomes.cost() / task.budget + Double.MIN_NORMAL)))
                .filter(Double::isFinite)
                .orElse(FORBIDDEN);
    }

    /** A sample too small to hold a false positive at the rate allowed says little of the misses there, so it is allowed one. */
    private Criterion measurable(Sample sample) {
        Criterion goal = task.criterion;
        return new Criterion(
                goal.truths(),
                goal.falsePositiveRate().stream()
                        .map(rate -> Math.max(rate, 1.0 / sample.runs() / goal.count(-1)))
                        .findAny());
    }

    /** On this scale a halving counts alike, of a small error or of a small lead over guessing. */
    private static double logOdds(Criterion criterion, Outcomes outcomes) {
        double share = SmoothedError.of(criterion, outcomes.outputs()) / criterion.chance();
        return FastMath.log((share + ERROR_FLOOR) / (Math.max(0, 1 - share) + LEAD_FLOOR));
    }

    private double[] optimise(CircuitFamily family, double[] start, Stage stage) {
        int[] tuned = family.tuned();
        if (tuned.length == 0) {
            return start;
        }
        int generations = (int) Math.max(4, stage.generations * task.patience);
        var optimiser =
                new CMAESOptimizer(generations, 0, true, 0, 0, new MersenneTwister(random.nextLong()), true, null);
        Sample[] sample = {Sample.first(task.upstream, 1, false)};
        // The optimiser first tries the start, and then one generation after another.
        int[] calls = {-1};
        try {
            optimiser.optimize(
                    MaxEval.unlimited(),
                    GoalType.MINIMIZE,
                    new InitialGuess(Arrays.stream(tuned)
                            .mapToDouble(index -> start[index])
                            .toArray()),
                    SimpleBounds.unbounded(tuned.length),
                    new CMAESOptimizer.Sigma(Arrays.stream(tuned)
                            .mapToDouble(index -> stage.step)
                            .toArray()),
                    new CMAESOptimizer.PopulationSize(stage.population),
                    new ObjectiveFunction(trial -> {
                        if (calls[0]++ % stage.population == 0) {
                            sample[0] = Sample.random(task.upstream, stage.runs, stage.fine, random);
                        }
                        return objective(family, placed(start, tuned, trial), sample[0])
                                + OUT_OF_BOUNDS * outside(trial);
                    }));
        } catch (MathIllegalStateException e) {
            // The covariance could not be decomposed. The generations so far still stand.
            return settled(optimiser.getStatisticsMeanHistory(), start, tuned);
        }
        return settled(optimiser.getStatisticsMeanHistory(), start, tuned);
    }

    /** The best point that was tried owes much to its sample, so the answer is the mean of the last generations. */
    private static double[] settled(List<RealMatrix> means, double[] start, int[] tuned) {
        List<RealMatrix> last = means.subList(means.size() * 5 / 6, means.size());
        return last.stream()
                .reduce(RealMatrix::add)
                .map(sum -> placed(
                        start, tuned, sum.scalarMultiply(1.0 / last.size()).getRow(0)))
                .orElse(start);
    }

    private static double[] placed(double[] point, int[] tuned, double[] values) {
        double[] placed = point.clone();
        for (int i = 0; i < tuned.length; i++) {
            placed[tuned[i]] = Math.max(0, Math.min(1, values[i]));
        }
        return placed;
    }

    private static double outside(double[] values) {
        double squares = 0;
        for (double value : values) {
            double beyond = Math.max(0, Math.abs(value - 0.5) - 0.5);
            squares += beyond * beyond;
        }
        return squares;
    }
}
