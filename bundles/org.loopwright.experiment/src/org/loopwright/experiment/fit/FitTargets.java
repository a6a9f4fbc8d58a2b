package org.loopwright.experiment.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Grid;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Workload;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Fit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Makes the time courses that a fit follows. A computed target decays as fast as the circuit's output does. */
final class FitTargets {
    private final Fit fit;
    private final Setup setup;
    private final double[] times;
    private final Map<List<CellModel>, Approximation> approximations = new HashMap<>();
    private final Map<List<CellModel>, DetectorSetup> detectors = new HashMap<>();

    FitTargets(Fit fit, Setup setup) {
        this.fit = fit;
        this.setup = setup;
        times = Arrays.copyOfRange(setup.times, 1, setup.times.length);
    }

    /** Returns a case for each point of the grid and each input. */
    List<FitCase> cases(Grid grid) {
        List<FitCase> cases = new ArrayList<>();
        for (int point = 0; point < grid.size(); point++) {
            Values values = grid.apply(point, setup.values);
            List<Condition> conditions = setup.conditions(values);
            setup.checkTableSize((double) grid.size() * conditions.size() * times.length, 8);
            for (Condition condition : conditions) {
                String label = Stream.of(
                                conditions.size() > 1 || grid.names().isEmpty() ? condition.name() : "",
                                grid.label(point))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                double[][] course = switch (fit.getTarget()) {
                    case MEAN_LHAT -> new double[][] {times, meanHat(values, condition)};
                    case MEAN_L -> new double[][] {times, leaking(meanRatio(values, condition), leak(condition))};
                    case DATA -> MeasuredTarget.read(fit, setup, condition, conditions.size() == 1);
                };
                cases.add(new FitCase(
                        label,
                        values,
                        conditions.indexOf(condition),
                        grid.names().isEmpty() ? Double.NaN : grid.point(point)[0],
                        course[0],
                        course[1]));
            }
        }
        return cases;
    }

    private double leak(Condition condition) {
        return condition.values().number(fit.getCircuit().getOutput(), Literals.NODE__DECAY);
    }

    /** Returns the pathway, extended with L_hat, under the condition. */
    Approximation.Extended extended(Values values, Condition condition) {
        var detecting = new DetectorSetup(
                fit.getDetection(),
                new DetectorSetup.Choice(FilterKind.EXACT, 0),
                Workload.SINGLE,
                setup.under(values));
        Approximation approximation = approximations.computeIfAbsent(
                detecting.problem.allModels(),
                problem -> detecting
                        .approximation()
                        .orElseThrow(() -> new ModelException(
                                fit, "It has no target. " + String.join(" ", setup.findings.warnings()))));
        return approximation.extend(
                setup.compiler
                        .compile(fit.getDetection().getPathway(), condition)
                        .network(),
                leak(condition));
    }

    private double[] meanHat(Values values, Condition condition) {
        Approximation.Extended extended = extended(values, condition);
        return Arrays.stream(RateEquations.states(extended.network(), times, setup.monitor()))
                .mapToDouble(state -> state[extended.hat()])
                .toArray();
    }

    private double[] meanRatio(Values values, Condition condition) {
        Setup own = setup.under(values);
        if (Names.hypotheses(fit.getDetection()).size() > 2) {
            throw new ModelException(
                    fit, "L is the ratio of two hypotheses, and its detection problem has more. Choose one with two.");
        }
        var fresh = DetectorSetup.simulating(
                fit.getDetection(),
                new DetectorSetup.Choice(setup.request.filterOf(FilterKind.EXACT), setup.request.particlesOf((int)
                        Literals.DETECTION_EXPERIMENT__PARTICLES.getDefaultValue())),
                own);
        DetectorSetup detecting = detectors.computeIfAbsent(fresh.problem.allModels(), problem -> fresh);
        detecting.detector();
        var trial = new PathwayTrial(condition, detecting, Optional.empty(), own);
        var moments = new Moments(setup.times.length);
        setup.workers.stream(
                "Making the target",
                setup.runs,
                (run, monitor) -> trial.run(
                                run + 1, Thresholds.NONE, Double.POSITIVE_INFINITY, false, new Workers(1, monitor))
                        .likelihoods()
                        .ratio()
                        .values(),
                moments::add);
        double[] means = IntStream.range(1, setup.times.length)
                .mapToDouble(moments::mean)
                .toArray();
        if (!Arrays.stream(means).allMatch(Double::isFinite)) {
            throw new ModelException(
                    fit,
                    "The mean of L is infinite under input '" + condition.name()
                            + "', since one hypothesis cannot give some runs. Choose another target.");
        }
        return means;
    }

    /** Returns what is left of the course if it decays at the rate constant, taking it as straight between times. */
    private double[] leaking(double[] course, double leak) {
        double[] leaked = course.clone();
        for (int t = 0; t < leaked.length && leak > 0; t++) {
            double decay = leak * (times[t] - setup.times[t]);
            leaked[t] = (t == 0 ? 0 : leaked[t - 1] * Math.exp(-decay))
                    - (course[t] - (t == 0 ? 0 : course[t - 1])) * Math.expm1(-decay) / decay;
        }
        return leaked;
    }
}
