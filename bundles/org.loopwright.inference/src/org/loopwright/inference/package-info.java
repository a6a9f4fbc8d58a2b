/** Bayesian filters, the log-likelihood ratio, its approximations and the rules that decide by it. */
@NonNullByDefault
package org.loopwright.inference;

import org.eclipse.jdt.annotation.NonNullByDefault;
