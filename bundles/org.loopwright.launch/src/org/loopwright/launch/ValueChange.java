package org.loopwright.launch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * What applying a fit does to one value.
 *
 * @param name a parameter, or PARAMETER.HYPOTHESIS for its value under one condition
 * @param before the expression that the study has for it, or nothing if it has no such parameter
 */
public record ValueChange(String name, String before, double after) {
    public static List<ValueChange> of(Study study, Map<String, Double> fitted) {
        Map<String, String> present = new HashMap<>();
        for (Parameter parameter : Names.parameters(study)) {
            String value = Objects.toString(parameter.getValue(), "");
            present.put(Names.of(parameter), value);
            for (Hypothesis hypothesis : study.getHypotheses()) {
                present.putIfAbsent(
                        Names.of(parameter) + "." + Names.of(hypothesis),
                        hypothesis.getSettings().stream()
                                .filter(setting -> setting.getParameter() == parameter)
                                .map(setting -> Objects.toString(setting.getValue(), ""))
                                .findFirst()
                                .orElse(value));
            }
        }
        return fitted.entrySet().stream()
                .map(found ->
                        new ValueChange(found.getKey(), present.getOrDefault(found.getKey(), ""), found.getValue()))
                .toList();
    }
}
