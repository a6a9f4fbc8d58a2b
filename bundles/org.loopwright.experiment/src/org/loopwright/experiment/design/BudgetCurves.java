package org.loopwright.experiment.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Monitor;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.CircuitFamily;
import org.loopwright.synthesis.Tuner;
import org.loopwright.synthesis.Tuner.Stage;
import org.loopwright.synthesis.stepping.Outcomes;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/**
 * The error of some shapes against the budget. Each is tuned again at each budget, from its best at the budget next to
 * it, and is scored by the fast simulation on upstream runs that no tuning has seen.
 *
 * @param errors by shape and budget; NaN where a shape cannot keep to the budget
 */
record BudgetCurves(List<String> names, double[] budgets, List<double[]> errors) {
    private static final double[] USUAL_FACTORS = {0.25, 0.5, 2, 4};
    private static final double SLACK = 1.03;
    private static final int RESTARTS = 6;

    /** @param shapes the circuits at the design's own budget, by name */
    static <F extends CircuitFamily> BudgetCurves of(DesignProblem problem, Map<String, Candidate<F>> shapes) {
        List<Candidate<F>> shown = List.copyOf(shapes.values());
        double[] asked = problem.setup.values.numbers(problem.design, Literals.DESIGN__BUDGETS);
        DoubleStream others = asked.length > 0
                ? Arrays.stream(asked)
                : Arrays.stream(USUAL_FACTORS)
                        .map(factor -> factor * problem.budget)
                        .filter(budget -> budget >= 1);
        double[] budgets = DoubleStream.concat(others, DoubleStream.of(problem.budget))
                .sorted()
                .distinct()
                .toArray();
        List<double[]> errors =
                problem.setup.workers.map("Tuning for other budgets", shown.size(), (index, monitor) -> {
                    var curve = new Curve(problem, problem.random("budgets", index), monitor);
                    return curve.errors(shown.get(index), budgets);
                });
        return new BudgetCurves(List.copyOf(shapes.keySet()), budgets, errors);
    }

    private record Curve(DesignProblem problem, UniformRandomProvider random, Monitor monitor) {
        <F extends CircuitFamily> double[] errors(Candidate<F> start, double[] budgets) {
            double[] errors = new double[budgets.length];
            int own = Arrays.binarySearch(budgets, problem.budget);
            // The exact simulator has held this one to its budget already.
            errors[own] = error(start, Double.POSITIVE_INFINITY);
            for (int direction : new int[] {-1, 1}) {
                Candidate<F> candidate = start;
                for (int at = own + direction; at >= 0 && at < budgets.length; at += direction) {
                    Tuner tuner = problem.tuner(budgets[at], random, monitor);
                    candidate = tuner.tune(retuned(candidate, tuner), Stage.REFINE);
                    errors[at] = error(candidate, budgets[at]);
                }
            }
            return errors;
        }

        /** Added genes scale with the budget as they are. Free parameters do not, so they need a wider search. */
        private <F extends CircuitFamily> Candidate<F> retuned(Candidate<F> near, Tuner tuner) {
            return problem.design.getGenes() > 0
                    ? tuner.race(List.of(near), Stage.RUNGS.subList(1, 3)).get(0)
                    : tuner.race(Collections.nCopies(RESTARTS, near), Stage.RUNGS)
                            .get(0);
        }

        private double error(Candidate<?> candidate, double budget) {
            var simulator = new SteppingSimulator();
            return candidate
                    .family()
                    .circuit(candidate.point(), simulator)
                    .map(circuit -> simulator.run(circuit, problem.checking()))
                    .filter(outcomes -> outcomes.cost() <= SLACK * budget + 3 * spread(outcomes))
                    .map(outcomes -> problem.criterion.error(problem.criterion.best(outcomes.outputs())))
                    .orElse(Double.NaN);
        }

        private double spread(Outcomes outcomes) {
            return IntStream.range(0, outcomes.inputs())
                            .mapToDouble(outcomes::costDeviation)
                            .max()
                            .orElseThrow()
                    / Math.sqrt(problem.checking().runs());
        }
    }
}
