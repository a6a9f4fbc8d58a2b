package org.loopwright.experiment.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.loopwright.base.InputException;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.expression.Expression;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Mixture;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.observation.Observable;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Noise;
import org.loopwright.model.Sampling;
import org.loopwright.model.Start;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Formulas;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Compiles detection problems for runs that end at one time. */
public final class DetectionCompiler {
    private final ModelCompiler compiler;
    private final double horizon;

    /** A kind of cell: one combination of a condition's varying parameters, as numbers and as a model. */
    public record CellKind(Condition.Variant variant, Compiled compiled, CellModel model) {}

    public DetectionCompiler(ModelCompiler compiler, double horizon) {
        this.compiler = compiler;
        this.horizon = horizon;
    }

    /** @param conditions gives each hypothesis its values */
    public DetectionProblem problem(Detection detection, Function<Hypothesis, Condition> conditions) {
        return new DetectionProblem(Names.hypotheses(detection).stream()
                .map(hypothesis -> mixture(detection, hypothesis, conditions))
                .toList());
    }

    public Mixture mixture(Detection detection, Hypothesis hypothesis, Function<Hypothesis, Condition> conditions) {
        List<CellKind> kinds = kinds(detection, conditions.apply(hypothesis), conditions);
        return new Mixture(
                kinds.stream().map(CellKind::model).toList(),
                kinds.stream().mapToDouble(kind -> kind.variant.weight()).toArray());
    }

    /** Returns the kinds of cell under a hypothesis or a true input. */
    public List<CellKind> kinds(Detection detection, Condition condition, Function<Hypothesis, Condition> conditions) {
        List<CellKind> kinds = new ArrayList<>();
        for (Condition.Variant variant : condition.variants()) {
            Compiled compiled = compiler.compile(detection.getPathway(), variant.condition());
            if (detection.getStart() != Start.STATIONARY || detection.getBefore() == null) {
                Optional<ReactionNetwork> resting =
                        detection.getStart() == Start.STATIONARY ? Optional.of(compiled.network()) : Optional.empty();
                kinds.add(new CellKind(variant, compiled, model(detection, variant.condition(), compiled, resting)));
                continue;
            }
            for (Condition.Variant before : conditions
                    .apply(detection.getBefore())
                    .sharing(condition, variant)
                    .variants()) {
                Optional<ReactionNetwork> resting =
                        Optional.of(compiler.compile(detection.getPathway(), before.condition())
                                .network());
                kinds.add(new CellKind(
                        new Condition.Variant(variant.condition(), variant.weight() * before.weight()),
                        compiled,
                        model(detection, variant.condition(), compiled, resting)));
            }
        }
        return kinds;
    }

    private CellModel model(
            Detection detection, Condition condition, Compiled compiled, Optional<ReactionNetwork> resting) {
        Sampling sampling = detection.getSampling();
        return new CellModel(
                compiled.network(),
                detection.getObserved().stream()
                        .map(species -> new Observable(
                                species.getName(), compiled.amounts().get(species.getName())))
                        .toList(),
                sampling == null ? Optional.empty() : Optional.of(measurement(sampling, condition.values(), compiled)),
                detection.getFactor() == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(compiled.slot(detection.getFactor())),
                resting.map(CellModel::held),
                horizon);
    }

    private static Measurement measurement(Sampling sampling, Values values, Compiled compiled) {
        Expression deviation = sampling.getNoise() != Noise.GAUSSIAN
                ? Expression.ZERO
                : new Formulas(
                                Names.pathwayOf(sampling).orElseThrow(),
                                values,
                                new Expression.Slot(ReactionNetwork.TIME),
                                compiled.scope().orElseThrow()::valueOf)
                        .bind(sampling, Literals.SAMPLING__DEVIATION);
        return new Measurement(
                Measurement.Scatter.valueOf(sampling.getNoise().getName().toUpperCase(Locale.ROOT)),
                values.number(sampling, Literals.SAMPLING__GAIN),
                values.number(sampling, Literals.SAMPLING__OFFSET),
                deviation);
    }

    /** Returns the times of a detection problem's samples; none if it is watched without a break. */
    public double[] sampleTimes(Detection detection, Values values) {
        Sampling sampling = detection.getSampling();
        if (sampling == null) {
            return new double[0];
        }
        if (Features.isGiven(sampling, Literals.SAMPLING__TIMES)) {
            return Arrays.stream(values.numbers(sampling, Literals.SAMPLING__TIMES))
                    .filter(time -> time <= horizon)
                    .toArray();
        }
        double interval = values.number(sampling, Literals.SAMPLING__INTERVAL);
        try {
            double[] grid = TimeGrid.of(horizon, interval);
            boolean endsOnSample = (grid.length - 1) * interval <= horizon * (1 + 1e-12);
            return Arrays.copyOfRange(grid, 1, grid.length - (endsOnSample ? 0 : 1));
        } catch (InputException e) {
            throw new ModelException(sampling, e.getMessage());
        }
    }
}
