/** Several hypotheses side by side: their likelihoods, posteriors and ratio. */
@NonNullByDefault
package org.loopwright.inference.hypotheses;

import org.eclipse.jdt.annotation.NonNullByDefault;
