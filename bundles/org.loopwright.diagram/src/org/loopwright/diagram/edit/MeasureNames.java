package org.loopwright.diagram.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Scan;
import org.loopwright.model.Study;

/** The measures that expectations and scans name. They are made of names, and must follow a renaming. */
public final class MeasureNames {
    private static final Pattern NAME = Pattern.compile("[^\\s,]+");

    private MeasureNames() {}

    /** Returns the measures that an expectation may bound, or that a scan may plot. */
    public static List<Measure> offered(EObject user) {
        EObject measured = user instanceof Scan scan ? scan.getExperiment() : user.eContainer();
        return measured instanceof Experiment experiment ? ExperimentKinds.measures(experiment) : List.of();
    }

    /** Notes which measures the study names. The result writes them anew, once an element has another name. */
    static Runnable follow(Study study) {
        List<Runnable> updates = new ArrayList<>();
        for (Experiment experiment : study.getExperiments()) {
            experiment
                    .getExpectations()
                    .forEach(expectation -> updates.add(follow(expectation, Literals.EXPECTATION__MEASURE)));
            if (experiment instanceof Scan) {
                updates.add(follow(experiment, Literals.SCAN__MEASURES));
            }
        }
        return () -> updates.forEach(Runnable::run);
    }

    private static Runnable follow(EObject user, EAttribute attribute) {
        Map<String, Measure> before = new LinkedHashMap<>();
        offered(user).forEach(measure -> before.putIfAbsent(measure.name(), measure));
        return () -> Attributes.set(
                user,
                attribute,
                NAME.matcher(Attributes.text(user, attribute))
                        .replaceAll(name -> Matcher.quoteReplacement(
                                before.containsKey(name.group())
                                        ? before.get(name.group()).name()
                                        : name.group())));
    }
}
