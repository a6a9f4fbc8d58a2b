package org.loopwright.experiment;

import java.util.List;

/** The outcome of one piece of an experiment's work, and the warnings that came with it. */
public record Block<B extends Record>(B outcome, List<String> warnings) {}
