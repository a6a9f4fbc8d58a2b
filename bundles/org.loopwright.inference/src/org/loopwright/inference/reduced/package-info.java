/** The solver that projects the filter onto a small basis (model order reduction by snapshots). */
@NonNullByDefault
package org.loopwright.inference.reduced;

import org.eclipse.jdt.annotation.NonNullByDefault;
