package org.loopwright.model.validation;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.model.Circuit;
import org.loopwright.model.Decision;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Estimation;
import org.loopwright.model.Expectation;
import org.loopwright.model.Experiment;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Scan;
import org.loopwright.model.Setting;
import org.loopwright.model.Sweep;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

/** The rules of experiments. */
@NonNullByDefault({})
final class ExperimentRules extends Rules {
    ExperimentRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseExperiment(Experiment experiment) {
        noRepeats(experiment.getSettings(), Setting::getParameter, "This parameter is already set. Keep one.");
        return null;
    }

    @Override
    public Void caseTimedExperiment(TimedExperiment experiment) {
        errorIf(
                experiment.getRuns() < 1 || experiment.getRuns() > Limits.RUNS,
                experiment,
                "'runs' must be from 1 to " + Numbers.count(Limits.RUNS) + ".");
        return null;
    }

    @Override
    public Void caseDetectionExperiment(DetectionExperiment experiment) {
        errorIf(
                experiment.getParticles() < 2 || experiment.getParticles() > Limits.PARTICLES,
                experiment,
                "'particles' must be from 2 to " + Numbers.count(Limits.PARTICLES) + ".");
        return null;
    }

    @Override
    public Void caseLikelihood(Likelihood experiment) {
        Circuit circuit = experiment.getCircuit();
        needsOutput(circuit, experiment);
        errorIf(
                experiment.getDetection().getHypotheses().size() > 2
                        && (circuit != null || experiment.getDecision() != null),
                experiment,
                "A circuit and a decision rule answer yes or no, so they need a detection problem with two hypotheses.");
        errorIf(
                experiment.getFit() != null && experiment.getFit().getCircuit() != circuit,
                experiment,
                "Its fit is not for its circuit. Choose the circuit that is fitted.");
        return null;
    }

    @Override
    public Void caseDecision(Decision decision) {
        errorIf(
                values.number(decision, Literals.DECISION__FALSE_POSITIVE_RATE)
                                + values.number(decision, Literals.DECISION__MISS_RATE)
                        >= 1,
                decision,
                "The two error rates add up to 1 or more, which guessing achieves. Lower them.");
        return null;
    }

    @Override
    public Void caseFreeParameter(FreeParameter free) {
        double lower = values.number(free, Literals.FREE_PARAMETER__LOWER);
        double upper = values.number(free, Literals.FREE_PARAMETER__UPPER);
        errorIf(
                lower >= upper,
                free,
                "The bounds of " + Names.of(free.getParameter()) + " contradict each other: the lower, "
                        + Numbers.brief(lower) + ", must be below the upper, " + Numbers.brief(upper) + ".");
        errorIf(
                lower < 0 && !(free.eContainer() instanceof Estimation),
                free,
                "'lower' is " + Numbers.brief(lower) + ", which is negative. It must be 0 or more.");
        errorIf(
                free.eContainer() instanceof Fit fit
                        && fit.getSweeps().stream().anyMatch(sweep -> sweep.getParameter() == free.getParameter()),
                free,
                Names.of(free.getParameter()) + " is both free and swept. Choose one.");
        return null;
    }

    @Override
    public Void caseScan(Scan scan) {
        errorIf(scan.getSweeps().isEmpty() || scan.getSweeps().size() > 2, scan, "A scan needs one or two sweeps.");
        noRepeats(scan.getSweeps(), Sweep::getParameter, "This parameter is already swept. Keep one.");
        return null;
    }

    @Override
    public Void caseExpectation(Expectation expectation) {
        errorIf(
                !Features.isGiven(expectation, Literals.EXPECTATION__AT_LEAST)
                        && !Features.isGiven(expectation, Literals.EXPECTATION__AT_MOST),
                expectation,
                "It has no bound. Give 'atLeast' or 'atMost'.");
        return null;
    }

    @Override
    public Void caseEstimation(Estimation estimation) {
        errorIf(
                estimation.getStarts() < 1 || estimation.getStarts() > Limits.LIST_VALUES,
                estimation,
                "'starts' must be from 1 to " + Numbers.count(Limits.LIST_VALUES) + ".");
        errorIf(
                estimation.getFolds() < 0 || estimation.getFolds() == 1,
                estimation,
                "'folds' must be 2 or more, or 0 for no scoring.");
        errorIf(
                estimation.getFilter() == FilterKind.PARTICLE,
                estimation,
                "The particle filter is too noisy to estimate by. Use the exact filter or the Gaussian one.");
        noRepeats(estimation.getFree(), FreeParameter::getParameter, "This parameter is already free. Keep one.");
        return null;
    }
}
