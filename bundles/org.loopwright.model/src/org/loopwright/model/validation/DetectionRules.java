package org.loopwright.model.validation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Suggestions;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Sampling;
import org.loopwright.model.Scenario;
import org.loopwright.model.Setting;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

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
        warnIf(
                detection.getNullHypothesis() == detection.getAlternative(),
                detection,
                "Both hypotheses are the same, so L is always 0. Choose two.");
        for (Species species : detection.getObserved()) {
            errorIf(
                    species.getKind() != SpeciesKind.COUNTED,
                    detection,
                    "'" + species.getName()
                            + "' is not changed by reactions, so it cannot be observed. Observe a counted species.");
        }
        if (detection.getPromoter() != null) {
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
        double[] times = values.numbers(sampling, Literals.SAMPLING__TIMES);
        errorIf(
                IntStream.range(0, times.length).anyMatch(i -> i == 0 ? times[i] < 0 : times[i] <= times[i - 1]),
                sampling,
                "The times must rise, from 0 or later.");
        return null;
    }
}
