/** Random streams and running moments. */
@NonNullByDefault
package org.loopwright.kinetics.statistics;

import org.eclipse.jdt.annotation.NonNullByDefault;
