/** Reactions as text, in the core of the Antimony language. */
@NonNullByDefault
package org.loopwright.antimony;

import org.eclipse.jdt.annotation.NonNullByDefault;
