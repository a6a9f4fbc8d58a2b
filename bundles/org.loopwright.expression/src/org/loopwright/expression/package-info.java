/** The expression language: syntax trees, parsing, printing and evaluation. */
@NonNullByDefault
package org.loopwright.expression;

import org.eclipse.jdt.annotation.NonNullByDefault;
