package org.loopwright.diagram.edit;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.model.Experiment;
import org.loopwright.model.Fit;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Input;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Quantity;
import org.loopwright.model.Scan;
import org.loopwright.model.Simulation;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Names;

/** Keeps the measures of expectations and scans in step with the names of which they are made. */
final class MeasureNames {
    private MeasureNames() {}

    static void rename(Named element, String old) {
        // Measures read mean.SPECIES.INPUT, fitted.PARAMETER and so on.
        String before = element instanceof Parameter ? "(?<=fitted\\.)" : "(?<=\\.)";
        String after = element instanceof Quantity || element instanceof Node ? "(?=\\.)" : "(?!\\S)";
        Pattern part = Pattern.compile(before + Pattern.quote(old) + after);
        String name = Matcher.quoteReplacement(Names.of(element));
        UnaryOperator<String> renamed = text -> part.matcher(text).replaceAll(name);
        for (Experiment experiment : Names.study(element).getExperiments()) {
            Experiment measured =
                    experiment instanceof Scan scan && scan.getExperiment() != null ? scan.getExperiment() : experiment;
            if (isMeasuredIn(element, measured)) {
                experiment
                        .getExpectations()
                        .forEach(expectation -> update(expectation, Literals.EXPECTATION__MEASURE, renamed));
                if (experiment instanceof Scan) {
                    update(experiment, Literals.SCAN__MEASURES, renamed);
                }
            }
        }
    }

    private static boolean isMeasuredIn(Named element, Experiment experiment) {
        if (element instanceof Hypothesis) {
            return !(experiment instanceof Simulation)
                    && experiment instanceof TimedExperiment timed
                    && timed.getInputs().isEmpty();
        }
        if (element instanceof Parameter) {
            return experiment instanceof Fit;
        }
        if (element instanceof Quantity || element instanceof Node) {
            return experiment instanceof Simulation simulation && simulation.getNetwork() == element.eContainer();
        }
        return element instanceof Input && element.eContainer() == experiment;
    }

    private static void update(EObject owner, EAttribute attribute, UnaryOperator<String> renamed) {
        if (owner.eGet(attribute) instanceof String text && !renamed.apply(text).equals(text)) {
            owner.eSet(attribute, renamed.apply(text));
        }
    }
}
