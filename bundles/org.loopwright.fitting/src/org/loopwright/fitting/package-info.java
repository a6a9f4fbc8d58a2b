/** Bounded least squares from several starts, and what the data leave undetermined. */
@NonNullByDefault
package org.loopwright.fitting;

import org.eclipse.jdt.annotation.NonNullByDefault;
