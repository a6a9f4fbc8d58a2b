/** The distribution that a cell starts in. */
@NonNullByDefault
package org.loopwright.inference.start;

import org.eclipse.jdt.annotation.NonNullByDefault;
