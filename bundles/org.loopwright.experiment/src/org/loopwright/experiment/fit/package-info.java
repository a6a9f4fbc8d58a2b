/** The Fit experiment: a circuit's output fitted to a target. */
@NonNullByDefault
package org.loopwright.experiment.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
