/** The Scan experiment: another experiment over a grid of parameter values. */
@NonNullByDefault
package org.loopwright.experiment.scan;

import org.eclipse.jdt.annotation.NonNullByDefault;
