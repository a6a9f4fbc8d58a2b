package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Suggestions;
import org.loopwright.experiment.scan.ScanKind;
import org.loopwright.experiment.simulation.SimulationKind;
import org.loopwright.model.Expectation;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Scan;
import org.loopwright.model.Simulation;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Checks a study: the rules of the metamodel, and that each measure which it names is one that a run will give. */
public final class StudyCheck {
    private StudyCheck() {}

    /** Returns the errors and warnings. It never throws, however unfinished the study is. */
    public static List<Problem> of(Study study) {
        return of(study, Values.of(study));
    }

    public static List<Problem> of(Study study, Values values) {
        List<Problem> problems = new ArrayList<>(Validator.check(study, values));
        study.getExperiments().forEach(experiment -> problems.addAll(unknownMeasures(experiment)));
        return problems;
    }

    static List<Problem> unknownMeasures(Experiment experiment) {
        List<Problem> problems = new ArrayList<>();
        if (experiment instanceof Simulation simulation && simulation.getNetwork() != null) {
            SimulationKind.checkColumns(simulation).ifPresent(problems::add);
        }
        for (Expectation expectation : experiment.getExpectations()) {
            if (Features.isGiven(expectation, Literals.EXPECTATION__MEASURE)) {
                objection(expectation.getMeasure().strip(), experiment)
                        .ifPresent(advice ->
                                problems.add(new Problem(true, expectation, Literals.EXPECTATION__MEASURE, advice)));
            }
        }
        if (experiment instanceof Scan scan && scan.getExperiment() != null) {
            ScanKind.scanned(scan)
                    .forEach(name -> objection(name, scan.getExperiment())
                            .ifPresent(
                                    advice -> problems.add(new Problem(true, scan, Literals.SCAN__MEASURES, advice))));
        }
        return problems;
    }

    private static Optional<String> objection(String name, Experiment experiment) {
        List<Measure> known = ExperimentKinds.measures(experiment);
        return known.stream().anyMatch(measure -> measure.isCalled(name))
                ? Optional.empty()
                : Optional.of("There is no measure '" + name + "'. "
                        + Suggestions.among(
                                name, known.stream().map(Measure::name).toList()));
    }
}
