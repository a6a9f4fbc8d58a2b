package org.loopwright.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;

/**
 * Fits by least squares. It refines the user's own values, lets other starts compete for a second refinement, and
 * examines the better result. That is never worse than the user's values, if they are within the bounds.
 */
public final class Fitter {
    public static final int ITERATIONS = 200;

    /** Steps that each competing start gets; only the best of them then goes on. */
    private static final int FIRST_ROUND = 25;
    /** At most so many times as many starts as were asked for are tried, if they lead to what is known. */
    private static final int MOST_TURNS = 4;
    /** A combination of unknowns is undetermined if its effect is below this share of the effect that each has. */
    private static final double UNDETERMINED = 2e-5;

    private static final double INVOLVED = 0.1;
    private static final double NO_EFFECT = 1e-7;

    /** Two results whose RMS differs by less than this share are as good as each other. */
    private static final double AS_GOOD = 1e-4;
    /** Where the refinement starts for a value of 0, which has no logarithm. */
    private static final double TINY = 1e-4;

    private Fitter() {}

    public static double rms(double[] residuals) {
        return Math.sqrt(
                Arrays.stream(residuals).map(value -> value * value).average().orElse(0));
    }

    /**
     * @param sketch a cheaper objective much like the real one, on which the starts compete
     * @param iterations the most steps of one refinement
     */
    public static Solution fit(
            Objective objective,
            Objective sketch,
            List<Unknown> unknowns,
            Starts starts,
            int iterations,
            Workers workers) {
        Monitor monitor = workers.monitor();
        double[] own = starts.own();
        double[] inside = IntStream.range(0, own.length)
                .mapToDouble(i -> unknowns.get(i).clamp(own[i]))
                .toArray();
        double ownRms = rms(objective, inside, monitor);
        List<Descent> refined = new ArrayList<>();
        double[] positive =
                DoubleStream.of(inside).map(value -> value > 0 ? value : TINY).toArray();
        // The user's values may be placeholders, with which the model does not run.
        if (DoubleStream.of(positive).allMatch(Double::isFinite)
                && Double.isFinite(rms(objective, positive, monitor))) {
            refined.add(new Descent(objective, unknowns, positive, monitor).run(iterations, workers));
        }
        if (refined.isEmpty() || refined.get(0).rms() > starts.exact()) {
            Predicate<Descent> known = descent -> refined.stream().anyMatch(descent::isNear);
            Optional<double[]> rival = leader(
                            sketch, unknowns, starts, known, Math.min(FIRST_ROUND, iterations), workers)
                    .filter(values -> Double.isFinite(rms(objective, values, monitor)));
            if (rival.isPresent() || refined.isEmpty()) {
                // If nothing runs, this throws with the reason.
                refined.add(new Descent(objective, unknowns, rival.orElse(inside), monitor)
                        .run(
                                iterations,
                                workers,
                                descent -> known.test(descent)
                                        && descent.rms() >= refined.get(0).rms()));
            }
        }
        // Of two that are as good, the one from the user's values is the less surprising.
        Descent last = refined.get(refined.size() - 1);
        Descent best = last.rms() < refined.get(0).rms() * (1 - AS_GOOD) ? last : refined.get(0);
        Solution found = examine(best, objective, unknowns, workers);
        return found.rms() <= ownRms
                ? found
                : new Solution(
                        inside,
                        ownRms,
                        found.converged(),
                        atBound(unknowns, i -> unknowns.get(i).isBound(inside[i])),
                        found.confounded());
    }

    /**
     * Returns the values of the candidate that is ahead after a few steps, of those that look best at their start.
     *
     * @param known tells of a descent that it only leads to the minimum that is known, so that another may have its turn
     */
    private static Optional<double[]> leader(
            Objective sketch,
            List<Unknown> unknowns,
            Starts starts,
            Predicate<Descent> known,
            int steps,
            Workers workers) {
        List<double[]> candidates = starts.others().get();
        List<Double> screened = workers.map(
                "Screening starts", candidates.size(), (i, monitor) -> rms(sketch, candidates.get(i), monitor));
        List<Integer> chosen = IntStream.range(0, screened.size())
                .filter(i -> Double.isFinite(screened.get(i)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> i == 0 ? 0 : screened.get(i)))
                .limit((long) MOST_TURNS * starts.tried())
                .toList();
        List<Descent> elsewhere = new ArrayList<>();
        for (int next = 0; next < chosen.size() && elsewhere.size() < starts.tried(); ) {
            List<Integer> batch =
                    chosen.subList(next, Math.min(chosen.size(), next + starts.tried() - elsewhere.size()));
            workers
                    .map(
                            "Trying starts",
                            batch.size(),
                            (i, monitor) -> new Descent(sketch, unknowns, candidates.get(batch.get(i)), monitor)
                                    .run(steps, new Workers(1, monitor).quiet(), known))
                    .stream()
                    .filter(known.negate())
                    .forEach(elsewhere::add);
            next += batch.size();
        }
        return elsewhere.stream().min(Comparator.comparingDouble(Descent::rms)).map(Descent::values);
    }

    private static Solution examine(Descent best, Objective objective, List<Unknown> unknowns, Workers workers) {
        double[][] sensitivities = best.sensitivities(workers);
        if (Stream.of(sensitivities).allMatch(column -> rms(column) == 0)) {
            throw new AnalysisException(
                    "The fit did not converge: none of the free parameters has any effect on the output. Free parameters that the circuit uses, and check that its input turns it on.");
        }
        double[] values = best.values();
        // Rounding gives back a bound of 50 as 50, which exp(ln 50) is not.
        Arrays.setAll(values, i -> unknowns.get(i).clamp(Double.parseDouble(Numbers.rounded(values[i], 9))));
        return new Solution(
                values,
                rms(objective.residuals(values, workers.monitor())),
                best.converged(),
                atBound(unknowns, best::isAtBound),
                confounded(sensitivities, unknowns));
    }

    private static List<String> atBound(List<Unknown> unknowns, IntPredicate test) {
        return IntStream.range(0, unknowns.size())
                .filter(test)
                .mapToObj(i -> unknowns.get(i).name())
                .toList();
    }

    /** Returns infinity for values that are ruled out. */
    private static double rms(Objective objective, double[] values, Monitor monitor) {
        return objective.tryResiduals(values, monitor).map(Fitter::rms).orElse(Double.POSITIVE_INFINITY);
    }

    /** Finds the near-null directions of the sensitivities, each scaled to length 1. */
    private static List<List<String>> confounded(double[][] columns, List<Unknown> unknowns) {
        double[] lengths = Arrays.stream(columns)
                .mapToDouble(column -> new ArrayRealVector(column, false).getNorm())
                .toArray();
        double floor = NO_EFFECT * Arrays.stream(lengths).max().orElse(0);
        int[] effective = IntStream.range(0, lengths.length)
                .filter(i -> lengths[i] > floor)
                .toArray();
        List<List<String>> groups = new ArrayList<>();
        IntStream.range(0, lengths.length)
                .filter(i -> lengths[i] <= floor)
                .forEach(i -> groups.add(List.of(unknowns.get(i).name())));
        if (effective.length > 1) {
            var scaled = new Array2DRowRealMatrix(
                    Arrays.stream(effective)
                            .mapToObj(i -> Arrays.stream(columns[i])
                                    .map(value -> value / lengths[i])
                                    .toArray())
                            .toArray(double[][]::new),
                    false);
            var eigen = new EigenDecomposition(scaled.multiply(scaled.transpose()));
            for (int k = 0; k < effective.length; k++) {
                double[] direction = eigen.getEigenvector(k).toArray();
                if (eigen.getRealEigenvalue(k) < UNDETERMINED * UNDETERMINED) {
                    groups.add(IntStream.range(0, effective.length)
                            .filter(i -> Math.abs(direction[i]) > INVOLVED)
                            .mapToObj(i -> unknowns.get(effective[i]).name())
                            .toList());
                }
            }
        }
        return groups;
    }
}
