/** Rules that decide by a statistic, and their scores. */
@NonNullByDefault
package org.loopwright.inference.decision;

import org.eclipse.jdt.annotation.NonNullByDefault;
