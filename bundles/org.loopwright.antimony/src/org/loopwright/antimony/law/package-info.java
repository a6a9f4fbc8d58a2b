/** Rate laws: written out in full, and recognised again as mass action or Hill laws. */
@NonNullByDefault
package org.loopwright.antimony.law;

import org.eclipse.jdt.annotation.NonNullByDefault;
