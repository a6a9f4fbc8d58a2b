/** The Design experiment: the search for the circuit that decides best. */
@NonNullByDefault
package org.loopwright.experiment.design;

import org.eclipse.jdt.annotation.NonNullByDefault;
