/** The Kalman filter on the linear-noise approximation. */
@NonNullByDefault
package org.loopwright.inference.gaussian;

import org.eclipse.jdt.annotation.NonNullByDefault;
