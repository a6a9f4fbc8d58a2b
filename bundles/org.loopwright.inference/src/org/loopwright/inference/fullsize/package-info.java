/** Solvers that carry a probability for every hidden state (finite state projection). */
@NonNullByDefault
package org.loopwright.inference.fullsize;

import org.eclipse.jdt.annotation.NonNullByDefault;
