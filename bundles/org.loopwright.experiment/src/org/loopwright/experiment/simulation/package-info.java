/** The Simulation experiment: time courses of a pathway or circuit. */
@NonNullByDefault
package org.loopwright.experiment.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
