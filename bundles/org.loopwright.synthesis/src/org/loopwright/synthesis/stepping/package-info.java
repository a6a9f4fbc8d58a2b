/** A fast, approximate stochastic simulation of a few genes, on recorded runs of what lies upstream of them. */
@NonNullByDefault
package org.loopwright.synthesis.stepping;

import org.eclipse.jdt.annotation.NonNullByDefault;
