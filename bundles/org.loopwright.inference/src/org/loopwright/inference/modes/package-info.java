/** States far from the usual ones that a cell can reach and stay in, and whether a history favours them. */
@NonNullByDefault
package org.loopwright.inference.modes;

import org.eclipse.jdt.annotation.NonNullByDefault;
