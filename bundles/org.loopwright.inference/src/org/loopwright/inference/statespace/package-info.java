/** The hidden states that a filter keeps, and the master equation on them. */
@NonNullByDefault
package org.loopwright.inference.statespace;

import org.eclipse.jdt.annotation.NonNullByDefault;
