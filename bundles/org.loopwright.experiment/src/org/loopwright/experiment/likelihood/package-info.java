/** The Likelihood experiment: the statistics of many runs, and how well each decides. */
@NonNullByDefault
package org.loopwright.experiment.likelihood;

import org.eclipse.jdt.annotation.NonNullByDefault;
