package org.loopwright.diagram.assist;

import java.util.List;
import java.util.Objects;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.layout.Curves;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Signal;
import org.loopwright.model.Study;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Chooses the end time of a new experiment. */
final class EndTimes {
    private static final String WITHOUT_CHANGES = "100";

    /** An answer needs time to build up after the briefest signal has ended, and a little after the longest. */
    private static final double AFTER_BRIEFEST = 3;

    private static final double AFTER_LONGEST = 4.0 / 3;

    private EndTimes() {}

    /** Returns the end time of another experiment on the problem, or else one that suits its signals. */
    static String of(Detection detection) {
        Study study = Names.study(detection);
        return study.getExperiments().stream()
                .filter(experiment ->
                        experiment.eCrossReferences().contains(detection) && experiment instanceof TimedExperiment)
                .map(experiment -> Attributes.text(experiment, Literals.TIMED_EXPERIMENT__UNTIL))
                .filter(until -> !until.isBlank())
                .findFirst()
                .orElseGet(() -> after(
                        study,
                        Names.hypotheses(detection).stream()
                                .flatMap(hypothesis -> hypothesis.getDrives().stream())
                                .map(Drive::getSignal)
                                .filter(Objects::nonNull)
                                .toList()));
    }

    static String of(Study study) {
        return after(study, study.getSignals());
    }

    private static String after(Study study, List<Signal> signals) {
        Values values = Values.of(study);
        double[] changes = signals.stream()
                .mapToDouble(signal -> Curves.lastChange(signal, values))
                .filter(time -> time > 0)
                .sorted()
                .toArray();
        return changes.length == 0
                ? WITHOUT_CHANGES
                : Numbers.exact(Double.parseDouble(Numbers.rounded(
                        Math.max(AFTER_BRIEFEST * changes[0], AFTER_LONGEST * changes[changes.length - 1]), 2)));
    }
}
