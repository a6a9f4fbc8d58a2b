/** Exact stochastic simulation and tau-leaping. */
@NonNullByDefault
package org.loopwright.kinetics.stochastic;

import org.eclipse.jdt.annotation.NonNullByDefault;
