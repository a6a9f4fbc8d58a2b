package org.loopwright.model.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.Estimation;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Noise;
import org.loopwright.model.Sampling;
import org.loopwright.model.Scenario;
import org.loopwright.model.Setting;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Variation;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Variations;

/** The rules of hypotheses and detection problems. */
@NonNullByDefault({})
final class DetectionRules extends Rules {
    DetectionRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseScenario(Scenario scenario) {
        noRepeats(scenario.getDrives(), Drive::getInput, "This input already has a signal. Keep one.");
        noRepeats(scenario.getSettings(), Setting::getParameter, "This parameter is already set. Keep one.");
        noRepeats(scenario.getVaries(), Variation::getParameter, "This parameter already varies. Keep one.");
        return null;
    }

    @Override
    public Void caseDrive(Drive drive) {
        List<String> inputs = Names.networks(Names.study(drive)).stream()
                .flatMap(network -> Names.inputs(network).stream())
                .map(Names::of)
                .distinct()
                .toList();
        errorIf(
                !inputs.contains(drive.getInput()),
                drive,
                "No pathway or circuit has an input '" + drive.getInput() + "'. "
                        + (inputs.isEmpty()
                                ? "Set the kind of a species to input."
                                : Suggestions.among(drive.getInput(), inputs)));
        return null;
    }

    @Override
    public Void caseDetection(Detection detection) {
        checkHypotheses(detection);
        for (Species species : detection.getObserved()) {
            errorIf(
                    species.getKind() != SpeciesKind.COUNTED && species.getKind() != SpeciesKind.COMPUTED,
                    detection,
                    "'" + species.getName()
                            + "' is not changed by reactions, so it cannot be observed. Observe a counted species, or a computed one.");
        }
        if (detection.getPromoter() != null) {
            errorIf(
                    detection.getHypotheses().size() > 2
                            || Names.hypotheses(detection).stream()
                                    .anyMatch(hypothesis ->
                                            !hypothesis.getVaries().isEmpty()),
                    detection,
                    "L_tilde and L_hat need two hypotheses in which nothing varies. Take the promoter away.");
            errorIf(
                    detection.getFactor() == null,
                    detection,
                    "It has a promoter but no factor. Choose the factor that binds the promoter.");
            errorIf(
                    detection.getFactor() == detection.getPromoter(),
                    detection,
                    "The factor and the promoter are one species. Choose the free factor and the bound promoter.");
        }
        for (Species role : Arrays.asList(detection.getFactor(), detection.getPromoter())) {
            errorIf(
                    role != null && role.getKind() != SpeciesKind.COUNTED,
                    detection,
                    "The factor and the promoter must be counted species.");
        }
        return null;
    }

    @Override
    public Void caseSampling(Sampling sampling) {
        errorIf(
                Features.isGiven(sampling, Literals.SAMPLING__INTERVAL)
                        == Features.isGiven(sampling, Literals.SAMPLING__TIMES),
                sampling,
                "Give either an interval or a list of times.");
        errorIf(
                sampling.getBaseline() < 0 || sampling.getBaseline() > Limits.LIST_VALUES,
                sampling,
                "'baseline' must be from 0 to " + Numbers.count(Limits.LIST_VALUES) + " frames.");
        errorIf(
                sampling.getBaseline() > 0 && sampling.getNoise() != Noise.GAUSSIAN,
                sampling,
                "A baseline for each cell needs Gaussian noise.");
        if (sampling.getNoise() == Noise.GAUSSIAN && !Features.usesCounts(sampling)) {
            values.number(sampling, Literals.SAMPLING__DEVIATION);
        }
        double[] times = values.numbers(sampling, Literals.SAMPLING__TIMES);
        errorIf(
                IntStream.range(0, times.length).anyMatch(i -> i == 0 ? times[i] < 0 : times[i] <= times[i - 1]),
                sampling,
                "The times must rise, from 0 or later.");
        return null;
    }

    @Override
    public Void caseVariation(Variation variation) {
        Variations.weights(variation, values.with(((Scenario) variation.eContainer()).getSettings()));
        return null;
    }

    private void checkHypotheses(Detection detection) {
        List<Hypothesis> hypotheses = Names.hypotheses(detection);
        errorIf(hypotheses.size() < 2, detection, "It has one hypothesis. Give it two or more.");
        errorIf(
                !detection.getHypotheses().isEmpty()
                        && (detection.getNullHypothesis() != null || detection.getAlternative() != null),
                detection,
                "It has both a list of hypotheses and a null hypothesis or alternative. Keep one of the two forms.");
        Variations.priors(detection, values);
        for (int i = 0; i < hypotheses.size(); i++) {
            for (Hypothesis earlier : hypotheses.subList(0, i)) {
                Hypothesis later = hypotheses.get(i);
                warnIf(earlier == later, detection, "Both hypotheses are the same, so L is always 0. Choose two.");
                warnIf(
                        earlier != later && content(earlier).equals(content(later)) && !differByEstimation(detection),
                        detection,
                        "The hypotheses '" + earlier.getName() + "' and '" + later.getName()
                                + "' are identical, so no record can tell them apart. Give one another signal or setting.");
                errorIf(
                        earlier != later && Names.label(earlier).equals(Names.label(later)),
                        detection,
                        "The hypotheses '" + earlier.getName() + "' and '" + later.getName()
                                + "' have one label. Give each its own.");
            }
        }
    }

    private static Set<List<Object>> content(Hypothesis hypothesis) {
        return hypothesis.eContents().stream()
                .map(part -> part.eClass().getEAllStructuralFeatures().stream()
                        .map(part::eGet)
                        .toList())
                .collect(Collectors.toSet());
    }

    private static boolean differByEstimation(Detection detection) {
        return Names.study(detection).getExperiments().stream()
                .anyMatch(experiment -> experiment instanceof Estimation estimation
                        && estimation.getDetection() == detection
                        && estimation.getFree().stream().anyMatch(FreeParameter::isByCondition));
    }
}
