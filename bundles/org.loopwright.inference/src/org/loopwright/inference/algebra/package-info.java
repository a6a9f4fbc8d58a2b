/** The dense linear algebra of the solvers. */
@NonNullByDefault
package org.loopwright.inference.algebra;

import org.eclipse.jdt.annotation.NonNullByDefault;
