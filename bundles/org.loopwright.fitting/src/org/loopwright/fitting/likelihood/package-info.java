/** Maximum likelihood over independent cells: the optimum, its intervals, and logistic regression to compare with. */
@NonNullByDefault
package org.loopwright.fitting.likelihood;

import org.eclipse.jdt.annotation.NonNullByDefault;
