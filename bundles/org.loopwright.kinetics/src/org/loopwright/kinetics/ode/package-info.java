/** The rate equations and their integrators. */
@NonNullByDefault
package org.loopwright.kinetics.ode;

import org.eclipse.jdt.annotation.NonNullByDefault;
