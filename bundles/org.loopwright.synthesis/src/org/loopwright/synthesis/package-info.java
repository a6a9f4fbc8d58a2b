/** The search for the stochastic gene circuit that decides best. */
@NonNullByDefault
package org.loopwright.synthesis;

import org.eclipse.jdt.annotation.NonNullByDefault;
