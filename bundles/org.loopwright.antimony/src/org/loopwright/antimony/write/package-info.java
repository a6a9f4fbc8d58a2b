/** Writes a pathway as Antimony, for a file or for the editor. */
@NonNullByDefault
package org.loopwright.antimony.write;

import org.eclipse.jdt.annotation.NonNullByDefault;
