/** Reaction networks as plain numbers, and three ways to simulate them. */
@NonNullByDefault
package org.loopwright.kinetics;

import org.eclipse.jdt.annotation.NonNullByDefault;
