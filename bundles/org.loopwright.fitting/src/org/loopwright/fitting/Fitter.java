package org.loopwright.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;

/** Fits by least squares: screens the candidate starts, refines the best few, and examines the winner. */
public final class Fitter {
    public static final int ITERATIONS = 200;

    /** Steps that every refined start gets; only the best of them then goes on. */
    private static final int FIRST_ROUND = 25;
    /** A combination of unknowns is undetermined if its effect is below this share of the effect that each has. */
    private static final double UNDETERMINED = 2e-5;

    private static final double INVOLVED = 0.1;
    private static final double NO_EFFECT = 1e-7;

    private Fitter() {}

    public static double rms(double[] residuals) {
        return Math.sqrt(
                Arrays.stream(residuals).map(value -> value * value).average().orElse(0));
    }

    /**
     * @param sketch a cheaper objective much like the real one, on which the starts compete
     * @param candidates starting values, of which the first is always refined
     * @param refined how many starts are refined
     * @param iterations the steps after which the best start counts as not converging
     */
    public static Solution fit(
            Objective objective,
            Objective sketch,
            List<Unknown> unknowns,
            List<double[]> candidates,
            int refined,
            int iterations,
            Workers workers) {
        double[] screened = workers
                .map(
                        "Screening starts",
                        candidates.size(),
                        (i, monitor) -> i == 0 ? 0 : screen(sketch, candidates.get(i), monitor))
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        int[] chosen = IntStream.range(0, screened.length)
                .filter(i -> Double.isFinite(screened[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> screened[i]))
                .limit(refined)
                .mapToInt(Integer::intValue)
                .toArray();
        List<Descent> descents = workers.map(
                "Fitting",
                chosen.length,
                (i, monitor) -> new Descent(sketch, unknowns, candidates.get(chosen[i]), monitor)
                        .run(Math.min(FIRST_ROUND, iterations), false));
        Descent leader = Collections.min(descents, Comparator.comparingDouble(Descent::rms));
        var best = new Descent(objective, unknowns, leader.values(), workers.monitor()).settle(iterations);
        if (!best.converged()) {
            throw new AnalysisException(
                    "The fit did not converge in " + iterations + " steps; it had reached an RMS of "
                            + Numbers.brief(best.rms()) + ". Free fewer parameters, or narrow their bounds.");
        }
        List<List<String>> confounded = confounded(best.sensitivities(), unknowns);
        if (confounded.size() == unknowns.size()) {
            throw new AnalysisException(
                    "The fit did not converge: none of the free parameters has any effect on the output. Free parameters that the circuit uses, and check that its input turns it on.");
        }
        double[] values = best.values();
        // Rounding gives back a bound of 50 as 50, which exp(ln 50) is not.
        Arrays.setAll(values, i -> unknowns.get(i).clamp(Double.parseDouble(Numbers.rounded(values[i], 9))));
        List<String> atBound = IntStream.range(0, values.length)
                .filter(i -> best.isAtBound(i))
                .mapToObj(i -> unknowns.get(i).name())
                .toList();
        return new Solution(values, rms(objective.residuals(values, workers.monitor())), atBound, confounded);
    }

    private static double screen(Objective objective, double[] start, Monitor monitor) {
        try {
            return rms(objective.residuals(start, monitor));
        } catch (AnalysisException | InputException ruledOut) {
            return Double.POSITIVE_INFINITY;
        }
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
