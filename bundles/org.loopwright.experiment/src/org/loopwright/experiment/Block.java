package org.loopwright.experiment;

import java.util.List;

/** The outcome of one piece of an experiment's work, in a form that can be stored and merged later. */
public record Block(List<double[]> parts, List<String> warnings) {}
