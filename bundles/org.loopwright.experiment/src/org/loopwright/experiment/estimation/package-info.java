/** The Estimation experiment: parameters learnt from recorded cells, and an honest score of the detector. */
@NonNullByDefault
package org.loopwright.experiment.estimation;

import org.eclipse.jdt.annotation.NonNullByDefault;
