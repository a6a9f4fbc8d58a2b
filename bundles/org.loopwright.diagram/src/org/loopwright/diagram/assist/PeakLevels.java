package org.loopwright.diagram.assist;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** The highest concentrations that a circuit's nodes reach under a problem's hypotheses, by the rate equations. */
final class PeakLevels {
    private static final int TIMES = 50;

    /** The user is waiting. */
    private static final long PATIENCE_NANOSECONDS = 3_000_000_000L;

    private PeakLevels() {}

    /** Returns them by name; none if the study cannot be solved as it is, or not in good time. */
    static Map<String, Double> of(Circuit circuit, Detection detection, double until) {
        Study study = Names.study(circuit);
        Map<String, Double> peaks = new HashMap<>();
        if (Validator.check(study).stream().anyMatch(Problem::isError)) {
            return peaks;
        }
        long end = System.nanoTime() + PATIENCE_NANOSECONDS;
        try {
            for (Hypothesis hypothesis : Names.hypotheses(detection)) {
                Condition condition = Condition.of(hypothesis, Values.of(study));
                Compiled compiled =
                        new ModelCompiler(Path.of(""), until).compile(circuit, detection.getPathway(), condition);
                double volume = condition.values().number(circuit, Literals.NETWORK__VOLUME);
                for (double[] state : RateEquations.states(
                        compiled.network(), TimeGrid.of(until, until / TIMES), () -> System.nanoTime() > end)) {
                    compiled.amounts()
                            .forEach((name, count) -> peaks.merge(name, count.evaluate(state) / volume, Math::max));
                }
            }
        } catch (InputException | AnalysisException | CancellationException unsolved) {
            peaks.clear();
        }
        return peaks;
    }
}
