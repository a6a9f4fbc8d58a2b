package org.loopwright.experiment.recorded;

import java.util.List;
import java.util.Map;

/**
 * What a command or a launch says about recorded cells, over what the experiment says.
 *
 * @param files the tables, each as FILE or LABEL=FILE; none to keep the experiment's own
 * @param layout a text for each attribute of the metamodel's TableLayout that is given, by its name
 */
public record TraceOptions(List<String> files, Map<String, String> layout) {
    public static final TraceOptions NONE = new TraceOptions(List.of(), Map.of());
}
