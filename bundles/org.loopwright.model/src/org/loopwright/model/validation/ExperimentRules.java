package org.loopwright.model.validation;

import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.model.Circuit;
import org.loopwright.model.Decision;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Expectation;
import org.loopwright.model.Experiment;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.Scan;
import org.loopwright.model.Setting;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Sweep;
import org.loopwright.model.Target;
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
    public Void caseFit(Fit fit) {
        needsOutput(fit.getCircuit(), fit);
        errorIf(fit.getFree().isEmpty(), fit, "No parameter is free. Add one to fit.");
        errorIf(
                fit.getStarts() < 1 || fit.getStarts() > Limits.LIST_VALUES,
                fit,
                "'starts' must be from 1 to " + Numbers.count(Limits.LIST_VALUES) + ".");
        errorIf(
                fit.getTarget() == Target.MEAN_LHAT && fit.getDetection().getPromoter() == null,
                fit,
                "L_hat needs a factor and a promoter. Choose them in detection '"
                        + (fit.getDetection() == null ? "" : fit.getDetection().getName()) + "', or fit to meanL.");
        errorIf(
                fit.getTarget() == Target.DATA
                        && !(fit.getSweeps().isEmpty() && fit.getChecks().isEmpty()),
                fit,
                "Measured data cannot be swept. Add an input for each column of the data instead.");
        if (fit.getInputs().isEmpty() && fit.getTarget() != Target.DATA) {
            needsOneSignal(fit);
        }
        noRepeats(fit.getFree(), FreeParameter::getParameter, "This parameter is already free. Keep one.");
        noRepeats(fit.getSweeps(), Sweep::getParameter, "This parameter is already swept. Keep one.");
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
                ((Fit) free.eContainer())
                        .getSweeps().stream().anyMatch(sweep -> sweep.getParameter() == free.getParameter()),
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

    /** With no input of the fit's own, the pathway and the circuit each follow their own signals. */
    private void needsOneSignal(Fit fit) {
        Pathway pathway = fit.getDetection().getPathway();
        for (Node node : fit.getCircuit().getNodes()) {
            boolean differs = pathway != null
                    && node.getKind() == NodeKind.INPUT
                    && pathway.getSpecies().stream()
                            .anyMatch(species -> species.getKind() == SpeciesKind.INPUT
                                    && Objects.equals(species.getName(), node.getName())
                                    && species.getSignal() != node.getSignal());
            errorIf(
                    differs,
                    fit,
                    "The pathway and the circuit would get different signals on '" + node.getName()
                            + "'. Add an input that drives it.");
        }
    }

    private void needsOutput(Circuit circuit, Experiment user) {
        if (circuit != null) {
            errorIf(
                    circuit.getOutput() == null,
                    user,
                    "Circuit '" + circuit.getName() + "' has no output. Choose its output node.");
        }
    }
}
