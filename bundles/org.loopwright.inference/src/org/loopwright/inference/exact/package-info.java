/** The exact filter: it picks a solver for each history, and a surer one when that cannot be trusted. */
@NonNullByDefault
package org.loopwright.inference.exact;

import org.eclipse.jdt.annotation.NonNullByDefault;
