package org.loopwright.experiment;

import org.loopwright.base.Workers;
import org.loopwright.experiment.result.Findings;
import org.loopwright.model.meaning.Values;

/**
 * What one run of an experiment works with, and where its findings go.
 *
 * @param values the parameter values, with the experiment's settings applied
 */
public record Context(Source source, Request request, Values values, Findings findings, Workers workers) {}
