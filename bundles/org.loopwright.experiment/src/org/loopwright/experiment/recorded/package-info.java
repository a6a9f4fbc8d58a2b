/** Recorded cells, from the tables that an experiment names. */
@NonNullByDefault
package org.loopwright.experiment.recorded;

import org.eclipse.jdt.annotation.NonNullByDefault;
