/** Turns what an Antimony text states into a pathway, in counts. */
@NonNullByDefault
package org.loopwright.antimony.read;

import org.eclipse.jdt.annotation.NonNullByDefault;
