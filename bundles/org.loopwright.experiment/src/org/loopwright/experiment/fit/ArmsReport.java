package org.loopwright.experiment.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.expression.Expression;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Node;
import org.loopwright.model.meaning.FeedForwardLoop;

/**
 * Shows how a fitted feed-forward loop computes mean L_hat: its direct arm stands for the bound promoter, and its
 * delayed arm for the gate g_minus pi phi. Other circuits get no such plots.
 */
final class ArmsReport {
    private final FitModel model;
    private final double[] values;
    private final FitTargets targets;
    private final Setup setup;

    /** The two arms and what each stands for, over time. */
    private record Arms(double[] direct, double[] bound, double[] delayed, double[] gate, double[] factor) {}

    ArmsReport(FitModel model, double[] values, FitTargets targets) {
        this.model = model;
        this.values = values;
        this.targets = targets;
        setup = model.setup;
    }

    void add() {
        Node output = model.circuit.getOutput();
        boolean twoArms = output.getGate() == Gate.AND
                && model.circuit.getEdges().stream()
                                .filter(edge -> edge.getTarget() == output)
                                .count()
                        == 2;
        FeedForwardLoop.in(model.circuit).stream()
                .filter(loop -> twoArms && loop.direct().getTarget() == output)
                .findFirst()
                .ifPresent(this::plot);
    }

    private void plot(FeedForwardLoop loop) {
        List<FitCase> cases = model.cases.stream()
                .sorted(Comparator.comparingDouble(FitCase::peak))
                .toList();
        FitCase shown = cases.get(cases.size() / 2);
        Arms arms = arms(loop, shown);
        String caption = "For " + shown.label() + ".";
        double[] times = setup.times;
        List<Plot> plots = setup.findings.plots();
        plots.add(setup.plot(
                "arm-direct",
                "The direct arm",
                caption,
                "Bound promoters",
                pair("direct arm", "bound promoter", times, arms.direct, arms.bound)));
        plots.add(setup.plot(
                "arm-delayed",
                "The delayed arm",
                caption,
                "Rate per bound promoter",
                pair("delayed arm", "g_minus pi phi", times, arms.delayed, arms.gate)));
        plots.add(setup.plot(
                "arm-product",
                "Both arms together",
                caption,
                "Rate of rise",
                pair(
                        "the circuit",
                        "mean L_hat",
                        times,
                        setup.overTime(t -> arms.direct[t] * arms.delayed[t]),
                        setup.overTime(t -> arms.bound[t] * arms.gate[t]))));
        int last = times.length - 1;
        List<Arms> ends = cases.stream()
                .map(one -> arms(loop, one))
                .filter(one -> one.factor[last] > 0)
                .sorted(Comparator.comparingDouble((Arms one) -> -one.factor[last]))
                .toList();
        if (ends.size() > 2) {
            plots.add(Plot.of(
                    "arm-steady",
                    "The delayed arm at the end time",
                    "One point for each fitted case.",
                    "1 / active factor",
                    "Rate per bound promoter",
                    pair(
                            "delayed arm",
                            "g_minus pi phi",
                            ends.stream()
                                    .mapToDouble(one -> 1 / one.factor[last])
                                    .toArray(),
                            ends.stream().mapToDouble(one -> one.delayed[last]).toArray(),
                            ends.stream().mapToDouble(one -> one.gate[last]).toArray())));
        }
    }

    private static List<Series> pair(
            String arm, String meaning, double[] x, double[] armValues, double[] meaningValues) {
        return List.of(Series.line(arm, 0, x, armValues), Series.dashed(meaning, Series.BLACK, x, meaningValues));
    }

    private Arms arms(FeedForwardLoop loop, FitCase one) {
        Condition condition = model.condition(one, values);
        Compiled compiled = model.compile(condition);
        double[][] circuit = RateEquations.states(compiled.network(), setup.times, setup.monitor());
        Approximation.Extended extended =
                targets.extended(one.values(), setup.conditions(one.values()).get(one.input()));
        double[][] pathway = RateEquations.states(extended.network(), setup.times, setup.monitor());
        Expression volume =
                Expression.of(condition.values().number(model.circuit, LoopwrightPackage.Literals.NETWORK__VOLUME));
        return new Arms(
                along(
                        setup.compiler
                                .response(loop.direct(), compiled, condition)
                                .times(volume),
                        circuit),
                along(new Expression.Slot(extended.promoter()), pathway),
                along(setup.compiler.response(loop.second(), compiled, condition), circuit),
                along(extended.gate(), pathway),
                along(new Expression.Slot(extended.factor()), pathway));
    }

    private static double[] along(Expression expression, double[][] states) {
        return Arrays.stream(states).mapToDouble(expression::evaluate).toArray();
    }
}
