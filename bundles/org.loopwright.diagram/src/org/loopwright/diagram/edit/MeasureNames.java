package org.loopwright.diagram.edit;

import java.util.ArrayList;
import java.util.List;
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
        study.getExperiments().stream()
                .filter(Scan.class::isInstance)
                .forEach(scan -> updates.add(follow(scan, Literals.SCAN__MEASURES)));
        // A scan's own measures are made of those that it plots, so its expectations come after them.
        study.getExperiments().stream()
                .flatMap(experiment -> experiment.getExpectations().stream())
                .forEach(expectation -> updates.add(follow(expectation, Literals.EXPECTATION__MEASURE)));
        return () -> updates.forEach(Runnable::run);
    }

    /** A renaming leaves each measure in its place in the list. */
    private static Runnable follow(EObject user, EAttribute attribute) {
        List<String> before = names(user);
        return () -> {
            List<String> after = names(user);
            if (after.size() == before.size()) {
                Attributes.set(
                        user,
                        attribute,
                        NAME.matcher(Attributes.text(user, attribute))
                                .replaceAll(name -> Matcher.quoteReplacement(
                                        before.contains(name.group())
                                                ? after.get(before.indexOf(name.group()))
                                                : name.group())));
            }
        };
    }

    private static List<String> names(EObject user) {
        return offered(user).stream().map(Measure::name).toList();
    }
}
