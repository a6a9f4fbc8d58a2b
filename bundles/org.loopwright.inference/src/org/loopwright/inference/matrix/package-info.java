/** The solver for small spaces, which works out transition matrices once and shares them among cells. */
@NonNullByDefault
package org.loopwright.inference.matrix;

import org.eclipse.jdt.annotation.NonNullByDefault;
