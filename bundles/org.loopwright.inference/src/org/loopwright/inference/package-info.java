/** The core: the likelihood of one history under one model. The packages below it hold the ways to work that out,
 * and what is built on it. */
@NonNullByDefault
package org.loopwright.inference;

import org.eclipse.jdt.annotation.NonNullByDefault;
