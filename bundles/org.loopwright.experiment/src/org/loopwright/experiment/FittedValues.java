package org.loopwright.experiment;

import java.util.Map;
import org.loopwright.base.Numbers;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Parameter;
import org.loopwright.model.Setting;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Writes the values that a run found into a study. */
public final class FittedValues {
    private FittedValues() {}

    /** Returns what the results call the value that a parameter has under one hypothesis. */
    public static String name(Parameter parameter, Hypothesis hypothesis) {
        return Names.of(parameter) + "." + hypothesis.getName();
    }

    /** A value of one hypothesis becomes a setting of it; any other becomes the parameter's own value. */
    public static void apply(Study study, Map<String, Double> fitted) {
        fitted.forEach((name, value) -> {
            for (Parameter parameter : Names.parameters(study)) {
                for (Hypothesis hypothesis : study.getHypotheses()) {
                    if (name(parameter, hypothesis).equals(name)) {
                        settingOf(hypothesis, parameter).setValue(Numbers.exact(value));
                        return;
                    }
                }
            }
            Names.find(study, Names.parameters(study), "parameter", name).setValue(Numbers.exact(value));
        });
    }

    private static Setting settingOf(Hypothesis hypothesis, Parameter parameter) {
        return hypothesis.getSettings().stream()
                .filter(setting -> setting.getParameter() == parameter)
                .findFirst()
                .orElseGet(() -> {
                    Setting setting = LoopwrightFactory.eINSTANCE.createSetting();
                    setting.setParameter(parameter);
                    hypothesis.getSettings().add(setting);
                    return setting;
                });
    }
}
