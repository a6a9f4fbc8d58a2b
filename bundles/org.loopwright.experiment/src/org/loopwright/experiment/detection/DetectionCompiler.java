package org.loopwright.experiment.detection;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.loopwright.base.InputException;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Noise;
import org.loopwright.model.Sampling;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Values;

/** Compiles detection problems for runs that end at one time. */
public final class DetectionCompiler {
    private final ModelCompiler compiler;
    private final double horizon;

    public DetectionCompiler(ModelCompiler compiler, double horizon) {
        this.compiler = compiler;
        this.horizon = horizon;
    }

    public DetectionProblem problem(Detection detection, Values values) {
        Compiled first = compiler.compile(detection.getPathway(), Condition.of(detection.getNullHypothesis(), values));
        Compiled second = compiler.compile(detection.getPathway(), Condition.of(detection.getAlternative(), values));
        Sampling sampling = detection.getSampling();
        Optional<Measurement> measurement = sampling == null
                ? Optional.empty()
                : Optional.of(new Measurement(
                        Measurement.Scatter.valueOf(
                                sampling.getNoise().getName().toUpperCase(Locale.ROOT)),
                        values.number(sampling, Literals.SAMPLING__GAIN),
                        sampling.getNoise() == Noise.GAUSSIAN
                                ? values.number(sampling, Literals.SAMPLING__DEVIATION)
                                : 0));
        return new DetectionProblem(
                first.network(),
                second.network(),
                detection.getObserved().stream().map(first::slot).toList(),
                measurement,
                detection.getFactor() == null ? OptionalInt.empty() : OptionalInt.of(first.slot(detection.getFactor())),
                horizon);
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
