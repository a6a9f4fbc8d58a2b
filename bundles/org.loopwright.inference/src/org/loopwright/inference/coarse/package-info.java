/** The master equation on a coarse grid, for counts in the thousands. */
@NonNullByDefault
package org.loopwright.inference.coarse;

import org.eclipse.jdt.annotation.NonNullByDefault;
